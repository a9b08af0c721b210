import type { TreeNode } from "./tree/node.ts";

/** What to count: all nodes below, those directly below, or the leaves. */
export type CountMode = "descendants" | "children" | "leaves";

export interface CountOptions {
  mode: CountMode;
  /** The field that takes the count, in place of the name. */
  into?: string;
  /** Leave a nameless node without a name. */
  keepShape?: boolean;
}

/** A node in which every parent has its count: `Cy` becomes `Cy [3]`. */
export function count(record: TreeNode, counting: CountOptions): TreeNode {
  const { mode } = counting;
  // A parent's count is what this total gains during the walk below it.
  let total = 0;

  function visit(node: TreeNode): TreeNode {
    if (node.kind === "null") return node;
    if (node.kind === "leaf" || mode !== "leaves") total++;
    if (node.kind === "leaf") return node;

    const before = total;
    const counted = node.mapChildren(visit);
    const below = total - before;
    if (mode === "children") total = before;
    return label(counted, below, counting);
  }

  return visit(record);
}

function label(node: TreeNode, n: number, counting: CountOptions): TreeNode {
  if (counting.into !== undefined) return node.withField(counting.into, n);
  if (counting.keepShape && node.name === undefined) return node;
  return node.withSuffix(`[${n}]`);
}
