import type { Intent } from "../intent.ts";
import type { TreeNode } from "../tree/node.ts";
import type { RecordPrinter, Row, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/** Rows with a column for each path, or with no path their names. */
export function columnPrinter(
  writer: Writer,
  style: Style,
  intent: Intent,
): RecordPrinter {
  const paths = intent.namedFields.printed.map(({ path }) => path);
  const { print, end } = rowPrinter(writer, style, paths);
  const printName = (_row: Row, { name }: TreeNode) => print([name ?? null]);
  const visit = paths.length > 0 ? print : printName;
  return { print: rowWalker(intent, visit), end };
}
