import type { Messages } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { TreeNode } from "../tree/node.ts";
import { EACH, OWN_KEY_PATH, parseListPath } from "../tree/path.ts";
import { anyDepthPrinter } from "./any_depth_printer.ts";
import { countByPrinter } from "./count_by_printer.ts";
import type { RecordPrinter, Row, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/**
 * Prints rows with a column for each path, or with no path their names. Under
 * `--count-by`, equal rows are counted instead.
 */
export function columnPrinter(
  writer: Writer,
  style: Style,
  intent: Intent,
  messages: Messages,
): RecordPrinter {
  const { printed } = intent.namedFields;
  const { printer, anyDepthColumn } = intent.output;
  const createPrinter = printer === "count by" ? countByPrinter : rowPrinter;
  const rows = createPrinter(writer, style, headingsOf(intent));
  if (anyDepthColumn !== undefined) {
    return anyDepthPrinter(rows, anyDepthColumn, intent, messages);
  }
  const printName = (_row: Row, { name }: TreeNode) =>
    rows.print([name ?? null]);
  const visit = printed.length > 0 ? rows.print : printName;
  return { print: rowWalker(intent, visit), end: rows.end };
}

/**
 * The headings of the columns: their paths. For a map's key that is `key`, since
 * a spreadsheet would take `@key` for a formula. With no map in the tree, `@key`
 * is a real key, and keeps its name.
 */
export function headingsOf({ namedFields, tree, items }: Intent): string[] {
  const paths = namedFields.printed.map(({ path }) => path);
  const hasMaps = items
    ? items.paths.some(({ steps }) => steps.includes(EACH))
    : [...tree.reading.roots, ...tree.schema.chains.flat()]
      .some((path) => parseListPath(path).takesEntries);
  if (!hasMaps || paths.includes("key")) return paths;
  return paths.map((path) => path === OWN_KEY_PATH ? "key" : path);
}
