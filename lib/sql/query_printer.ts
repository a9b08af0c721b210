import type { Messages } from "../host.ts";
import type { Selection } from "../intent.ts";
import type { RecordsEvent } from "../json/events.ts";
import {
  type Container,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";
import type { RecordPrinter, Style } from "../output/printer.ts";
import { rowPrinter } from "../output/row_printer.ts";
import type { Writer } from "../output/writer.ts";
import type { Batch } from "../records/read_records.ts";
import { Database } from "./database.ts";
import type { CheckedQuery } from "./probe.ts";
import type { QueryResult } from "./select_rows.ts";

/** Puts the records in tables, and at the end prints the rows of a query. */
export function queryPrinter(
  writer: Writer,
  style: Style,
  { criteria }: Selection,
  query: CheckedQuery,
  messages: Messages,
): RecordPrinter {
  const database = new Database(query, messages);
  const kept: OutputValue[] = [];

  function addToData({ positions }: RecordsEvent, batch: Batch): void {
    // Columns come from all records, also those that the filter drops.
    // Otherwise a query could fail on a column that only those have.
    if (criteria) {
      for (const record of inEnvelope(positions, batch)) {
        database.data?.addColumns(batch.json, record);
      }
    }
    if (criteria && kept.length === 0) return;
    for (const record of inEnvelope(kept.splice(0), batch)) {
      database.data?.addRows(batch.json, record);
    }
  }

  return {
    print(record): void {
      database.addAnimals(record);
      if (database.data) kept.push(record.toValue());
    },
    endRecords: database.data && addToData,
    end: () => printResult(writer, style, database.runQuery()),
  };
}

export function printResult(
  writer: Writer,
  style: Style,
  { columns, rows }: QueryResult,
): void {
  const printer = rowPrinter(writer, style, columns);
  for (const row of rows) printer.print(row);
  printer.end();
}

/**
 * Wraps records in their `{"items": […]}` again, as the columns are named
 * `items.id`.
 */
function inEnvelope(
  records: OutputValue[],
  { json, envelope }: Batch,
): OutputValue[] {
  if (envelope === undefined) return records;
  const { keys, values } = unfold(json, envelope.at) as Container;
  const list = { keys: undefined, values: records };
  return [{ keys, values: values.with(values.indexOf(envelope.list), list) }];
}
