// Fills an SQL table whose columns are not known in advance. For the query
// `SELECT id, city FROM data` and the records
//
//   {"id": 1, "note": "x"}  …many more like it…  {"id": 9, "city": "Ash"}
//
// 1. `addColumn("id")` returns 0, the place of its cell in `row`. The query does
//    not name `note`, so that column is listed but not stored.
// 2. The caller fills `row` and calls `insert`, for each record. The rows wait
//    in a buffer, and are then sent to the first *part*, the table `data (id)`.
// 3. `city` turns up later, so further rows go to a second part,
//    `data1 (id, city)`. To alter the first for each new column would be slow.
// 4. `finish` copies the parts into one table, `data (id, city)`.
import type { DatabaseSync, StatementSync } from "node:sqlite";
import { UserError } from "../user_error.ts";
import { foldName, quoteName } from "./names.ts";
import { groupedColumn } from "./probe.ts";
import type { Statement } from "./statement.ts";

export type SqlValue = null | string | number | bigint;

const MAX_COLUMNS = 2000;
/** Each call into SQLite is slow, so one INSERT takes many rows. */
const CELLS_PER_INSERT = 600;
/**
 * How many cells are buffered. New columns need a new SQL table, which is slow
 * to create, so one table is made for all that turn up among these cells.
 */
const CELLS_PER_FLUSH = 30_000;

/** A table that stores only the columns that a query reads. */
export class Table {
  /** All of the columns, stored or not. */
  readonly columns = new Set<string>();
  /** The stored cells of the next row. */
  readonly row: SqlValue[] = [];
  readonly #stored: string[] = [];
  /** The number of columns of each part. */
  readonly #widths: number[] = [];
  /** The index of the column that the query groups by, or -1. */
  #grouped = -1;
  /** Buffered rows by group key. */
  readonly #waiting = new Map<SqlValue, SqlValue[][]>();
  #cellCount = 0;
  #last?: { sql: string; statement: StatementSync };

  constructor(
    readonly database: DatabaseSync,
    readonly name: string,
    readonly query: Statement,
    readonly type: string = "",
  ) {}

  /** Returns the column's index in `row`, if it is stored. */
  addColumn(name: string): number | undefined {
    this.columns.add(name);
    const { readsAllColumns, names } = this.query;
    const isRead = readsAllColumns || names.has(foldName(name));
    if (!isRead) return undefined;
    if (this.#stored.push(name) <= MAX_COLUMNS) return this.row.push(null) - 1;
    throw new UserError(
      `the query reads too many columns: SQLite allows ${MAX_COLUMNS}, ` +
        `and ${quoteName(name)} is one more`,
    );
  }

  insert(): void {
    const { row } = this;
    // SQLite sorts rows for GROUP BY. Inserting equal keys together makes that
    // five times faster.
    const key = this.#grouped < 0 ? null : groupKey(row[this.#grouped]);
    this.#waiting.getOrInsertComputed(key, () => []).push(row.map(checked));
    if ((this.#cellCount += row.length || 1) >= CELLS_PER_FLUSH) this.#flush();
  }

  /** Ends the filling, and leaves out these columns. */
  finish(unwanted: string[] = []): void {
    const { database, name } = this;
    this.#flush();
    for (const column of unwanted) this.columns.delete(column);
    const isKept = (each: string) => this.columns.has(each);
    if (this.#widths.length === 1 && this.#stored.every(isKept)) return;

    database.exec(`ALTER TABLE ${name} RENAME TO ${name}0`);
    this.#create(name, this.#stored.filter(isKept));
    this.#widths.forEach((width, part) => {
      const names = this.#stored.slice(0, width).filter(isKept).map(quoteName);
      database.exec(`INSERT INTO ${name} (${names.join() || "rowid"})
        SELECT ${names.join() || "NULL"} FROM ${name}${part};
        DROP TABLE ${name}${part}`);
    });
  }

  #flush(): void {
    const width = this.row.length;
    const isNew = this.#widths.at(-1) !== width;
    if (isNew) this.#widths.push(width);
    const part = this.name + (this.#widths.length - 1 || "");
    if (isNew) this.#create(part, this.#stored);
    if (isNew && part === this.name) {
      const { database, query } = this;
      this.#grouped = groupedColumn(database, part, this.#stored, query);
    }

    const cells: SqlValue[] = [];
    for (const row of [...this.#waiting.values()].flat()) {
      for (let at = 0; at < (width || 1); at++) cells.push(row[at] ?? null);
      if (cells.length >= CELLS_PER_INSERT) this.#send(part, cells.splice(0));
    }
    if (cells.length > 0) this.#send(part, cells);
    this.#waiting.clear();
    this.#cellCount = 0;
  }

  #create(name: string, columns: string[]): void {
    const typed = columns.map((column) => quoteName(column) + this.type);
    // A table needs a column, even if only its rows are counted.
    this.database.exec(`CREATE TABLE ${name} (${typed.join() || '"(row)"'})`);
  }

  #send(part: string, cells: SqlValue[]): void {
    const width = this.row.length || 1;
    const row = `(${"?,".repeat(width - 1)}?)`;
    const others = `,${row}`.repeat(cells.length / width - 1);
    const sql = `INSERT INTO ${part} VALUES ${row}${others}`;
    if (this.#last?.sql !== sql) {
      this.#last = { sql, statement: this.database.prepare(sql) };
    }
    this.#last.statement.run(...cells);
  }
}

/** SQLite puts `1` and `1.0` in one group, whose rows must stay in order. */
function groupKey(cell: SqlValue): SqlValue {
  return typeof cell === "bigint" ? Number(cell) : cell;
}

/**
 * Refuses half a surrogate pair, which SQLite would silently turn into U+FFFD.
 */
function checked(cell: SqlValue): SqlValue {
  if (typeof cell !== "string" || cell.isWellFormed()) return cell;
  throw new UserError(
    `--sql cannot hold text with half a surrogate pair: "${cell.slice(0, 60)}"`,
  );
}
