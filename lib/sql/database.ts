import type { Messages } from "../host.ts";
import {
  ANIMAL_COLUMNS,
  forEachBranch,
  toAnimalRow,
} from "../tree/branches.ts";
import type { TreeNode } from "../tree/node.ts";
import { DataTable } from "./data_table.ts";
import { addMissingColumns, type CheckedQuery } from "./probe.ts";
import { type QueryResult, selectRows } from "./select_rows.ts";
import { openDatabase } from "./sqlite.ts";
import { Table } from "./table.ts";

/** The tables `animals` and `data`, with just what one query reads. */
export class Database {
  readonly data?: DataTable;
  readonly #query: CheckedQuery;
  readonly #sqlite = openDatabase();
  readonly #animals?: Table;
  /** For each of `ANIMAL_COLUMNS`, its index in a row, if it is stored. */
  readonly #animalIndexes: (number | undefined)[];

  constructor(
    query: CheckedQuery,
    messages: Messages,
    tables: ("animals" | "data")[] = ["animals", "data"],
  ) {
    this.#query = query;
    // A large sort would otherwise spill to a temporary file.
    this.#sqlite.exec("PRAGMA temp_store = MEMORY; BEGIN");
    if (
      query.readsAnimals || (query.readsSchema && tables.includes("animals"))
    ) {
      // As TEXT, the name 7 equals both 7 and '7'.
      this.#animals = new Table(this.#sqlite, "animals", query, " TEXT");
    }
    this.#animalIndexes = ANIMAL_COLUMNS.map((name) =>
      this.#animals?.addColumn(name)
    );
    if (query.readsData || query.readsSchema) {
      const table = new Table(this.#sqlite, "data", query);
      this.data = new DataTable(table, messages);
    }
  }

  /** Adds a row to `animals` for each leaf of a record. */
  addAnimals(record: TreeNode): void {
    const table = this.#animals;
    if (table === undefined || !this.#query.readsAnimals) return;
    forEachBranch(record, (branch) => {
      if (!branch.isLeaf) return;
      const names = toAnimalRow(branch);
      this.#animalIndexes.forEach((index, column) => {
        if (index !== undefined) table.row[index] = names[column];
      });
      table.insert();
    });
  }

  runQuery(): QueryResult {
    const isEmpty = this.data?.table.columns.size === 0;
    this.#animals?.finish();
    this.data?.finish();
    this.#sqlite.exec("COMMIT");
    if (isEmpty) addMissingColumns(this.#sqlite, this.#query);
    const tables = [this.#animals ?? [], this.data?.table ?? []].flat();
    return selectRows(this.#sqlite, this.#query.text, tables);
  }
}
