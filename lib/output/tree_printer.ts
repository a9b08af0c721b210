import type { Intent } from "../intent.ts";
import { ANY_VALUE } from "../match/field.ts";
import { escapeControls, inPieces } from "../text/escape.ts";
import type { TreeNode } from "../tree/node.ts";
import { paletteFor } from "./colors.ts";
import type { RecordPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

const COUNT = / ?\[\d+\]$/;
const NO_NAME = "(no name)";

/** Draws the names on branches, with each record as a tree of its own. */
export function treePrinter(
  writer: Writer,
  style: Style,
  { selection: { criteria, anyLevel }, output: { isCounted } }: Intent,
): RecordPrinter {
  const palette = paletteFor(style.color);
  const testsNames = [undefined, ANY_VALUE].includes(criteria?.field);

  function write(text: string, color: string = ""): void {
    if (text === "") return;
    if (color) writer.write(color);
    for (const piece of inPieces(text)) writer.write(escapeControls(piece));
    if (color) writer.write(palette.reset);
  }

  function writeLabel({ name: full, kind }: TreeNode): void {
    if (full === undefined) return write(NO_NAME, palette.branch);
    if (!style.color) return write(full);
    const isLeaf = kind === "leaf";
    const name = isCounted && !isLeaf ? full.replace(COUNT, "") : full;
    const isTested = testsNames && (isLeaf || anyLevel);
    const [start, end] = isTested && criteria?.pattern?.locate(name) || [0, 0];
    write(name.slice(0, start));
    write(name.slice(start, end), palette.match);
    write(name.slice(end));
    write(full.slice(name.length), palette.count);
  }

  function printNode(node: TreeNode, indent: string): void {
    writeLabel(node);
    writer.write("\n");
    // Each child waits for the next, which shows that it is not the last.
    let waiting: TreeNode | undefined;
    node.forEachChild((child) => {
      if (child.kind === "null") return;
      if (waiting) printChild(waiting, indent, false);
      waiting = child;
    });
    if (waiting) printChild(waiting, indent, true);
  }

  function printChild(child: TreeNode, indent: string, isLast: boolean): void {
    writer.write(palette.branch);
    writer.write(indent);
    writer.write(isLast ? "└── " : "├── ");
    writer.write(palette.reset);
    printNode(child, indent + (isLast ? "    " : "│   "));
  }

  return {
    print(record: TreeNode): void {
      if (record.kind !== "null") printNode(record, "");
    },
  };
}
