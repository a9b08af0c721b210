import { escapeControls, escapeSurrogates } from "../text/escape.ts";
import { type Cell, flatten } from "./cell.ts";
import type { Row, RowPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
// With a semicolon or tab as its separator, a spreadsheet would split there.
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** RFC 4180, with a header. */
export function csvPrinter(
  writer: Writer,
  style: Style,
  columns: readonly string[],
): RowPrinter {
  const escape = style.isTerminal ? escapeControls : escapeSurrogates;
  let hasHeader = false;

  function toField(value: Cell): string {
    const cell = flatten(value);
    if (typeof cell !== "string") return cell?.literal ?? "";
    const isGuarded = FORMULA_START.test(cell);
    writer.hasGuardedCell ||= isGuarded;
    const text = escape(isGuarded ? `'${cell}` : cell);
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function writeRow(row: Row): void {
    // Readers skip a blank line, which would lose a row of one empty field.
    writer.write((row.map(toField).join(",") || '""') + "\r\n");
  }

  function writeHeaderOnce(): void {
    if (!hasHeader) writeRow(columns);
    hasHeader = true;
  }

  return {
    print(row: Row): void {
      writeHeaderOnce();
      writeRow(row);
    },
    end: writeHeaderOnce,
  };
}
