import type { NodeTest, TreeNode } from "./tree/node.ts";

export interface FilterOptions {
  test: NodeTest;
  /** Keep the leaves that do not match. */
  invert?: boolean;
  /** Test parents too: one that matches is kept, or removed, whole. */
  anyLevel?: boolean;
  keepEmptyLists?: boolean;
  keepEmptyParents?: boolean;
  keepEmptyDocument?: boolean;
}

/**
 * Returns a node with just the leaves that match and their parents, in order,
 * or `undefined` if nothing of it stays.
 */
export function filter(
  node: TreeNode,
  options: FilterOptions,
): TreeNode | undefined {
  const { test, invert = false } = options;

  // A leaf stays if it matches.
  if (node.kind === "leaf" && !node.isDocument) {
    return test(node) !== invert ? node : undefined;
  }
  if (matchesWhole(node, options)) return invert ? undefined : node;

  // A parent stays if a child stays, and an empty list goes.
  const pruned = node.mapChildren((child) => filter(child, options));
  if (!pruned.hasChildren && !staysEmpty(node, options)) return undefined;
  return options.keepEmptyLists ? pruned : pruned.withoutEmptyLists();
}

/** The document is never tested, as a match would keep or remove all of it. */
function matchesWhole(node: TreeNode, options: FilterOptions): boolean {
  if (!options.anyLevel || node.isDocument) return false;
  return node.kind === "parent" && options.test(node);
}

function staysEmpty(node: TreeNode, options: FilterOptions): boolean {
  const { keepEmptyParents = false, keepEmptyDocument = false } = options;
  return keepEmptyParents || (keepEmptyDocument && node.isDocument);
}
