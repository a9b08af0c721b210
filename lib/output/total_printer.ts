import type { NodeTest, TreeNode } from "../tree/node.ts";
import type { RecordPrinter } from "./printer.ts";
import type { Writer } from "./writer.ts";

/**
 * One number for all the records: their leaves, except that a parent which
 * was kept whole for passing a test counts once.
 */
export function totalPrinter(
  writer: Writer,
  parentTest: NodeTest | undefined,
): RecordPrinter {
  let total = 0;

  function add(node: TreeNode): void {
    const isMatch = node.kind === "parent" && !node.isDocument &&
      parentTest?.(node);
    if (isMatch || node.kind === "leaf") total++;
    else node.forEachChild(add);
  }

  return { print: add, end: () => writer.write(`${total}\n`) };
}
