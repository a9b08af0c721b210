// Puts the items that stay back into their document. With `--each=suites.tests`,
// if A stays and B does not,
//
//   {"run": 7, "suites": [{"tests": [A, B]}, {"tests": [B]}]}
//
// becomes `{"run": 7, "suites": [{"tests": [A]}]}`. An element of a list or an
// entry of a map goes if no item is left in it. The top object and a value under
// an ordinary key, such as the list `suites`, stay even then.
import { isContainer, NONE } from "../json/json_view.ts";
import type { Container, OutputValue } from "../json/output_value.ts";
import { passesPrefilter } from "../match/search.ts";
import type { Transform } from "../tree/node.ts";
import type { Items } from "./items.ts";
import type { Trail } from "./trail.ts";

/** How a value is held: by a list, by a map, or else by a key or as the top. */
export type Role = "element" | "entry" | "fixed";

export interface PruneOptions {
  /** Returns what is to be printed of an item, if anything is. */
  transform: Transform;
  /** Whether elements and entries stay although they have no item left. */
  keepsEmpty: boolean;
  /** No item stays in a value whose text does not match this. */
  prefilter?: RegExp;
}

/** Returns what is left of a value, or `undefined` if it goes. */
export type Pruner = (
  at: number,
  trail: Trail,
  role: Role,
) => OutputValue | undefined;

export function createPruner(
  items: Items,
  { transform, keepsEmpty, prefilter }: PruneOptions,
): Pruner {
  let keptCount = 0;

  function prune(at: number, trail: Trail, role: Role): ReturnType<Pruner> {
    const { json } = trail;
    const kind = json.kind(at);
    if (trail.takes(kind)) {
      const item = transform(items.read(at, trail, role === "element"));
      if (item) keptCount++;
      return item?.toValue();
    }

    const needsItem = role !== "fixed" && !keepsEmpty;
    if (needsItem && !passesPrefilter(json, at, prefilter)) return undefined;
    const keptBefore = keptCount;
    const pruned = isContainer(kind) ? pruneMembers(at, trail) : at;
    return needsItem && keptCount === keptBefore ? undefined : pruned;
  }

  /** Returns the position itself if nothing in it changes, so that it is copied. */
  function pruneMembers(parent: number, trail: Trail): OutputValue {
    const { json } = trail;
    const isList = json.kind(parent) === "list";
    const role = isList ? "element" : roleInObject(trail);
    const left: Container = { keys: isList ? undefined : [], values: [] };
    let isChanged = false;
    for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
      const inner = isList ? trail : trail.intoMember(parent, at);
      const value = inner ? prune(at, inner, role) : at;
      isChanged ||= value !== at;
      if (value === undefined) continue;
      left.keys?.push(at);
      left.values.push(value);
    }
    return isChanged ? left : parent;
  }

  return prune;
}

/** The role of the members of the objects on a trail. */
export function roleInObject(trail: Trail): Role {
  return trail.isAtMap ? "entry" : "fixed";
}
