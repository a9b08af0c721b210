import type { NodeTest, TreeNode } from "./tree/node.ts";

export interface FilterSettings {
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
  settings: FilterSettings,
): TreeNode | undefined {
  const { test, invert = false } = settings;

  // A leaf stays if it matches.
  if (node.kind === "leaf" && !node.isDocument) {
    return test(node) !== invert ? node : undefined;
  }
  if (matchesWhole(node, settings)) return invert ? undefined : node;

  // A parent stays if a child stays, and an empty list goes.
  const pruned = node.mapChildren((child) => filter(child, settings));
  if (!pruned.hasChildren && !staysEmpty(node, settings)) return undefined;
  return settings.keepEmptyLists ? pruned : pruned.withoutEmptyLists();
}

/** The document is never tested, as a match would keep or remove all of it. */
function matchesWhole(node: TreeNode, settings: FilterSettings): boolean {
  if (!settings.anyLevel || node.isDocument) return false;
  return node.kind === "parent" && settings.test(node);
}

function staysEmpty(node: TreeNode, settings: FilterSettings): boolean {
  const { keepEmptyParents = false, keepEmptyDocument = false } = settings;
  return keepEmptyParents || (keepEmptyDocument && node.isDocument);
}
