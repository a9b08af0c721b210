import type { Messages } from "../host.ts";
import type { JsonView } from "../json/json_view.ts";
import {
  isUnfolded,
  keyText,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";
import { toCell } from "../output/cell.ts";
import { UserError } from "../user_error.ts";
import { quoteName, toSqlName, uniqueNamer } from "./names.ts";
import type { Table } from "./table.ts";
import { toSqlValue } from "./to_sql_value.ts";

/** The column of a record that is no object. */
const ROOT_NAME = "value";
/** Every path is kept, read or not, so that an error can list the columns. */
const MAX_PATHS = 2e6;

/** A place in the data. It gets a column when it first holds a plain value. */
interface Path {
  parent?: Path;
  key?: string;
  children?: Map<string, Path>;
  /** `isBlank` is true while the column has held only `null`, `{}` and `[]`. */
  column?: { name: string; index?: number; isBlank: boolean };
}

/**
 * One object, flattened: the indexes of the cells that it filled, and its lists
 * of objects. Each element of those makes a row that repeats these cells.
 */
interface Flattened {
  cells: number[];
  lists: [Path, OutputValue[]][];
}

/** The table `data`: any JSON, flattened to dotted paths. */
export class DataTable {
  readonly #root: Path = {};
  readonly #paths = [this.#root];
  readonly #uniqueName = uniqueNamer();

  constructor(readonly table: Table, readonly messages: Messages) {}

  addRows(json: JsonView, record: OutputValue): void {
    this.#add(json, record, true, this.#root);
  }

  /** Adds the columns of a record that may give no rows. */
  addColumns(json: JsonView, record: OutputValue): void {
    this.#add(json, record, false, this.#root);
  }

  finish(): void {
    if (this.table.columns.size === 0) this.table.addColumn(ROOT_NAME);
    // `"address": null` needs no column beside `address.city`.
    const placeholders = this.#paths
      .flatMap(({ column, children }) =>
        column?.isBlank && children ? column.name : []
      );
    this.table.finish(placeholders);
  }

  #add(
    json: JsonView,
    record: OutputValue,
    hasRows: boolean,
    path: Path,
  ): void {
    const flattened: Flattened = { cells: [], lists: [] };
    this.#split(json, record, path, flattened);
    if (hasRows && flattened.lists.length === 0) this.table.insert();
    for (const [listPath, elements] of flattened.lists) {
      for (const element of elements) {
        this.#add(json, element, hasRows, listPath);
      }
    }
    for (const index of flattened.cells) this.table.row[index] = null;
  }

  #split(
    json: JsonView,
    edited: OutputValue,
    path: Path,
    flattened: Flattened,
  ): void {
    const value = unfold(json, edited);
    let isBlank = typeof value === "number" && json.kind(value) === "null";
    if (isUnfolded(value)) {
      const { keys, values } = value;
      keys?.forEach((key, index) => {
        const child = this.#childOf(path, keyText(json, key));
        this.#split(json, values[index], child, flattened);
      });
      if (keys?.length) return;
      const elements = values.flatMap((each) => elementsOf(json, each));
      if (elements.some((each) => kindOf(json, each) === "object")) {
        return void flattened.lists.push([path, elements]);
      }
      isBlank = elements.length === 0;
    }
    const column = path.column ??= this.#addColumn(path);
    column.isBlank &&= isBlank;
    if (column.index === undefined) return;
    const isEmptyObject = isUnfolded(value) && value.keys !== undefined;
    this.table.row[column.index] = isEmptyObject
      ? null
      : toSqlValue(toCell(json, value));
    flattened.cells.push(column.index);
  }

  #childOf(parent: Path, key: string): Path {
    let child = parent.children?.get(key);
    if (child) return child;
    if (this.#paths.push(child = { parent, key }) > MAX_PATHS) {
      throw new UserError(
        `--sql cannot hold over ${MAX_PATHS} different paths`,
        {
          remedy:
            "giving --root=KEY.*, if the keys under KEY are ids or other data",
        },
      );
    }
    (parent.children ??= new Map()).set(key, child);
    return child;
  }

  #addColumn(path: Path): NonNullable<Path["column"]> {
    const keys: string[] = [];
    for (let at = path; at.parent; at = at.parent) keys.push(at.key!);
    const dotted = keys.length === 0 ? ROOT_NAME : keys.reverse().join(".");
    const name = this.#uniqueName(toSqlName(dotted));
    if (name !== dotted) {
      this.messages.warn({
        message:
          `the path ${JSON.stringify(dotted)} has the column ${
            quoteName(name)
          }, ` +
          "as its own name is taken, or is not valid in SQL",
      });
    }
    return { name, index: this.table.addColumn(name), isBlank: true };
  }
}

/** A value, or the elements of a list and of the lists in it. */
function elementsOf(
  json: JsonView,
  value: OutputValue,
): OutputValue | OutputValue[] {
  if (kindOf(json, value) !== "list") return value;
  const list = unfold(json, value);
  return isUnfolded(list)
    ? list.values.flatMap((each) => elementsOf(json, each))
    : [];
}

function kindOf(json: JsonView, value: OutputValue): string {
  if (typeof value === "number") return json.kind(value);
  const edited = unfold(json, value);
  return isUnfolded(edited) && edited.keys === undefined ? "list" : "object";
}
