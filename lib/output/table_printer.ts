import { displayWidth } from "../text/display_width.ts";
import { escapeControls } from "../text/escape.ts";
import { flatten } from "./cell.ts";
import type { Row, RowPrinter } from "./printer.ts";
import type { Writer } from "./writer.ts";

const GAP = "  ";

/**
 * Aligned columns, with numbers to the right. Nothing is printed until the last
 * row.
 */
export function tablePrinter(
  writer: Writer,
  columns: readonly string[],
): RowPrinter {
  const header = columns.map(escapeControls);
  const widths = header.map(displayWidth);
  const holdsText = columns.map(() => false);
  /**
   * Each row is copied into one string, with a tab before each cell. A sliced
   * string would keep its whole source in memory.
   */
  const rows: string[] = [];

  function writeRow(cells: string[]): void {
    const aligned = cells.map((cell, index) => {
      const padding = " ".repeat(widths[index] - displayWidth(cell));
      return holdsText[index] ? cell + padding : padding + cell;
    });
    writer.write(aligned.join(GAP).trimEnd() + "\n");
  }

  return {
    print(row: Row): void {
      const texts = row.map((value, index) => {
        const cell = flatten(value);
        const text = typeof cell === "string"
          ? escapeControls(cell)
          : cell?.literal ?? "NULL";
        widths[index] = Math.max(widths[index], displayWidth(text));
        holdsText[index] ||= typeof cell === "string";
        return text;
      });
      rows.push(["", ...texts].join("\t"));
    },
    end(): void {
      writeRow(header);
      writeRow(widths.map((width) => "─".repeat(width)));
      for (const row of rows) writeRow(row.split("\t").slice(1));
    },
  };
}
