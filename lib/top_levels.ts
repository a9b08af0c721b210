import type { TreeNode } from "./tree/node.ts";

export interface LevelSettings {
  /** How many levels to keep, the node's own included. */
  depth: number;
  keepEmptyLists?: boolean;
}

/** Returns a node without what is below its top levels. */
export function topLevels(node: TreeNode, settings: LevelSettings): TreeNode {
  if (settings.depth > 1) {
    const below = { ...settings, depth: settings.depth - 1 };
    return node.mapChildren((child) => topLevels(child, below));
  }
  const cut = node.mapChildren(() => undefined);
  return settings.keepEmptyLists ? cut : cut.withoutEmptyLists();
}
