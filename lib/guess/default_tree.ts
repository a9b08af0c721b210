// Data with the default keys, `people` and `animals`, is never guessed at.
import {
  isContainer,
  type JsonView,
  membersOf,
  NONE,
} from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { isListOfTrees, isTree } from "../records/envelope.ts";
import {
  locateRecords,
  type LocationOptions,
  type RecordLocation,
} from "../records/location.ts";
import type { Batch } from "../records/read_records.ts";
import { recordsIn } from "../records/root.ts";
import { EACH, formatPath } from "../tree/path.ts";
import {
  DEFAULT_CHILDREN,
  type TreeContext,
  TreeSchema,
} from "../tree/schema.ts";
import { UserError } from "../user_error.ts";

type SampleOptions = Pick<LocationOptions, "schema" | "roots" | "sizes">;

const DEFAULT_SCHEMA = new TreeSchema();
const DEFAULT_KEY = new RegExp(
  `(?:${DEFAULT_CHILDREN.join("|")})[\\s"']*:`,
  "i",
);
const PIECE_BYTES = 1 << 16;

/** Whether the records have the default keys, with no flag added. */
export function readsAsDefault(
  sample: Sample,
  options: SampleOptions,
): boolean {
  const context = { json: sample.json, schema: options.schema };
  const location = locate(sample, options);
  if (location.type === "streamed envelope") return true;
  if (location.type === "envelope") {
    return isListOfTrees(context, location.list);
  }
  return recordsIn(sample, options.roots).some(({ at }) => isTree(context, at));
}

/** Whether an input has no records, as `[]` and `{"data": []}` have none. */
export function isEmpty(sample: Sample, options: SampleOptions): boolean {
  const location = locate(sample, options);
  if (location.type === "envelope") {
    return sample.json.first(location.list) === NONE;
  }
  return sample.isWhole &&
    recordsIn(sample, options.roots).next().done === true;
}

function locate(
  sample: Sample,
  { schema, roots, sizes }: SampleOptions,
): RecordLocation {
  return locateRecords(sample, {
    schema,
    roots,
    sizes,
    streamsEnvelope: true,
    detectsSequence: false,
  });
}

/** The root under which a schema's keys are, if only objects lead to them. */
export function rootOfTree(
  { json, values }: Sample,
  schema: TreeSchema,
): string | undefined {
  const places = values.flatMap((
    at,
  ) => [...placesOfTree({ json, schema }, at, [])]);
  const [first] = places;
  const isAlike = places.every(({ path, isList }) =>
    path.length === first.path.length && isList === first.isList
  );
  if (!first?.path.length || !isAlike) return undefined;
  // `north` and `south` become `*`.
  const path = first.path.map((step, index) =>
    places.every((other) => other.path[index] === step) ? step : EACH
  );
  if (first.isList && path.at(-1) === EACH) path.push(EACH);
  return formatPath(path);
}

function* placesOfTree(
  context: TreeContext,
  at: number,
  path: string[],
): Generator<{ path: string[]; isList: boolean }> {
  const { json } = context;
  if (isListOfTrees(context, at)) return yield { path, isList: true };
  if (json.kind(at) !== "object") return;
  if (isTree(context, at)) return yield { path, isList: false };
  for (const member of membersOf(json, at)) {
    yield* placesOfTree(context, member, [...path, json.key(member)]);
  }
}

/** Whether a value has a list under a default key, at any depth. */
export function hasDefaultList(json: JsonView, value: number): boolean {
  const isObject = json.kind(value) === "object";
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const kind = json.kind(at);
    if (!isContainer(kind)) continue;
    if (isObject && kind === "list" && isDefaultKey(json.key(at))) return true;
    if (hasDefaultList(json, at)) return true;
  }
  return false;
}

/** Whether unparsed text may have a default key. */
export function mentionsDefaultKey(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder();
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    // The pieces overlap, so that no key is cut in two.
    const piece = bytes.subarray(start, start + PIECE_BYTES + 100);
    if (DEFAULT_KEY.test(decoder.decode(piece))) return true;
  }
  return false;
}

function isDefaultKey(key: string | undefined): boolean {
  return DEFAULT_SCHEMA.isChildKey(key);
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
      case "values":
        return event.positions.some((at) =>
          hasDefaultList(json, at) ||
          (json.kind(at) === "list" && isDefaultKey(event.path.at(-1)))
        );
      case "open":
        return event.kind === "list" &&
          isDefaultKey(event.path.at(-1));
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
