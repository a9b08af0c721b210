import {
  ANIMAL_COLUMNS,
  type Branch,
  forEachBranch,
  joinNames,
  toAnimalRow,
} from "../tree/branches.ts";
import { csvPrinter } from "./csv_printer.ts";
import type { RecordPrinter, Row, Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

const PATH_COLUMNS = ["depth", "path", "name"];

/** CSV with a row for each node that has no children. */
export function branchPrinter(
  writer: Writer,
  style: Style,
  hasAnimalColumns: boolean,
): RecordPrinter {
  const [columns, toRow] = hasAnimalColumns
    ? [ANIMAL_COLUMNS, toAnimalRow]
    : [PATH_COLUMNS, toPathRow];
  const csv = csvPrinter(writer, style, columns);
  return {
    print: (record) => forEachBranch(record, (each) => csv.print(toRow(each))),
    end: csv.end,
  };
}

function toPathRow({ parents, name }: Branch): Row {
  return [{ literal: `${parents.length + 1}` }, joinNames(parents), name];
}
