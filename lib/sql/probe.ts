// Finds out what a query needs, by letting SQLite prepare it and reading its
// errors. That spares us a parser for SQL. For `SELECT age FROM data`:
//
// 1. In an empty database, SQLite says "no such table: data". So the query reads
//    `data`, and a table of that name is created.
// 2. It then says "no such column: age". No further table is missing, so `animals`
//    need not be filled. The error does not count yet, since the columns of `data`
//    come from the input.
// 3. If the input turns out to have no records, `addMissingColumns` reads the
//    same error and adds the column `age`, so that the query finds no rows.
import type { DatabaseSync } from "node:sqlite";
import { ANIMAL_COLUMNS } from "../tree/branches.ts";
import { reasonOf } from "../user_error.ts";
import { quoteName } from "./names.ts";
import { openDatabase, sqlError } from "./sqlite.ts";
import { type Statement, toStatement } from "./statement.ts";

const MISSING_TABLE = /^no such table: (?:main\.)?(animals|data)$/i;
const MISSING_COLUMN = /^(?:no such column:|cannot join using column) (.*)/s;

/** A statement that SQLite accepts, and the tables that it reads. */
export interface CheckedQuery extends Statement {
  readsAnimals: boolean;
  readsData: boolean;
}

/** A query that is wrong whatever the data fails here, before any is read. */
export function checkQuery(sql: string): CheckedQuery {
  const statement = toStatement(sql);
  const tables = tablesRead(statement);
  return {
    ...statement,
    readsAnimals: tables.has("animals"),
    readsData: tables.has("data"),
  };
}

/**
 * Finds the tables that a query reads, by creating each that SQLite says is
 * missing.
 */
function tablesRead({ text, textWithoutColumnLists }: Statement): Set<string> {
  using database = openDatabase();
  const tables = new Set<string>();
  const missing = () =>
    MISSING_TABLE.exec(failureOf(database, textWithoutColumnLists))?.[1];
  for (let name; (name = missing()?.toLowerCase());) {
    database.exec(`CREATE TABLE ${name} (${ANIMAL_COLUMNS})`);
    tables.add(name);
  }
  const failure = failureOf(database, text);
  // The columns of `data` are not known yet.
  const mayNeedData = tables.has("data") &&
    !failure.startsWith("no such table");
  if (!failure || mayNeedData) return tables;
  throw sqlError(failure, [{ name: "animals", columns: ANIMAL_COLUMNS }]);
}

/**
 * With no records, `data` has no columns. This adds those that the query asks
 * for.
 */
export function addMissingColumns(
  database: DatabaseSync,
  query: Statement,
): void {
  const names = [...query.names.values()].sort((a, b) => b.length - a.length);
  while (true) {
    const missing = MISSING_COLUMN.exec(failureOf(database, query.text))?.[1];
    const index = names.findIndex((name) => missing?.includes(name));
    if (index < 0) return;
    const [name] = names.splice(index, 1);
    if (/^value$/i.test(name)) continue;
    database.exec(`ALTER TABLE data ADD COLUMN ${quoteName(name)}`);
  }
}

/**
 * Returns the index of the column by which a query groups all that it reads, or
 * -1. That is the column on which an SQL index would spare the query a sort.
 */
export function groupedColumn(
  database: DatabaseSync,
  table: string,
  columns: string[],
  { text, names, readsAllColumns }: Statement,
): number {
  const seesOrder = ["rowid", "oid", "_rowid_"].some((name) => names.has(name));
  if (!names.has("group") || seesOrder || readsAllColumns) return -1;
  if (failureOf(database, text)) return -1;
  const count = (opcode: string) =>
    database.prepare(`EXPLAIN ${text}`).all()
      .filter((step) => step.opcode === opcode).length;
  const sorts = count("SorterOpen");
  return count("OpenRead") !== 1 ? -1 : columns.findIndex((column) => {
    database.exec(`CREATE INDEX trial ON ${table} (${quoteName(column)})`);
    const isSpared = count("SorterOpen") < sorts;
    database.exec("DROP INDEX trial");
    return isSpared;
  });
}

/** SQLite's objection to a query, or the empty string. */
function failureOf(database: DatabaseSync, query: string): string {
  try {
    database.prepare(query);
    return "";
  } catch (error) {
    return reasonOf(error);
  }
}
