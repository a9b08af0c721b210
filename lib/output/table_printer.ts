import { cutToWidth, displayWidth } from "../text/display_width.ts";
import { escapeControls } from "../text/escape.ts";
import { flatten } from "./cell.ts";
import type { Row, RowPrinter, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

const GAP = "  ";
/** No column is cut to less than this, since it could then not be read. */
const MIN_WIDTH = 8;

/**
 * Aligned columns, with numbers to the right. Nothing is printed until the last
 * row. In a terminal, the widest columns of text are cut until the table fits.
 */
export function tablePrinter(
  writer: Writer,
  { maxWidth = Infinity, keepsFirstCellWhole }: Style,
  columns: readonly string[],
): RowPrinter {
  const header = columns.map(escapeControls);
  let widths = header.map(displayWidth);
  const holdsText = columns.map(() => false);
  /**
   * Each row is joined into one string, with a tab before each cell: `"\tAnn\t7"`.
   * Joining copies the cells, as `copyText` would but in less memory. The first
   * tab is there so that a row of one cell is copied too.
   */
  const rows: string[] = [];

  /** A first cell of over half the window gets a line to itself. */
  function needsOwnLine(text: string, column: number): boolean {
    return column === 0 && keepsFirstCellWhole === true &&
      displayWidth(text) > maxWidth / 2;
  }

  function writeRow(cells: string[]): void {
    if (needsOwnLine(cells[0], 0)) {
      writer.write(`${cells[0]}\n`);
      return writeRow(cells.with(0, ""));
    }
    const aligned = cells.map((whole, index) => {
      const cell = cutToWidth(whole, widths[index]);
      const padding = " ".repeat(widths[index] - displayWidth(cell));
      return holdsText[index] ? cell + padding : padding + cell;
    });
    writer.write(cutToWidth(aligned.join(GAP).trimEnd(), maxWidth) + "\n");
  }

  return {
    print(row: Row): void {
      const texts = row.map((value, index) => {
        const cell = flatten(value);
        const text = typeof cell === "string"
          ? escapeControls(cell)
          : cell?.literal ?? "NULL";
        if (!needsOwnLine(text, index)) {
          widths[index] = Math.max(widths[index], displayWidth(text));
        }
        holdsText[index] ||= typeof cell === "string";
        return text;
      });
      rows.push(["", ...texts].join("\t"));
    },
    end(): void {
      const mayCut = holdsText.with(0, holdsText[0] && !keepsFirstCellWhole);
      widths = narrowed(
        widths,
        mayCut,
        maxWidth - GAP.length * (columns.length - 1),
      );
      writeRow(header);
      writeRow(widths.map((width) => "─".repeat(width)));
      for (const row of rows) writeRow(row.split("\t").slice(1));
    },
  };
}

/** Gives the columns that may be cut one limit: the highest with which all fit. */
function narrowed(widths: number[], mayCut: boolean[], room: number): number[] {
  const upTo = (limit: number) =>
    widths.map((width, index) =>
      mayCut[index] ? Math.min(width, limit) : width
    );
  const fits = (some: number[]) =>
    some.reduce((sum, width) => sum + width) <= room;

  let limit = Math.max(room, MIN_WIDTH);
  while (limit > MIN_WIDTH && !fits(upTo(limit))) limit--;
  return upTo(limit);
}
