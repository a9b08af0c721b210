import { isContainer, type JsonView, membersOf } from "../json/json_view.ts";
import type { Literal, OutputValue } from "../json/output_value.ts";
import { type FoundValue, isPosition } from "../match/find_values.ts";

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

export function toCell(json: JsonView, value: FoundValue): Cell {
  return isPosition(value) ? readCell(json, value) : value;
}

function readCell(json: JsonView, at: number): Cell {
  const kind = json.kind(at);
  if (kind === "string") return json.text(at);
  if (kind === "null") return null;
  if (!isContainer(kind)) return { literal: json.text(at) };
  const members = membersOf(json, at);
  return {
    keys: kind === "object" ? members.map((each) => json.key(each)) : undefined,
    values: members.map((each) => readCell(json, each)),
  };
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
