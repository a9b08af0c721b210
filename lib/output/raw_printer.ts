import { escapeControls } from "../text/escape.ts";
import { type Cell, flatten } from "./cell.ts";
import type { RowPrinter } from "./printer.ts";
import type { Writer } from "./writer.ts";

/** Bare values for the shell: a line for each row, and a tab between cells. */
export function rawPrinter(writer: Writer): RowPrinter {
  return {
    print: (row) => writer.write(row.map(toText).join("\t") + "\n"),
    end(): void {},
  };
}

function toText(value: Cell): string {
  const cell = flatten(value);
  return typeof cell === "string" ? escapeControls(cell) : cell?.literal ?? "";
}
