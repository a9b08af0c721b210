import type { RecordPrinter } from "./printer.ts";
import { type RowOptions, rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/** One number for the rows of all the records. */
export function totalPrinter(writer: Writer, rows: RowOptions): RecordPrinter {
  let total = 0;
  return {
    print: rowWalker(rows, () => total++),
    end: () => writer.write(`${total}\n`),
  };
}
