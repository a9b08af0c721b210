import type { NodeTest, TreeNode } from "./tree/node.ts";

export interface FilterSettings {
  test: NodeTest;
  /** Remove what matches, and keep the other leaves. */
  invert?: boolean;
  /** Test parents too: one that matches is kept, or removed, whole. */
  anyLevel?: boolean;
  /** By default, nothing stays that has no children left. */
  keepEmpty?: KeepEmpty;
}

/**
 * What stays although it has no children left. Each adds to the one before.
 *
 * - `lists`: the `"animals": []` of a node that stays.
 * - `document`: a top node that is the whole file, as `{"items": []}`.
 * - `parents`: every parent.
 */
export type KeepEmpty = "lists" | "document" | "parents";

/**
 * Returns a node with just the leaves that match and their parents, in order,
 * or `undefined` if nothing of it stays.
 */
export function filter(
  node: TreeNode,
  settings: FilterSettings,
): TreeNode | undefined {
  if (isMatch(node, settings)) return settings.invert ? undefined : node;
  if (node.kind === "leaf" && !node.isDocument) {
    return settings.invert ? node : undefined;
  }

  const pruned = node.mapChildren((child) => filter(child, settings));
  return dropEmpty(pruned, settings.keepEmpty);
}

/** The document is never tested, since a match would keep or remove it all. */
export function isMatch(
  node: TreeNode,
  { test, anyLevel }: FilterSettings,
): boolean {
  if (node.isDocument || node.kind === "null") return false;
  return (node.kind === "leaf" || anyLevel === true) && test(node);
}

/** Decides what becomes of a parent, once its children have been filtered. */
function dropEmpty(
  parent: TreeNode,
  keepEmpty?: KeepEmpty,
): TreeNode | undefined {
  const stays = parent.hasChildren || keepEmpty === "parents" ||
    (keepEmpty === "document" && parent.isDocument);
  if (!stays) return undefined;
  return keepEmpty ? parent : parent.withoutEmptyLists();
}
