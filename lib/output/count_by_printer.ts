import { compose } from "../text/normalize.ts";
import { type Cell, isNested, type NestedCell } from "./cell.ts";
import { packRow, unpackRow } from "./packed_row.ts";
import type { Row, RowPrinter, Style } from "./printer.ts";
import { rowPrinter } from "./row_printer.ts";
import { Tally } from "./tally.ts";
import type { Writer } from "./writer.ts";

type ListCell = NestedCell & { keys: undefined };

/** Prints each different row once, with its count, the most frequent first. */
export function countByPrinter(
  writer: Writer,
  style: Style,
  columns: string[],
): RowPrinter {
  const countColumn = columns.includes("count") ? "count:2" : "count";
  const printer = rowPrinter(writer, style, [...columns, countColumn]);
  const tally = new Tally();

  /** Consecutive rows that share one list, grouped by their other cells. */
  const gathered = new Map<string, { row: Row; times: number }>();
  let sharedList: ListCell | undefined;

  /**
   * With `--count-by=tags,sku`, all the leaves of a parent inherit its list of
   * tags. Equal rows are gathered first, so that the list is expanded once for
   * them all.
   */
  function add(row: Row): void {
    const list = longestListIn(row);
    if (list !== sharedList) addGathered();
    sharedList = list;
    if (list === undefined) return tally.add(packRow(row));
    const others = packRow(row.filter((cell) => cell !== list));
    gathered.getOrInsert(compose(others), { row, times: 0 }).times++;
  }

  function addGathered(): void {
    const rows = [...gathered.values()];
    gathered.clear();
    if (rows.length > 1) {
      // Each of these rows makes a different value with each element of the
      // list. If those are too many, fail now rather than after making them.
      const plain = rows.filter(({ row }) => row.filter(isList).length === 1);
      tally.checkRoom(plain.length * distinctIn(sharedList!).length);
    }
    for (const { row, times } of rows) addElements(row, times);
  }

  /** A list counts once for each different element. */
  function addElements(row: Row, times: number): void {
    const column = row.findIndex(isList);
    if (column < 0) return tally.add(packRow(row), times);
    for (const element of distinctIn(row[column])) {
      addElements(row.with(column, element), times);
    }
  }

  return {
    print: add,
    end(): void {
      addGathered();
      for (const [key, count] of tally.inOrder()) {
        printer.print([...unpackRow(key), { literal: `${count}` }]);
      }
      printer.end();
    },
  };
}

function longestListIn(row: Row): ListCell | undefined {
  if (!row.some(isList)) return undefined;
  const lists = row.filter(isList);
  return lists.sort((a, b) => b.values.length - a.values.length)[0];
}

function isList(cell: Cell): cell is ListCell {
  return isNested(cell) && cell.keys === undefined;
}

/**
 * The different elements of a list and of the lists in it. `[]` counts as null.
 */
function distinctIn(list: Cell): Cell[] {
  const byJson = new Map<string, Cell>();
  for (const each of elementsOf(list)) {
    byJson.getOrInsert(compose(JSON.stringify(each)), each);
  }
  return byJson.size > 0 ? [...byJson.values()] : [null];
}

function elementsOf(cell: Cell): Cell[] {
  return isList(cell) ? cell.values.flatMap(elementsOf) : [cell];
}
