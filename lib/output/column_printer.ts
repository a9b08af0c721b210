import type { TreeNode } from "../tree/node.ts";
import type { RecordPrinter, Row, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { type RowOptions, rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/** Rows with a column for each path, or with no path their names. */
export function columnPrinter(
  writer: Writer,
  style: Style,
  rows: RowOptions,
): RecordPrinter {
  const { print, end } = rowPrinter(writer, style, rows.paths);
  const printName = (_row: Row, { name }: TreeNode) => print([name ?? null]);
  return {
    print: rowWalker(rows, rows.paths.length > 0 ? print : printName),
    end,
  };
}
