// `--sql` on items. The table `data` has one row for each item that stays.
import type { Messages } from "../host.ts";
import type { Intent } from "../intent.ts";
import { toCell } from "../output/cell.ts";
import { headingsOf } from "../output/column_printer.ts";
import type { RecordPrinter, Style } from "../output/printer.ts";
import { rowWalker } from "../output/rows.ts";
import type { Writer } from "../output/writer.ts";
import { Database } from "../sql/database.ts";
import { foldName, toSqlName, uniqueNamer } from "../sql/names.ts";
import type { CheckedQuery } from "../sql/probe.ts";
import { printResult } from "../sql/query_printer.ts";
import type { Table } from "../sql/table.ts";
import { toSqlValue } from "../sql/to_sql_value.ts";
import { Columns } from "./columns.ts";
import type { Items } from "./items.ts";

export function itemQueryPrinter(
  writer: Writer,
  style: Style,
  intent: Intent,
  query: CheckedQuery,
  messages: Messages,
): RecordPrinter {
  const database = new Database(query, messages, ["data"]);
  const table = database.data?.table;
  const filler = intent.namedFields.printed.length > 0
    ? table && pickedColumnsFiller(table, intent)
    : table && everyFieldFiller(table, intent.items!);
  return {
    print(): void {},
    ...filler,
    end(): void {
      filler?.end?.();
      printResult(writer, style, database.runQuery());
    },
  };
}

/** Fills a table with the columns of `--pick`. */
function pickedColumnsFiller(table: Table, intent: Intent): RecordPrinter {
  const indexes = headingsOf(intent).map(uniqueNamer())
    .map((heading) => table.addColumn(heading));
  return {
    print: rowWalker(intent, (row) => {
      indexes.forEach((index, column) => {
        if (index !== undefined) table.row[index] = toSqlValue(row[column]);
      });
      table.insert();
    }),
  };
}

/** Fills a table with the columns that CSV would have. */
function everyFieldFiller(table: Table, items: Items): RecordPrinter {
  /** For each column, its index in `table.row`, if the query reads it. */
  const indexes: (number | undefined)[] = [];
  const columns = new Columns(
    items,
    ({ heading }) => indexes.push(table.addColumn(toSqlName(heading))),
  );
  const columnsOfDropped = new Columns(items);
  const namesOf = (some: Columns) =>
    some.toArray().map(({ heading }) => toSqlName(heading));

  return {
    print(item): void {
      table.row.fill(null);
      columns.forEachCell(item, (column, value) => {
        const index = indexes[column.index];
        if (index === undefined) return;
        table.row[index] = toSqlValue(toCell(item.context.json, value));
      });
      table.insert();
    },
    noteDropped: (item) => columnsOfDropped.forEachCell(item, () => {}),
    end(): void {
      const isNamed = (name: string) => table.query.names.has(foldName(name));
      // A query should not fail on a column that only dropped items have.
      const known = new Set([...table.columns].map(foldName));
      const missing = namesOf(columnsOfDropped).filter((name) =>
        isNamed(name) && !known.has(foldName(name))
      );
      const wanted = new Set(namesOf(columns));
      for (const name of table.columns) {
        if (!wanted.has(name) && !isNamed(name)) table.columns.delete(name);
      }
      for (const name of missing) table.addColumn(name);
    },
  };
}
