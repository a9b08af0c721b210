import { type Cell, flatten, toCell } from "../output/cell.ts";
import { packRow, unpackRow } from "../output/packed_row.ts";
import type { RecordPrinter, Style } from "../output/printer.ts";
import { rowPrinter } from "../output/row_printer.ts";
import type { Writer } from "../output/writer.ts";
import { copyText } from "../text/copy.ts";
import { shorten } from "../text/shorten.ts";
import { UserError } from "../user_error.ts";
import { type Column, Columns } from "./columns.ts";
import type { Items } from "./items.ts";

const MAX_COLUMNS = 2000;

/**
 * CSV or a table with a column for every field of the items. The rows are held
 * until the end, as the last item may add a column.
 */
export function fieldsPrinter(
  writer: Writer,
  style: Style,
  items: Items,
): RecordPrinter {
  const columns = new Columns(items, checkRoom);
  const packedRows: string[] = [];

  return {
    print(item): void {
      const { json } = item.context;
      const cells: Cell[] = [];
      columns.forEachCell(item, ({ index }, value) => {
        while (cells.length < index) cells.push(null);
        cells[index] = flatten(toCell(json, value));
      });
      packedRows.push(copyText(packRow(cells)));
    },
    end(): void {
      const shown = columns.toArray();
      // With no item there may be no column, and so no header either.
      if (shown.length === 0) return;
      const headings = shown.map(({ heading }) => heading);
      const rows = rowPrinter(writer, style, headings);
      for (const packed of packedRows) {
        const cells = unpackRow(packed);
        rows.print(shown.map(({ index }) => cells[index] ?? null));
      }
      rows.end();
    },
  };
}

function checkRoom({ index, heading }: Column): void {
  if (index < MAX_COLUMNS) return;
  throw new UserError(
    `the items have over ${MAX_COLUMNS.toLocaleString("en")} different ` +
      `fields, such as "${shorten(heading)}", which are too many columns`,
    {
      remedy:
        "naming the columns with --pick, or adding .* to the path of a map",
    },
  );
}
