import type { RecordPrinter, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { type RowOptions, rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/** Rows with a column for each path. */
export function columnPrinter(
  writer: Writer,
  style: Style,
  rows: RowOptions,
): RecordPrinter {
  const { print, end } = rowPrinter(writer, style, rows.paths);
  return { print: rowWalker(rows, print), end };
}
