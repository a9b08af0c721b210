import { type Cell, isNested, type NestedCell } from "./cell.ts";
import { leafRows } from "./leaf_rows.ts";
import type { RecordPrinter, Row, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { Tally } from "./tally.ts";
import type { Writer } from "./writer.ts";

/** A row for each different value at some paths, the most frequent first. */
export function countByPrinter(
  writer: Writer,
  style: Style,
  paths: string[],
): RecordPrinter {
  const countColumn = paths.includes("count") ? "count:2" : "count";
  const printer = rowPrinter(writer, style, [...paths, countColumn]);
  const tally = new Tally();

  /** A list counts once for each different element. */
  function add(row: Row): void {
    const column = row.findIndex(isList);
    if (column < 0) return tally.add(toKey(row));
    for (const element of distinctIn(row[column])) {
      add(row.with(column, element));
    }
  }

  return {
    print: leafRows({ paths }, add),
    end(): void {
      for (const [key, count] of tally.inOrder()) {
        printer.print([...toRow(key), { literal: `${count}` }]);
      }
      printer.end();
    },
    hasPrintedNonFinite: printer.hasPrintedNonFinite,
  };
}

/** A row's JSON. One string stands for itself, which saves 40% of a run. */
function toKey(row: Row): string {
  const cell = row[0];
  const isPlain = row.length === 1 && typeof cell === "string" &&
    cell[0] !== "[";
  return isPlain ? cell : JSON.stringify(row);
}

function toRow(key: string): Row {
  return key[0] === "[" ? JSON.parse(key) : [key];
}

function isList(cell: Cell): cell is NestedCell & { keys: undefined } {
  return isNested(cell) && cell.keys === undefined;
}

/** The different elements of a list and of the lists in it, or else null. */
function distinctIn(list: Cell): Cell[] {
  const byJson = new Map(
    elementsOf(list).map((each) => [JSON.stringify(each), each]),
  );
  return byJson.size > 0 ? [...byJson.values()] : [null];
}

function elementsOf(cell: Cell): Cell[] {
  return isList(cell) ? cell.values.flatMap(elementsOf) : [cell];
}
