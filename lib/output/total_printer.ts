import type { Intent } from "../intent.ts";
import type { RecordPrinter } from "./printer.ts";
import { rowWalker } from "./rows.ts";
import type { Writer } from "./writer.ts";

/** One number for the rows of all the records. */
export function totalPrinter(writer: Writer, intent: Intent): RecordPrinter {
  let total = 0;
  return {
    print: rowWalker(intent, () => total++),
    end: () => writer.write(`${total}\n`),
  };
}
