import type { TreeNode } from "./tree/node.ts";

export interface FilterOptions {
  test(name: string): boolean;
  /** Keep the leaves that do not match. */
  invert?: boolean;
  /** Test parents too: one that matches is kept, or removed, whole. */
  anyLevel?: boolean;
  /** Keep empty lists and, when inverted, all that does not match. */
  keepShape?: boolean;
}

/** A node with just the leaves that match and their parents, if it has any. */
export function filter(
  node: TreeNode,
  selection: FilterOptions,
): TreeNode | undefined {
  const { test, invert = false, anyLevel, keepShape } = selection;
  const keepsTheRest = invert && keepShape;

  if (node.kind === "null") return keepsTheRest ? node : undefined;
  if (node.kind === "leaf") {
    return node.matches(test) !== invert ? node : undefined;
  }
  if (anyLevel && node.matches(test)) return invert ? undefined : node;

  const pruned = filterBelow(node, selection);
  if (!pruned.hasChildren && !keepsTheRest) return undefined;
  return keepShape ? pruned : pruned.withoutEmptyLists();
}

/** Filters a node's children, and keeps the node whatever becomes of them. */
export function filterBelow(
  node: TreeNode,
  selection: FilterOptions,
): TreeNode {
  return node.mapChildren((child) => filter(child, selection));
}
