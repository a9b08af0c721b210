import { JsonIndex } from "../json/json_index.ts";
import { toOutputValue } from "./cell.ts";
import { csvPrinter } from "./csv_printer.ts";
import { ListWriter } from "./list_printer.ts";
import type { Row, RowPrinter, Style } from "./printer.ts";
import { rawPrinter } from "./raw_printer.ts";
import { tablePrinter } from "./table_printer.ts";
import type { Writer } from "./writer.ts";

/** The printer of rows in a format. */
export function rowPrinter(
  writer: Writer,
  style: Style,
  columns: string[],
): RowPrinter {
  if (style.format === "csv") return csvPrinter(writer, style, columns);
  if (style.format === "table") return tablePrinter(writer, style, columns);
  if (style.format === "raw") return rawPrinter(writer);
  const list = new ListWriter(writer, style);
  const noInput = new JsonIndex();
  return {
    print(row: Row): void {
      list.add(noInput, { keys: columns, values: row.map(toOutputValue) });
    },
    end: () => list.end(true),
  };
}
