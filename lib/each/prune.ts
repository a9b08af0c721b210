// Puts the items that stay back into their document. With `--each=suites.tests`,
// if A stays and B does not,
//
//   {"run": 7, "suites": [{"tests": [A, B]}, {"tests": [B]}]}
//
// becomes `{"run": 7, "suites": [{"tests": [A]}]}`. Along the path:
//
// - An item that does not stay is dropped, with its key if it has one.
// - Any other element of a list, or entry of a map, is dropped unless it holds an
//   item that stays. That goes for a null or a number among the suites too.
//   `keepsEmpty` turns this rule off.
// - The top object, and a value under a key that the path spells out, are not
//   dropped for being empty. If no test stays, the result has `"suites": []`.
//
// What is off the path, such as `run`, is not changed. No item lies inside another
// here, since a document is refused for `**.a`, and for `a` together with `a.b`.
import { isContainer, NONE } from "../json/json_view.ts";
import type { Container, OutputValue } from "../json/output_value.ts";
import { passesPrefilter } from "../match/search.ts";
import type { Transform } from "../tree/node.ts";
import type { Items } from "./items.ts";
import type { Trail } from "./trail.ts";

/** Where a value stands: in a list, in a map, or else under a key or at the top. */
export type Role = "element" | "entry" | "fixed";

export interface PruneOptions {
  /** Returns what is to be printed of an item, if anything is. */
  transform: Transform;
  /**
   * Whether elements and entries stay although they hold no item that does. That
   * is so if there is no filter, and under `-v`, which drops only what matches.
   */
  keepsEmpty: boolean;
  /** Saves time: no item stays in a value whose text does not match this. */
  prefilter?: RegExp;
}

/** Returns what is left of a value, or `undefined` if it is dropped. */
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
    if (trail.isItem(kind)) {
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

  /** Returns `parent` if nothing in it changes, so that its text can be copied. */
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
