import { cutToWidth, displayWidth } from "../text/display_width.ts";
import { escapeControls } from "../text/escape.ts";
import { flatten } from "./cell.ts";
import type { Row, RowPrinter } from "./printer.ts";
import type { Writer } from "./writer.ts";

const GAP = "  ";

/**
 * Aligned columns, with numbers to the right. Nothing is printed until the last
 * row.
 *
 * @param maxWidth With this, lines are cut at that width, and a first cell of
 * over half of it gets a line to itself, so that it does not push all the others
 * aside.
 */
export function tablePrinter(
  writer: Writer,
  columns: readonly string[],
  maxWidth?: number,
): RowPrinter {
  const header = columns.map(escapeControls);
  const widths = header.map(displayWidth);
  const holdsText = columns.map(() => false);
  /**
   * Each row is joined into one string, with a tab before each cell: `"\tAnn\t7"`.
   * Joining copies the cells, as `copyText` would but in less memory. The first
   * tab is there so that a row of one cell is copied too.
   */
  const rows: string[] = [];

  const maxFirstWidth = maxWidth ? maxWidth / 2 : Infinity;

  function writeRow(cells: string[]): void {
    if (maxWidth && displayWidth(cells[0]) > widths[0]) {
      writer.write(`${cells[0]}\n`);
      return writeRow(cells.with(0, ""));
    }
    const aligned = cells.map((cell, index) => {
      const padding = " ".repeat(widths[index] - displayWidth(cell));
      return holdsText[index] ? cell + padding : padding + cell;
    });
    const line = aligned.join(GAP).trimEnd();
    writer.write((maxWidth ? cutToWidth(line, maxWidth) : line) + "\n");
  }

  return {
    print(row: Row): void {
      const texts = row.map((value, index) => {
        const cell = flatten(value);
        const text = typeof cell === "string"
          ? escapeControls(cell)
          : cell?.literal ?? "NULL";
        const width = displayWidth(text);
        if (index > 0 || width <= maxFirstWidth) {
          widths[index] = Math.max(widths[index], width);
        }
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
