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
/** V8's longest string. Deno crashes if SQLite hands it a longer one. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;
const TOO_LONG = "a value of the result is over 512 MiB as text";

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
    const definitions = columns.map(withLengthCheck);
    database.exec(`CREATE TABLE ${RESULT} (${definitions})`);
    // SQLite accepts only a query after `INSERT INTO`, so nothing else can run
    // here.
    const { changes } = database.prepare(`INSERT INTO ${RESULT} ${query}`)
      .run();
    const rows = read(database, columns, Number(changes));
    return { columns: names.map(uniqueNamer()), rows };
  } catch (error) {
    const reason = reasonOf(error);
    throw sqlError(reason.endsWith(TOO_LONG) ? TOO_LONG : reason, tables);
  }
}

/** Defines a column that refuses a value whose text would be too long. */
function withLengthCheck(column: string): string {
  const bytesPerByte = `iif(typeof(${column}) = 'blob', 2, 1)`;
  return `${column} CONSTRAINT "${TOO_LONG}"
    CHECK (octet_length(${column}) * ${bytesPerByte} <= ${MAX_TEXT_BYTES})`;
}

/**
 * Reading a row can still fail, as when memory runs out. That shows only in
 * there being too few rows.
 */
function* read(
  database: DatabaseSync,
  columns: string[],
  rowCount: number,
): Generator<Row> {
  const statement = database
    .prepare(`SELECT ${columns.map(losslessly)} FROM ${RESULT}`);
  statement.setReadBigInts(true);
  let rowsRead = 0;
  for (const row of statement.iterate()) {
    rowsRead++;
    yield Object.values(row).map(fromSqlite);
  }
  if (rowsRead < rowCount) {
    throw sqlError(`row ${rowsRead + 1} of ${rowCount} could not be read`, []);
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
