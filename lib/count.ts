import type { TreeNode } from "./tree/node.ts";

/** What to count: all nodes below, those directly below, or the leaves. */
export type CountMode = "descendants" | "children" | "leaves";

export interface CountSettings {
  mode: CountMode;
  /** The field that takes the count, in place of the name. */
  into?: string;
  /** Leave a nameless parent as it is, rather than name it `[3]`. */
  skipNameless?: boolean;
}

/** Gives every parent its count: `Cy` becomes `Cy [3]`. */
export function count(node: TreeNode, settings: CountSettings): TreeNode {
  return node.kind === "parent" ? countParent(node, settings).node : node;
}

function countParent(
  parent: TreeNode,
  settings: CountSettings,
): { node: TreeNode; total: number } {
  let total = 0;
  const node = parent.mapChildren((child) => {
    if (child.kind === "leaf") total += 1;
    if (child.kind !== "parent") return child;

    const counted = countParent(child, settings);
    if (settings.mode !== "leaves") total += 1;
    if (settings.mode !== "children") total += counted.total;
    return counted.node;
  });
  return { node: label(node, total, settings), total };
}

function label(
  node: TreeNode,
  total: number,
  settings: CountSettings,
): TreeNode {
  if (settings.into !== undefined) return node.withField(settings.into, total);
  if (settings.skipNameless && node.name === undefined) return node;
  return node.withSuffix(`[${total}]`);
}
