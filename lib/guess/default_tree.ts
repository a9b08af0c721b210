// Data with the default keys, `people` and `animals`, is never guessed at.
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
import { layoutOf } from "../tree/layout.ts";
import { EACH, formatPath } from "../tree/path.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";

const DEFAULT_SCHEMA = new TreeSchema();

/** Whether the records have the default keys, with no flag added. */
export function readsAsDefault(
  sample: Sample,
  options: LocationOptions,
): boolean {
  const { json, values } = sample;
  const shows = (at: number) => showsTree({ json, schema: options.schema }, at);
  const { type } = locate(sample, options);
  return type === "envelope" || type === "streamed envelope"
    ? someMember(json, envelopeList(json, values[0])!, shows)
    : recordsIn(sample, options.roots).some(({ at }) => shows(at));
}

/**
 * `"people": 4` is no sign of a tree. Nor is `"people": null`, unless a name
 * beside it suggests a country that has none.
 */
function showsTree(context: TreeContext, at: number): boolean {
  const { json } = context;
  const { nameAt, childLists } = layoutOf(context, at, json.kind(at));
  return childLists.some((list) =>
    list.form !== "none" ||
    (nameAt !== NONE && standsForNoChildren(json, list.at))
  );
}

/** Whether an input has no records, as `[]` and `{"data": []}` have none. */
export function isEmpty(sample: Sample, options: LocationOptions): boolean {
  const location = locate(sample, options);
  if (location.type === "envelope") {
    return sample.json.first(location.list) === NONE;
  }
  // A log may start with more text than a sample takes.
  return (sample.isWhole || sample.isLines) &&
    recordsIn(sample, options.roots).next().done === true;
}

function locate(sample: Sample, options: LocationOptions): RecordLocation {
  return locateRecords(sample, {
    ...options,
    streamsEnvelope: true,
    detectsSequence: false,
  });
}

/** The root under which a schema's keys are, if only objects lead to them. */
export function rootOfTree(
  { json, values }: Sample,
  schema: TreeSchema,
): string | undefined {
  const context = { json, schema };
  const places = values.flatMap((at) => [...placesOfTree(context, at, [])]);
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

/** Whether a sample has a list under a default key, at any depth. */
export function hasDefaultKeys({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}

function hasDefaultList(json: JsonView, value: number): boolean {
  const isObject = json.kind(value) === "object";
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const isList = json.kind(at) === "list";
    if (isObject && isList && isDefaultKey(json.key(at))) return true;
    if (hasDefaultList(json, at)) return true;
  }
  return false;
}

export function isDefaultKey(key: string | undefined): boolean {
  return DEFAULT_SCHEMA.isChildKey(key);
}
