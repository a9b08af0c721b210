import { isContainer, membersOf, NONE } from "../json/json_view.ts";
import {
  type Container,
  keyText,
  type OutputKey,
  type OutputValue,
} from "../json/output_value.ts";
import type { Branching, Child, Labels, TreeNode } from "./node.ts";
import type { PathMatcher } from "./path_matcher.ts";
import type { Rule } from "./schema.ts";

/** The JSON of an edited node. Only the way to its edits is built anew. */
export function rebuild(
  node: TreeNode,
  { suffix, field }: Labels,
): OutputValue {
  const { context: { json, tree }, childLists } = node;
  const name = suffix === undefined ? undefined : node.name;
  const renamed = name === undefined ? NONE : node.nameAt;
  let holderIndex = 0;

  function edit(
    at: number,
    route?: PathMatcher<Rule>,
  ): OutputValue | undefined {
    if (at === renamed) return name;
    if (at === childLists[holderIndex]?.at) {
      return editHolder(childLists[holderIndex++]);
    }
    const leadsOn = route?.leadsOn && isContainer(json.kind(at));
    return leadsOn ? editMembers(at, route) : at;
  }

  function editMembers(parent: number, route: PathMatcher<Rule>): Container {
    const keys: OutputKey[] | undefined = json.kind(parent) === "object"
      ? []
      : undefined;
    const values: OutputValue[] = [];
    for (let at = json.first(parent); at !== NONE; at = json.next(parent, at)) {
      const value = edit(at, route.into(keys && json.key(at)));
      if (value === undefined) continue;
      keys?.push(at);
      values.push(value);
    }
    return { keys, values };
  }

  function editHolder(holder: Branching): OutputValue | undefined {
    const { at, form, children } = holder;
    if (holder.isRemoved) return undefined;
    if (children === undefined) return at;
    return form === "single" ? children[0] : toContainer(holder, children);
  }

  /** Under `*`, a node is its own holder, and its name one of its children. */
  function editOwnMembers(holder: Branching): Container {
    const children = holder.children ?? membersOf(json, node.at);
    const values = children.map((child) => child === renamed ? name! : child);
    return { keys: toContainer(holder, children).keys, values };
  }

  /** Gives the place of a key, which it adds if it must. */
  function placeOf(keys: OutputKey[], key: string): number {
    const place = keys.findIndex((other) => keyText(json, other) === key);
    return place < 0 ? keys.push(key) - 1 : place;
  }

  const { keys, values } = childLists[0]?.at === node.at
    ? editOwnMembers(childLists[0])
    : editMembers(node.at, tree.route);
  if (keys && name !== undefined && node.nameAt === NONE) {
    values[placeOf(keys, tree.namePaths[0])] ??= name;
  }
  if (keys && field) {
    values[placeOf(keys, field[0])] = { literal: `${field[1]}` };
  }
  return { keys, values };
}

function toContainer(
  { form }: Branching,
  children: readonly Child[],
): Container {
  const keys = form === "map" ? children.map(keyOf) : undefined;
  return { keys, values: children as OutputValue[] };
}

/** The key of a map's entry is its name. */
export function keyOf(entry: Child): OutputKey {
  if (typeof entry === "number") return entry;
  return entry.labels?.suffix === undefined ? entry.at : entry.name!;
}
