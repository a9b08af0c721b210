import { type LeafRowOptions, leafRows } from "./rows.ts";
import type { RecordPrinter, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import type { Writer } from "./writer.ts";

/** CSV or a table, with a column for each path and a row for each leaf. */
export function columnPrinter(
  writer: Writer,
  style: Style,
  options: LeafRowOptions,
): RecordPrinter {
  const { print, end } = rowPrinter(writer, style, options.paths);
  return { print: leafRows(options, print), end };
}
