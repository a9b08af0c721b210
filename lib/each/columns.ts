// Makes a column of each field of the items. Under `--each='*'`, the entry
//
//   "ann": {"age": 7, "home": {"town": "Ash"}, "tags": ["a"]}
//
// has the columns `key`, `age`, `home.town` and `tags`.
import type { JsonView } from "../json/json_view.ts";
import {
  isUnfolded,
  keyText,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";
import { uniqueNamer } from "../sql/names.ts";
import type { TreeNode } from "../tree/node.ts";
import { EACH } from "../tree/path.ts";
import type { Items } from "./items.ts";

export interface Column {
  heading: string;
  /** Its place among the columns, which are in the order first seen. */
  index: number;
}

/** A place in the items. It gets a column when it holds anything but fields. */
interface Place {
  /** The keys from the item to here. */
  keys: string[];
  members: Map<string, Place>;
  column?: Column;
  /** Whether it has held anything but null and objects. */
  hasValue?: boolean;
}

const KEY_HEADING = "key";
const SCALAR_HEADING = "value";

export class Columns {
  readonly #all: Column[] = [];
  readonly #keyColumns: Column[];
  readonly #placesWithColumn: Place[] = [];
  readonly #top: Place = { keys: [], members: new Map() };
  readonly #uniqueName = uniqueNamer();
  readonly #onNew?: (column: Column) => void;

  constructor({ paths }: Items, onNew?: (column: Column) => void) {
    this.#onNew = onNew;
    const starCounts = paths.map(({ steps }) =>
      steps.filter((step) => step === EACH).length
    );
    this.#keyColumns = Array.from(
      { length: Math.max(...starCounts) },
      () => this.#add(KEY_HEADING),
    );
  }

  /**
   * The columns so far. `"home": null` needs no column of its own if another
   * item has `home.town`, so that one is left out.
   */
  toArray(): Column[] {
    const needless = new Set(
      this.#placesWithColumn
        .filter(({ hasValue, members }) => !hasValue && members.size > 0)
        .map(({ column }) => column),
    );
    return this.#all.filter((column) => !needless.has(column));
  }

  /** Visits the cells of an item's row, and adds the columns that are new. */
  forEachCell(
    item: TreeNode,
    visit: (column: Column, value: OutputValue) => void,
  ): void {
    const { json, item: { mapKeys } = { mapKeys: [] } } = item.context;
    mapKeys.forEach((key, index) => visit(this.#keyColumns[index], key));
    this.#flatten(json, item, this.#top, visit);
  }

  #flatten(
    json: JsonView,
    edited: OutputValue,
    place: Place,
    visit: (column: Column, value: OutputValue) => void,
  ): void {
    const value = unfold(json, edited);
    if (isUnfolded(value) && value.keys?.length) {
      return value.keys.forEach((key, index) => {
        const member = memberOf(place, keyText(json, key));
        this.#flatten(json, value.values[index], member, visit);
      });
    }
    if (place.column === undefined) {
      const { keys } = place;
      place.column = this.#add(keys.length ? keys.join(".") : SCALAR_HEADING);
      this.#placesWithColumn.push(place);
    }
    place.hasValue ||= isUnfolded(value)
      ? value.keys === undefined
      : json.kind(value as number) !== "null";
    visit(place.column, value);
  }

  #add(heading: string): Column {
    const index = this.#all.length;
    const column = { heading: this.#uniqueName(heading), index };
    this.#all.push(column);
    this.#onNew?.(column);
    return column;
  }
}

function memberOf({ keys, members }: Place, key: string): Place {
  return members.getOrInsertComputed(key, () => ({
    keys: [...keys, key],
    members: new Map(),
  }));
}
