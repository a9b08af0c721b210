// Recognises the default tree: data that has lists under `people`, `peoples` or
// `animals`. Its children and names are never guessed, although its root may
// be.
import {
  type JsonView,
  membersOf,
  NONE,
  someMember,
} from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { envelopeList, isListOfTrees, isTree } from "../records/envelope.ts";
import {
  locateRecords,
  type LocationOptions,
  type RecordLocation,
} from "../records/location.ts";
import { recordsIn } from "../records/root.ts";
import { standsForNoChildren } from "../tree/check_shape.ts";
import { isSimpleObject, layoutOf } from "../tree/layout.ts";
import { EACH, formatPath } from "../tree/path.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";

/** Where a node of the default tree was found, or a list of such nodes. */
interface TreeLocation {
  path: string[];
  isList: boolean;
}

const DEFAULT_SCHEMA = new TreeSchema();

/** Whether the records, read with no flag added, have the default keys. */
export function readsAsDefault(
  sample: Sample,
  options: LocationOptions,
): boolean {
  const { json, values } = sample;
  const context = { json, schema: options.schema };
  const isDefault = (at: number) => looksLikeDefaultNode(context, at);
  const { type } = locate(sample, options);
  return type === "envelope" || type === "streamed envelope"
    ? someMember(json, envelopeList(json, values[0])!, isDefault)
    : recordsIn(sample, options.roots).some(({ at }) => isDefault(at));
}

/**
 * Whether a value looks like a node of the default tree. `{"people": []}` does,
 * and so does `{"name": "Mali", "people": null}`, which is a country with no
 * people. `{"people": 4}` and `{"people": null}` do not.
 */
function looksLikeDefaultNode(context: TreeContext, at: number): boolean {
  if (isSimpleObject(context, at)) return false;
  const { json } = context;
  const { nameAt, childLists } = layoutOf(context, at, json.kind(at));
  return childLists.some((list) =>
    list.form !== "none" ||
    (nameAt !== NONE && standsForNoChildren(json, list.at))
  );
}

/** Whether an input is like `[]` or `{"data": []}`. */
export function hasNoRecords(
  sample: Sample,
  options: LocationOptions,
): boolean {
  const location = locate(sample, options);
  if (location.type === "envelope") {
    return sample.json.first(location.list) === NONE;
  }
  // A log may start with more lines of plain text than fit in the sample. Its
  // sample then has no record to guess from, so it is passed over like an empty
  // input, although the log goes on.
  return (sample.isWhole || sample.isLines) &&
    recordsIn(sample, options.roots).next().done === true;
}

/** Locates the records without waiting for the end of a large envelope. */
function locate(sample: Sample, options: LocationOptions): RecordLocation {
  return locateRecords(sample, {
    ...options,
    streamsEnvelope: true,
    detectsSequence: false,
  });
}

/**
 * The `--root` of a default tree that lies inside plain objects:
 *
 * - `{"a": {"b": [COUNTRY]}}` gives `a.b`.
 * - `{"north": COUNTRY, "south": COUNTRY}` gives `*`.
 * - `{"north": [COUNTRY], "south": [COUNTRY]}` gives `*.*`.
 *
 * Returns `undefined` if no one path leads to all of the countries.
 */
export function rootOfDefaultTree(
  { json, values }: Sample,
  schema: TreeSchema,
): string | undefined {
  const context = { json, schema };
  const locations = values.flatMap((at) => [...findTrees(context, at, [])]);
  const [first] = locations;
  const areAlike = locations.every(({ path, isList }) =>
    path.length === first.path.length && isList === first.isList
  );
  if (!first?.path.length || !areAlike) return undefined;

  const path = first.path.map((step, index) =>
    locations.every((other) => other.path[index] === step) ? step : EACH
  );
  // A last `*` would make each list a record, so add a step for its elements.
  if (first.isList && path.at(-1) === EACH) path.push(EACH);
  return formatPath(path);
}

/**
 * Searches through objects only, and does not enter the trees that it finds.
 */
function* findTrees(
  context: TreeContext,
  at: number,
  path: string[],
): Generator<TreeLocation> {
  const { json } = context;
  if (isListOfTrees(context, at)) return yield { path, isList: true };
  if (json.kind(at) !== "object") return;
  if (isTree(context, at)) return yield { path, isList: false };
  for (const member of membersOf(json, at)) {
    yield* findTrees(context, member, [...path, json.key(member)]);
  }
}

/** Whether a sample has a list under a default key, at any depth. */
export function hasDefaultKeys({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}

export function hasDefaultList(json: JsonView, value: number): boolean {
  for (let at = value; (at = json.nextContainer(value, at)) !== NONE;) {
    const isListUnderKey = json.kind(at) === "list" &&
      json.kind(value) === "object";
    if (
      isListUnderKey && DEFAULT_SCHEMA.childMatcher.intoMember(json, value, at)
    ) return true;
    if (hasDefaultList(json, at)) return true;
  }
  return false;
}

export function isDefaultKey(key: string | undefined): boolean {
  return DEFAULT_SCHEMA.isChildKey(key);
}
