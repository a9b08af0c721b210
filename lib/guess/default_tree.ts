// Data with the default keys, `people` and `animals`, is never guessed at.
import {
  isContainer,
  type JsonView,
  NONE,
  someMember,
} from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { isListOfTrees, isTree } from "../records/envelope.ts";
import { locateRecords, type LocationOptions } from "../records/location.ts";
import type { Batch } from "../records/read_records.ts";
import { recordsIn } from "../records/root.ts";
import { TreeSchema } from "../tree/schema.ts";
import { UserError } from "../user_error.ts";

const DEFAULT_SCHEMA = new TreeSchema();

/** Whether the records of a sample, where they are looked for, have the keys. */
export function readsAsDefault(
  sample: Sample,
  { schema, roots, sizes }: Pick<LocationOptions, "schema" | "roots" | "sizes">,
): boolean {
  const { json } = sample;
  const context = { json, schema };
  const location = locateRecords(sample, {
    schema,
    roots,
    sizes,
    streamsEnvelope: true,
    detectsSequence: false,
  });
  if (location.type === "streamed envelope") return true;
  if (location.type === "envelope") {
    const isEmpty = json.first(location.list) === NONE;
    return isEmpty || isListOfTrees(context, location.list);
  }
  return recordsIn(sample, roots).some(({ at }) => isTree(context, at));
}

/** Whether a value is a list under a default key, or has one at any depth. */
export function hasDefaultList(
  json: JsonView,
  at: number,
  key?: string,
): boolean {
  const kind = json.kind(at);
  if (kind === "list" && DEFAULT_SCHEMA.isChildKey(key)) return true;
  return isContainer(kind) && someMember(json, at, (member) => {
    if (!isContainer(json.kind(member))) return false;
    return hasDefaultList(
      json,
      member,
      kind === "list" ? undefined : json.key(member),
    );
  });
}

/** Fails if a batch shows the default tree where a guess would pass over it. */
export function checkGuess(
  { reader, json, events }: Batch,
  guessed: TreeSchema,
): void {
  const isMissed = events.some((event) => {
    switch (event.type) {
      case "records":
        return !guessed.isDefault &&
          event.positions.some((at) => hasDefaultList(json, at));
      case "value":
        return hasDefaultList(json, event.at, event.path.at(-1));
      case "open":
        return event.kind === "list" &&
          DEFAULT_SCHEMA.isChildKey(event.path.at(-1));
      default:
        return false;
    }
  });
  if (!isMissed) return;
  throw new UserError(
    `${reader.label}: a list of the default tree turns up after the guess; ` +
      `choose with ${guessed.isDefault ? "--root" : "--children"}`,
  );
}
