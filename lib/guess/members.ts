// Looks at many values of the sample at once, such as all the suites of a
// report. Each value is a position in `json`. The members of an object or a
// list are the values directly inside it.
import type { JsonIndex } from "../json/json_index.ts";
import { isContainer, type Kind, NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { recordsIn } from "../records/root.ts";

/** Calls a function with the position of each of some values. */
type Walk = (visit: (at: number) => void) => void;

/** The guess looks at about this many nodes of a list, to bound its cost. */
const MAX_NODES = 2000;
/** The guess looks at this many different keys of some objects. */
const MAX_KEYS = 1000;

/**
 * The results of `containersByKey`. It is called with the top object once for
 * each list in that object, which would be slow if there are thousands.
 */
const knownContainers = new WeakMap<number[], Map<string, number[]>>();

/**
 * Returns all of some nodes or, if they are many, an even selection. The first
 * node to have each list or object is added, so that a rare list is not missed.
 *
 * @param forEach Visits the nodes. They may be too many for an array.
 */
export function thinOut(json: JsonIndex, forEach: Walk): number[] {
  let total = 0;
  forEach(() => total++);
  const stride = Math.ceil(total / MAX_NODES);
  const seenKeys = new Set<number>();

  /** Whether a node has a filled list or object under a key not yet seen. */
  function hasNewKey(node: number): boolean {
    const before = seenKeys.size;
    if (before >= MAX_KEYS || json.kind(node) !== "object") return false;
    for (let at = node; (at = json.nextContainer(node, at)) !== NONE;) {
      if (json.first(at) !== NONE) seenKeys.add(json.keyHash(at));
    }
    return seenKeys.size > before;
  }

  const kept: number[] = [];
  let index = 0;
  forEach((at) => {
    const isOnStride = index++ % stride === 0;
    if (hasNewKey(at) || isOnStride) kept.push(at);
  });
  return kept;
}

/** The members of some lists or objects, or a selection if they are many. */
export function selectMembers(json: JsonIndex, parents: number[]): number[] {
  return thinOut(json, (visit) => forEachMember(json, parents, visit));
}

/** The records at some roots of a sample, or a selection if they are many. */
export function selectRecords(
  sample: Sample,
  roots: readonly string[],
): number[] {
  return thinOut(sample.json, (visit) => {
    for (const { at } of recordsIn(sample, roots)) visit(at);
  });
}

/**
 * The members of some objects, by key. For `{"a": 1}` and `{"a": 2, "b": 3}`,
 * `a` has the positions of 1 and 2. Values that are no objects are ignored.
 */
export function membersByKey(
  json: JsonIndex,
  values: number[],
  isWanted: (member: number) => boolean = () => true,
): Map<string, number[]> {
  const byKey = new Map<string, number[]>();
  forEachMember(json, ofType(json, "object", values), (at) => {
    if (!isWanted(at)) return;
    const key = json.key(at);
    const others = byKey.get(key);
    if (others) others.push(at);
    else if (byKey.size < MAX_KEYS) byKey.set(key, [at]);
  });
  return byKey;
}

/**
 * As `membersByKey`, but only the members that are lists or objects. The empty
 * key is left out, as no flag can name it.
 */
export function containersByKey(
  json: JsonIndex,
  values: number[],
): Map<string, number[]> {
  const isWanted = (at: number) =>
    isContainer(json.kind(at)) && json.key(at) !== "";
  return knownContainers.getOrInsertComputed(
    values,
    () => membersByKey(json, values, isWanted),
  );
}

/** Visits the members of some lists or objects. */
export function forEachMember(
  json: JsonIndex,
  parents: number[],
  visit: (at: number) => void,
): void {
  for (const parent of parents) {
    for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
      visit(at);
    }
  }
}

/** Those of the values that have this JSON type. */
export function ofType(
  json: JsonIndex,
  type: Kind,
  values: number[],
): number[] {
  return values.filter((at) => json.kind(at) === type);
}

/** The size of some values as written, with a byte for the comma after each. */
export function bytesOf(json: JsonIndex, values: number[]): number {
  let bytes = 0;
  for (const at of values) bytes += json.size(at) + 1;
  return bytes;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
