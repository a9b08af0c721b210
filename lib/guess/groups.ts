import type { JsonIndex } from "../json/json_index.ts";
import { isContainer, type Kind, NONE } from "../json/json_view.ts";
import { EACH, formatPath } from "../tree/path.ts";

/**
 * The members of the lists, or maps, that some objects have at one path: all
 * the tests of all the suites, say. A group may be records, or children.
 */
export interface Group {
  path: string[];
  isMap: boolean;
  /** The positions of the members, or of a selection if they are many. */
  nodes: number[];
  /** The size of all the members. */
  bytes: number;
  /** The positions of the lists, or maps. */
  containers: number[];
}

interface ShapedGroup {
  group: Group;
  shape: Set<string>;
}

/** This many nodes tell as much as a million, and bound the cost of a guess. */
const MAX_NODES = 2000;
/** The same for the different keys of some objects. */
const MAX_KEYS = 1000;
/** How many plain objects may lie between a node and its list. */
const MAX_DEPTH = 5;
/** Keys that are data rather than identifiers: paths, addresses, numbers. */
const DATA_KEY = /^\d|[/@:]/;

/** Finds the lists and maps in some objects. */
export class GroupFinder {
  /** The keys of maps seen so far: a map of one entry looks like none. */
  readonly #mapKeys = new Set<string>();
  /** By some objects and a path in them, the groups that are there. */
  readonly #neighbours = new WeakMap<number[], Map<string, ShapedGroup[]>>();

  constructor(readonly json: JsonIndex) {}

  /** The lists and maps that plain objects lead to from these. */
  groupsIn(objects: number[], above: string[] = []): Group[] {
    const { json } = this;
    return [...containersByKey(json, objects)].flatMap(([key, values]) => {
      const path = [...above, key];
      const lists = ofKind(json, "list", values);
      const inner = ofKind(json, "object", values);
      if (inner.length > 0 && this.isMap(inner, key)) {
        this.#mapKeys.add(key);
        return groupOf(json, path, inner);
      }
      if (lists.length > 0) return groupOf(json, path, lists);
      return path.length <= MAX_DEPTH ? this.groupsIn(inner, path) : [];
    });
  }

  /** The objects of scalars that plain objects lead to, as maps. */
  scalarMapsIn(objects: number[], above: string[] = []): Group[] {
    const { json } = this;
    return [...containersByKey(json, objects)].flatMap(([key, values]) => {
      const path = [...above, key];
      const inner = ofKind(json, "object", values);
      const members = membersIn(json, inner);
      if (members.every((at) => !isContainer(json.kind(at)))) {
        return inner.length > 0 ? groupOf(json, path, inner) : [];
      }
      const isPlain = path.length <= MAX_DEPTH && !this.isMap(inner, key);
      return isPlain ? this.scalarMapsIn(inner, path) : [];
    });
  }

  /**
   * The lists or maps beside a group of some objects whose members are like its
   * own: `packages-dev` beside `packages`.
   */
  siblingsOf(group: Group, objects: number[]): Group[] {
    const place = JSON.stringify([group.path.slice(0, -1), group.isMap]);
    const shape = shapeOf(this.json, group.nodes);
    return this.#neighbours.getOrInsertComputed(objects, () => new Map())
      .getOrInsertComputed(place, () => groupsBeside(this.json, group, objects))
      .filter((other) =>
        other.group.path.at(-1) !== group.path.at(-1) &&
        isAlike(shape, other.shape)
      )
      .map((other) => other.group);
  }

