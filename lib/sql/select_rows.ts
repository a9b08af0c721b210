import type { DatabaseSync, SQLOutputValue } from "node:sqlite";
import { decoder } from "../json/strings.ts";
import type { Row } from "../output/printer.ts";
import { reasonOf } from "../user_error.ts";
import { uniqueNamer } from "./names.ts";
import { sqlError, type TableColumns } from "./sqlite.ts";

export interface QueryResult {
  columns: string[];
  rows: Iterable<Row>;
}

const RESULT = 'temp."the result"';

/**
 * Runs a query into a temporary table, and reads the rows from there. If the
 * query were iterated directly, `node:sqlite` would silently end the rows at an
 * error.
 */
export function selectRows(
  database: DatabaseSync,
  query: string,
  tables: TableColumns[],
): QueryResult {
  try {
    const names = database.prepare(query).columns().map(({ name }) => name);
    const columns = names.map((_, index) => `c${index}`);
    database.exec(`CREATE TABLE ${RESULT} (${columns})`);
    // SQLite accepts only a query after `INSERT INTO`, so nothing else can run
    // here.
    database.prepare(`INSERT INTO ${RESULT} ${query}`).run();
    return { columns: names.map(uniqueNamer()), rows: read(database, columns) };
  } catch (error) {
    throw sqlError(reasonOf(error), tables);
  }
}

function* read(database: DatabaseSync, columns: string[]): Generator<Row> {
  const statement = database
    .prepare(`SELECT ${columns.map(losslessly)} FROM ${RESULT}`);
  statement.setReadBigInts(true);
  for (const row of statement.iterate()) {
    yield Object.values(row).map(fromSqlite);
  }
}

/**
 * `node:sqlite` cuts text at a NUL, so such text is read as bytes. Blobs become
 * hex.
 */
function losslessly(column: string): string {
  return `CASE WHEN typeof(${column}) = 'blob' THEN hex(${column})
    WHEN instr(${column}, char(0)) THEN CAST(${column} AS BLOB)
    ELSE ${column} END AS ${column}`;
}

function fromSqlite(value: SQLOutputValue): Row[number] {
  if (value === null || typeof value === "string") return value;
  if (value instanceof Uint8Array) return decoder.decode(value);
  // JSON has no infinity; this is how SQLite itself writes one.
  return { literal: String(value).replace("Infinity", "9e999") };
}
