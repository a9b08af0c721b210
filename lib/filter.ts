import type { NodeTest, TreeNode } from "./tree/node.ts";

export interface FilterSettings {
  test: NodeTest;
  /** Keep the leaves that do not match. */
  invert?: boolean;
  /** Test parents too: one that matches is kept, or removed, whole. */
  anyLevel?: boolean;
  /** Leave `"animals": []` on a node that stays, rather than drop the key. */
  keepEmptyLists?: boolean;
  /** Keep a parent that has no children left. */
  keepEmptyParents?: boolean;
  /** Keep the document when it has no children left, as `{"items": []}`. */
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
  const { test, invert = false, anyLevel = false } = settings;
  if (node.isDocument) return filterDocument(node, settings);

  if (node.kind === "leaf") return test(node) !== invert ? node : undefined;
  if (node.kind === "parent" && anyLevel && test(node)) {
    return invert ? undefined : node;
  }
  return filterChildren(node, settings, settings.keepEmptyParents);
}

/**
 * The document is a top node that is the whole file, as `{"items": […]}` may
 * be. It is never tested, since a match would keep or remove everything.
 */
function filterDocument(
  document: TreeNode,
  settings: FilterSettings,
): TreeNode | undefined {
  const staysEmpty = settings.keepEmptyParents || settings.keepEmptyDocument;
  return filterChildren(document, settings, staysEmpty);
}

/** A parent stays if a child stays. */
function filterChildren(
  parent: TreeNode,
  settings: FilterSettings,
  staysEmpty: boolean = false,
): TreeNode | undefined {
  const pruned = parent.mapChildren((child) => filter(child, settings));
  if (!pruned.hasChildren && !staysEmpty) return undefined;
  return settings.keepEmptyLists ? pruned : pruned.withoutEmptyLists();
}