  /** Whether objects have data for keys, and like objects for values. */
  isMap(objects: number[], key: string = ""): boolean {
    const { json } = this;
    const members = selectNodes(json, () => membersIn(json, objects));
    const entries = ofKind(json, "object", members);
    if (entries.length === 0 || entries.length < 0.9 * members.length) {
      return false;
    }

    // In `"deps": {"a": {"deps": {"b": {…}}}}`, the key comes again.
    const entryKeys = membersByKey(json, entries);
    const again = membersIn(json, entryKeys.get(key) ?? []);
    if (again.some((at) => json.kind(at) === "object")) return true;
    if (this.#mapKeys.has(key)) return true;

    // Objects that all have the same keys are structures, not maps.
    const uses = membersByKey(json, objects);
    const isFixed = uses.values().every(({ length }) =>
      length === objects.length
    );
    if (objects.length > 1 && isFixed) return false;
    if (uses.keys().every((each) => DATA_KEY.test(each))) return true;

    // The chance that a key of one entry is also in another.
    const counts = [...entryKeys.values()].map(({ length }) => length);
    const shared = sum(counts.map((count) => count * (count - 1)));
    return shared > 0.25 * sum(counts) * (entries.length - 1);
  }
}

/** A group, and all the others that are lists or maps as it is, beside it. */
function groupsBeside(
  json: JsonIndex,
  group: Group,
  objects: number[],
): ShapedGroup[] {
  const above = group.path.slice(0, -1);
  const kind = group.isMap ? "object" : "list";
  return [...containersBeside(json, group, objects)].map(([key, values]) => {
    const other = groupOf(json, [...above, key], ofKind(json, kind, values));
    return { group: other, shape: shapeOf(json, other.nodes) };
  });
}

/** A group's lists or maps and the containers beside them, by key. */
export function containersBeside(
  json: JsonIndex,
  group: Group,
  objects: number[],
): Map<string, number[]> {
  return containersByKey(json, ownersOf(json, group, objects));
}

/** The objects, at or below these, that a group's lists or maps are in. */
export function ownersOf(
  json: JsonIndex,
  { path }: Group,
  objects: number[],
): number[] {
  return path.slice(0, -1).reduce(
    (values, key) => containersByKey(json, values).get(key) ?? [],
    objects,
  );
}

export function mergeNodes(json: JsonIndex, groups: Group[]): number[] {
  const nodes = groups.flatMap((group) => group.nodes);
  return selectNodes(json, () => nodes.values());
}

export function totalBytes(groups: Group[]): number {
  return sum(groups.map(({ bytes }) => bytes));
}

/** The path of a group as a flag gives it. */
export function pathOf({ path, isMap }: Group): string {
  return formatPath(isMap ? [...path, EACH] : path);
}

/** The members of some lists, or of some maps. */
export function groupOf(
  json: JsonIndex,
  path: string[],
  containers: number[],
): Group {
  return {
    path,
    isMap: containers.some((at) => json.kind(at) === "object"),
    nodes: selectNodes(json, () => membersIn(json, containers)),
    bytes: bytesOf(json, membersIn(json, containers)),
    containers,
  };
}

/** A group of these very nodes, wherever they are. */
export function groupOfNodes(
  json: JsonIndex,
  nodes: number[],
  isMap: boolean = false,
): Group {
  return {
    path: [],
    isMap,
    nodes,
    bytes: bytesOf(json, nodes),
    containers: nodes,
  };
}

/**
 * Enough nodes to judge them all by: some from all over, and the first to have
 * each key for a list or an object, so that a rare list is not missed.
 */
export function selectNodes(
  json: JsonIndex,
  all: () => IteratorObject<number>,
): number[] {
  const total = all().reduce((count) => count + 1, 0);
  if (total <= MAX_NODES) return all().toArray();

  const stride = Math.ceil(total / MAX_NODES);
  const seen = new Set<number>();
  function hasNewKey(node: number): boolean {
    const before = seen.size;
    if (before >= MAX_KEYS || json.kind(node) !== "object") return false;
    for (let at = json.first(node); at !== NONE; at = json.next(node, at)) {
      if (json.first(at) !== NONE) seen.add(json.keyHash(at));
    }
    return seen.size > before;
  }
  return all().filter((at, index) => hasNewKey(at) || index % stride === 0)
    .toArray();
}

/** The members of those values that are objects, by their keys. */
export function membersByKey(
  json: JsonIndex,
  values: number[],
  isWanted: (member: number) => boolean = () => true,
): Map<string, number[]> {
  const byKey = new Map<string, number[]>();
  for (const at of membersIn(json, ofKind(json, "object", values))) {
    if (!isWanted(at)) continue;
    const key = json.key(at);
    const others = byKey.get(key);
    if (others) others.push(at);
    else if (byKey.size < MAX_KEYS) byKey.set(key, [at]);
  }
  return byKey;
}

/** The top of a document is asked for its containers once for each list. */
const knownContainers = new WeakMap<number[], Map<string, number[]>>();

/** An empty key is left out, as no flag can name it. */
function containersByKey(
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

export function ofKind(
  json: JsonIndex,
  kind: Kind,
  values: number[],
): number[] {
  return values.filter((at) => json.kind(at) === kind);
}

export function bytesOf(json: JsonIndex, values: Iterable<number>): number {
  let bytes = 0;
  // Each has a comma too.
  for (const at of values) bytes += json.size(at) + 1;
  return bytes;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function* membersIn(
  json: JsonIndex,
  parents: number[],
): Generator<number, undefined> {
  for (const parent of parents) {
    for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
      yield at;
    }
  }
}

/** The keys that half of the nodes have. Strings count as having the key "". */
function shapeOf(json: JsonIndex, nodes: number[]): Set<string> {
  const uses = membersByKey(json, nodes).set("", ofKind(json, "string", nodes));
  const common = [...uses].filter(([, { length }]) =>
    length > 0 && 2 * length >= nodes.length
  );
  return new Set(common.map(([key]) => key));
}

/** Whether two shapes share half of their keys. */
function isAlike(a: Set<string>, b: Set<string>): boolean {
  return a.size > 0 && 2 * a.intersection(b).size >= a.union(b).size;
}

/** Whether any of some nodes is no object, or has just the keys of a model. */
export function hasOneLike(
  json: JsonIndex,
  nodes: number[],
  models: number[],
): boolean {
  const keysOf = (at: number) =>
    membersByKey(json, [at]).keys().toArray().sort().join();
  const known = new Set(ofKind(json, "object", models).map(keysOf));
  return nodes.some((at) =>
    json.kind(at) === "object"
      ? known.has(keysOf(at))
      : json.kind(at) !== "null"
  );
}
