import type { JsonView } from "../json/json_view.ts";
import {
  type Container,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";
import type { Envelope } from "../records/envelope.ts";
import {
  ANIMAL_COLUMNS,
  forEachBranch,
  toAnimalRow,
} from "../tree/branches.ts";
import type { TreeNode } from "../tree/node.ts";
import { DataTable } from "./data_table.ts";
import { openDatabase } from "./open_database.ts";
import { addMissingColumns, tablesRead } from "./probe.ts";
import { type Result, selectRows } from "./select_rows.ts";
import { type Statement, toStatement } from "./statement.ts";
import { Table } from "./table.ts";

/** Records as they were before the filter. */
export interface Origin {
  json: JsonView;
  positions: number[];
  envelope?: Envelope;
  isFiltered: boolean;
}

/** One query, and a database in memory with just what it reads. */
export class Query {
  readonly readsAnimals: boolean;
  readonly #statement: Statement;
  readonly #database = openDatabase();
  readonly #animals?: Table;
  readonly #places?: (number | undefined)[];
  readonly #data?: DataTable;

  constructor(sql: string, warn: (message: string) => void) {
    const statement = this.#statement = toStatement(sql);
    const tables = tablesRead(statement);
    this.readsAnimals = tables.has("animals");
    // A large sort would otherwise spill to a temporary file.
    this.#database.exec("PRAGMA temp_store = MEMORY; BEGIN");
    if (this.readsAnimals || statement.readsSchema) {
      // As TEXT, the name 7 equals both 7 and '7'.
      this.#animals = new Table(this.#database, "animals", statement, " TEXT");
      this.#places = ANIMAL_COLUMNS.map((name) =>
        this.#animals?.addColumn(name)
      );
    }
    if (tables.has("data") || statement.readsSchema) {
      this.#data = new DataTable(
        new Table(this.#database, "data", statement),
        warn,
      );
    }
  }

  add(kept: Iterable<TreeNode>, origin: Origin): void {
    const values: OutputValue[] = [];
    for (const record of kept) {
      if (this.readsAnimals) this.#addAnimals(record, this.#animals!);
      if (this.#data) values.push(record.toValue());
    }
    const add = (records: OutputValue[], hasRows: boolean) =>
      asWritten(records, origin)
        .forEach((record) => this.#data?.add(origin.json, record, hasRows));
    // A filter must not turn a valid column into an unknown one.
    if (origin.isFiltered) add(origin.positions, false);
    if (!origin.isFiltered || values.length > 0) add(values, true);
  }

  run(): Result {
    const isEmpty = this.#data?.table.columns.size === 0;
    this.#animals?.finish();
    this.#data?.finish();
    this.#database.exec("COMMIT");
    if (isEmpty) addMissingColumns(this.#database, this.#statement);
    const tables = [this.#animals ?? [], this.#data?.table ?? []].flat();
    return selectRows(this.#database, this.#statement.text, tables);
  }

  #addAnimals(record: TreeNode, table: Table): void {
    forEachBranch(record, (branch) => {
      if (!branch.isLeaf) return;
      const names = toAnimalRow(branch);
      this.#places?.forEach((place, index) => {
        if (place !== undefined) table.row[place] = names[index];
      });
      table.insert();
    });
  }
}

/** The paths of `data` start at the top of the file, at any envelope. */
function asWritten(
  records: OutputValue[],
  { json, envelope }: Origin,
): OutputValue[] {
  if (envelope === undefined) return records;
  const { keys, values } = unfold(json, envelope.at) as Container;
  const list = { keys: undefined, values: records };
  return [{ keys, values: values.with(values.indexOf(envelope.list), list) }];
}
