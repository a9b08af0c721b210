import type { TreeNode } from "./tree/node.ts";

export interface LevelOptions {
  /** How many levels to keep, the node's own included. */
  depth: number;
  keepEmptyLists?: boolean;
}

/** Returns a node without what is below its top levels. */
export function topLevels(node: TreeNode, options: LevelOptions): TreeNode {
  if (options.depth > 1) {
    const below = { ...options, depth: options.depth - 1 };
    return node.mapChildren((child) => topLevels(child, below));
  }
  const cut = node.mapChildren(() => undefined);
  return options.keepEmptyLists ? cut : cut.withoutEmptyLists();
}
