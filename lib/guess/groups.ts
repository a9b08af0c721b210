// Finds the lists and maps of a sample. maps.ts says what a map is.
//
// A *group* is everything in the lists, or maps, that some objects have at one
// path. For the suites `{"tests": [A, B]}` and `{"tests": [C]}`, the group
// `tests` is A, B and C. A group may turn out to be records, or children.
//
// *Siblings* are groups in the same object whose members have similar keys,
// such as `packages` and `packages-dev`. They are read together.
import type { JsonIndex } from "../json/json_index.ts";
import { EACH, formatPath } from "../tree/path.ts";
import { areMaps } from "./maps.ts";
import {
  bytesOf,
  containersByKey,
  forEachMember,
  membersByKey,
  ofType,
  selectMembers,
  sum,
  thinOut,
} from "./members.ts";

export interface Group {
  /** The keys from the objects to their lists or maps. */
  path: string[];
  isMap: boolean;
  /** The positions of the members, or of a selection if they are many. */
  nodes: number[];
  /** The size of all the members. */
  bytes: number;
  /** The positions of the lists or maps themselves. */
  containers: number[];
}

type Members = Pick<Group, "nodes" | "bytes">;

/** A group, with the keys that its members usually have. */
interface GroupWithKeys {
  group: Group;
  usualKeys: Set<string>;
}

/** How many plain objects may lie between a node and its list. */
const MAX_DEPTH = 5;

/** Finds groups. It remembers the keys of the maps that it has found so far. */
export class GroupFinder {
  readonly #mapKeys = new Set<string>();
  readonly #nodesWithKey = new Set<number>();
  /** The results of `#groupsBeside`, by the objects and then by the path. */
  readonly #neighbours = new WeakMap<number[], Map<string, GroupWithKeys[]>>();
  /**
   * The results of `measureMembers`, by the positions of the containers. Several
   * rules ask about the same list, so this saves about an eighth of a run's time.
   */
  readonly #members = new Map<string, Members>();

  constructor(readonly json: JsonIndex) {}

  /**
   * The lists and the maps of objects in some objects. It looks inside plain
   * objects too, so `{"spec": {"ports": […]}}` has the group `spec.ports`.
   */
  groupsIn(objects: number[]): Group[] {
    const groups = this.#groupsBelow(objects, []);
    const inheritsKey = this.someHaveKey(objects);
    for (const group of groups) {
      if (group.isMap || inheritsKey) this.noteKeys(group);
    }
    return groups;
  }

  /** Notes that a group's nodes are entries of a map, or are below entries. */
  noteKeys({ nodes }: Group): void {
    for (const at of nodes) this.#nodesWithKey.add(at);
  }

  /** Whether `@key` would give any of these nodes a key, as a row. */
  someHaveKey(nodes: number[]): boolean {
    return nodes.some((at) => this.#nodesWithKey.has(at));
  }

  #groupsBelow(objects: number[], above: string[]): Group[] {
    const { json } = this;
    return [...containersByKey(json, objects)].flatMap(([key, values]) => {
      const path = [...above, key];
      const lists = ofType(json, "list", values);
      const inner = ofType(json, "object", values);
      if (inner.length > 0 && this.areMaps(inner, key)) {
        this.#mapKeys.add(key);
        return this.groupOf(path, inner);
      }
      if (lists.length > 0) return this.groupOf(path, lists);
      return path.length <= MAX_DEPTH ? this.#groupsBelow(inner, path) : [];
    });
  }

  /**
   * As `groupsIn`, but for the objects that hold only scalars, read as maps.
   */
  scalarMapsIn(objects: number[], above: string[] = []): Group[] {
    const { json } = this;
    return [...containersByKey(json, objects)].flatMap(([key, values]) => {
      const path = [...above, key];
      const inner = ofType(json, "object", values);
      if (inner.every((at) => json.isFlatObject(at))) {
        return inner.length > 0 ? this.groupOf(path, inner) : [];
      }
      const isPlain = path.length <= MAX_DEPTH && !this.areMaps(inner, key);
      return isPlain ? this.scalarMapsIn(inner, path) : [];
    });
  }

  /** The siblings of a group, which was found in these objects. */
  siblingsOf(group: Group, objects: number[]): Group[] {
    const cacheKey = JSON.stringify([group.path.slice(0, -1), group.isMap]);
    const usualKeys = usualKeysOf(this.json, group.nodes);
    return this.#neighbours.getOrInsertComputed(objects, () => new Map())
      .getOrInsertComputed(
        cacheKey,
        () => this.#groupsBeside(group, objects),
      )
      .filter((other) =>
        other.group.path.at(-1) !== group.path.at(-1) &&
        shareHalf(usualKeys, other.usualKeys)
      )
      .map((other) => other.group);
  }

  /** Whether the objects under some key are maps of objects. */
  areMaps(objects: number[], key: string = ""): boolean {
    return areMaps(this.json, objects, key, this.#mapKeys);
  }

  /** The group of all the members of some lists, or of some maps. */
  groupOf(path: string[], containers: number[]): Group {
    const { json } = this;
    const { nodes, bytes } = this.#members.getOrInsertComputed(
      containers.join(),
      () => measureMembers(json, containers),
    );
    const isMap = containers.some((at) => json.kind(at) === "object");
    return { path, isMap, nodes, bytes, containers };
  }

  /**
   * A group for each key of a group's owners, its own key included. Each is read
   * as maps if the group is of maps, and otherwise as lists.
   */
  #groupsBeside(group: Group, objects: number[]): GroupWithKeys[] {
    const { json } = this;
    const above = group.path.slice(0, -1);
    const kind = group.isMap ? "object" : "list";
    const byKey = containersByKey(json, ownersOf(json, group, objects));
    return [...byKey].map(([key, values]) => {
      const other = this.groupOf([...above, key], ofType(json, kind, values));
      return { group: other, usualKeys: usualKeysOf(json, other.nodes) };
    });
  }
}

function measureMembers(json: JsonIndex, containers: number[]): Members {
  let bytes = 0;
  forEachMember(json, containers, (at) => bytes += json.size(at) + 1);
  return { nodes: selectMembers(json, containers), bytes };
}

/** A group of these very values, such as the lines of a log. It has no path. */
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

/** The path of a group as a flag gives it: `tests`, or for a map `deps.*`. */
export function pathOf({ path, isMap }: Group): string {
  return formatPath(isMap ? [...path, EACH] : path);
}

/** The nodes of several groups together, or a selection if they are many. */
export function mergeNodes(json: JsonIndex, groups: Group[]): number[] {
  const nodes = groups.flatMap((group) => group.nodes);
  return thinOut(json, (visit) => nodes.forEach(visit));
}

export function totalBytes(groups: Group[]): number {
  return sum(groups.map(({ bytes }) => bytes));
}

/**
 * The objects that directly hold a group's lists or maps. For the group
 * `spec.ports` of some objects, those are their `spec` objects.
 */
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

/**
 * The keys that at least half of the nodes have. A string counts as having the
 * key "", so that two lists of strings are alike.
 */
function usualKeysOf(json: JsonIndex, nodes: number[]): Set<string> {
  const uses = membersByKey(json, nodes).set("", ofType(json, "string", nodes));
  const usual = [...uses].filter(([, { length }]) =>
    length > 0 && 2 * length >= nodes.length
  );
  return new Set(usual.map(([key]) => key));
}

/** Whether at least half of all the keys in two sets are in both. */
function shareHalf(a: Set<string>, b: Set<string>): boolean {
  return a.size > 0 && 2 * a.intersection(b).size >= a.union(b).size;
}
