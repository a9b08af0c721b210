import { JsonIndex } from "../json/json_index.ts";
import { csvPrinter } from "./csv_printer.ts";
import { ListWriter } from "./list_printer.ts";
import type { Row, RowPrinter, Style } from "./printer.ts";
import { tablePrinter } from "./table_printer.ts";
import type { Writer } from "./writer.ts";

const NULL = { literal: "null" };

/** The printer of a query's rows in a format. */
export function rowPrinter(
  writer: Writer,
  style: Style,
  columns: string[],
): RowPrinter {
  if (style.format === "csv") return csvPrinter(writer, style, columns);
  if (style.format === "table") return tablePrinter(writer, columns);
  const list = new ListWriter(writer, style);
  const noInput = new JsonIndex();
  return {
    print(row: Row): void {
      const values = row.map((cell) => cell ?? NULL);
      list.add(noInput, { keys: columns, values });
    },
    end: () => list.end(true),
  };
}
