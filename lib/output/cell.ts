import type { JsonView } from "../json/json_view.ts";
import {
  isUnfolded,
  keyText,
  type Literal,
  type OutputValue,
  unfold,
} from "../json/output_value.ts";

/**
 * A value in a row. It holds no position in the input, so it can outlive a
 * batch. A number or a boolean is as it is to be written.
 */
export type Cell = null | string | Literal | NestedCell;

/** An object if it has keys, and else a list. */
export interface NestedCell {
  keys: string[] | undefined;
  values: Cell[];
}

export function toCell(json: JsonView, edited: OutputValue): Cell {
  const value = unfold(json, edited);
  if (isUnfolded(value)) {
    return {
      keys: value.keys?.map((key) => keyText(json, key)),
      values: value.values.map((each) => toCell(json, each)),
    };
  }
  if (typeof value !== "number") return value;
  const kind = json.kind(value);
  if (kind === "string") return json.text(value);
  return kind === "null" ? null : { literal: json.text(value) };
}

export function isNested(cell: Cell): cell is NestedCell {
  return cell !== null && typeof cell === "object" && "values" in cell;
}

/** For CSV and tables, in which a list or an object is the text of its JSON. */
export function flatten(cell: Cell): Exclude<Cell, NestedCell> {
  return isNested(cell) ? toJson(cell) : cell;
}

/** For js, json and ndjson. */
export function toOutputValue(cell: Cell): OutputValue {
  if (!isNested(cell)) return cell ?? { literal: "null" };
  return { keys: cell.keys, values: cell.values.map(toOutputValue) };
}

function toJson(cell: Cell): string {
  if (cell === null || typeof cell === "string") return JSON.stringify(cell);
  if (!isNested(cell)) return cell.literal;
  const { keys, values } = cell;
  if (keys === undefined) return `[${values.map(toJson)}]`;
  const members = keys.map((key, index) =>
    `${toJson(key)}:${toJson(values[index])}`
  );
  return `{${members}}`;
}
