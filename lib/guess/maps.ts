// Tells a map from a plain object. The keys of a *map* are data, and its
// values, called entries, are alike:
// `{"ms": {"version": 2}, "qs": {"version": 6}}`. The keys of a *plain object*
// are fixed: `{"owner": {"id": 1}, "size": {"kb": 9}}`.
import type { JsonIndex } from "../json/json_index.ts";
import { someMember } from "../json/json_view.ts";
import { membersByKey, ofType, selectMembers, sum } from "./members.ts";

/** The share of a map's values that must be objects. */
const MIN_OBJECT_SHARE = 0.9;
/** How likely a key of one entry must be to be in another entry too. */
const MIN_KEY_OVERLAP = 0.25;
/**
 * Keys that are data rather than identifiers: `2026`, `/pets`, `a@b`, `a:b`.
 */
const DATA_KEY = /^\d|[/@:]/;

/**
 * Whether some objects are maps of objects.
 *
 * @param objects All the objects under one key, such as every `dependencies`.
 * @param key That key.
 * @param knownMapKeys Keys under which maps were found before. A map of one
 * entry can only be recognised in that way.
 */
export function areMaps(
  json: JsonIndex,
  objects: number[],
  key: string,
  knownMapKeys: ReadonlySet<string>,
): boolean {
  const members = selectMembers(json, objects);
  const entries = ofType(json, "object", members);
  const holdObjects = entries.length > 0 &&
    entries.length >= MIN_OBJECT_SHARE * members.length;
  if (!holdObjects) return false;

  const entryMembers = membersByKey(json, entries);
  if (nestsUnderSameKey(json, entryMembers, key)) return true;
  if (knownMapKeys.has(key)) return true;

  const ownMembers = membersByKey(json, objects);
  if (haveFixedKeys(ownMembers, objects.length)) return false;
  if (ownMembers.keys().every((each) => DATA_KEY.test(each))) return true;
  return haveKeysInCommon(entryMembers, entries.length);
}

/**
 * Whether an entry holds objects under the key of its own map, as `a` does in
 * `"deps": {"a": {"deps": {"b": {…}}}}`.
 */
function nestsUnderSameKey(
  json: JsonIndex,
  entryMembers: Map<string, number[]>,
  key: string,
): boolean {
  return (entryMembers.get(key) ?? []).some((value) =>
    someMember(json, value, (at) => json.kind(at) === "object")
  );
}

/** Whether there are several objects, and each has all of the keys. */
function haveFixedKeys(members: Map<string, number[]>, count: number): boolean {
  return count > 1 && members.values().every(({ length }) => length === count);
}

/**
 * Whether a key of one entry is often in another, as `version` is in
 * `{"ms": {"version": 2}, "qs": {"version": 6}}`.
 */
function haveKeysInCommon(
  entryMembers: Map<string, number[]>,
  entryCount: number,
): boolean {
  const uses = [...entryMembers.values()].map(({ length }) => length);
  // Pair each use of a key with each other entry, and count the pairs in which
  // that other entry has the key too.
  const sharingPairs = sum(uses.map((count) => count * (count - 1)));
  const allPairs = sum(uses) * (entryCount - 1);
  return sharingPairs > MIN_KEY_OVERLAP * allPairs;
}
