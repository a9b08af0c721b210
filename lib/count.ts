import type { TreeNode } from "./tree/node.ts";

/** What to count: all nodes below, those directly below, or the leaves. */
export type CountMode = "descendants" | "children" | "leaves";

export interface CountOptions {
  mode: CountMode;
  /** The field that takes the count, in place of the name. */
  into?: string;
  /** Leave a nameless parent as it is, rather than name it `[3]`. */
  skipNameless?: boolean;
}

/** What a parent with some total adds to the total above it. A leaf adds 1. */
const PARENT_ADDS: Record<CountMode, (total: number) => number> = {
  descendants: (total) => 1 + total,
  children: () => 1,
  leaves: (total) => total,
};

/**
 * Returns a node in which every parent has its count: `Cy` becomes `Cy [3]`.
 */
export function count(node: TreeNode, options: CountOptions): TreeNode {
  return node.kind === "parent" ? countParent(node, options).node : node;
}

function countParent(
  parent: TreeNode,
  options: CountOptions,
): { node: TreeNode; total: number } {
  let total = 0;
  const node = parent.mapChildren((child) => {
    if (child.kind === "leaf") total += 1;
    if (child.kind !== "parent") return child;

    const counted = countParent(child, options);
    total += PARENT_ADDS[options.mode](counted.total);
    return counted.node;
  });
  return { node: label(node, total, options), total };
}

function label(node: TreeNode, total: number, options: CountOptions): TreeNode {
  if (options.into !== undefined) return node.withField(options.into, total);
  if (options.skipNameless && node.name === undefined) return node;
  return node.withSuffix(`[${total}]`);
}
