import { isContainer, type JsonView, membersOf } from "./json_view.ts";

/**
 * A value to print. A number is a position in the input, so what was not edited
 * is never built. A string is new text. A counted person, for one, is
 * `{ keys: [6, 12], values: ["Cy [1]", 12] }`.
 */
export type OutputValue = number | string | Literal | Container | Deferred;

/** New text, or the position of the member whose key this is. */
export type OutputKey = string | number;

/** A number or `null`, as it is to be written. */
export interface Literal {
  literal: string;
}

/** An object if it has keys, and else a list. */
export interface Container {
  keys: OutputKey[] | undefined;
  values: OutputValue[];
}

/** A value that is built a level at a time, as the printer reaches it. */
export interface Deferred {
  toValue(): OutputValue;
}

export function keyText(json: JsonView, key: OutputKey): string {
  return typeof key === "string" ? key : json.key(key);
}

/** One level of a list or an object, edited or not. Scalars come back as is. */
export function unfold(
  json: JsonView,
  value: OutputValue,
): Exclude<OutputValue, Deferred> {
  if (typeof value === "object") {
    return "toValue" in value ? unfold(json, value.toValue()) : value;
  }
  if (typeof value === "string" || !isContainer(json.kind(value))) return value;
  const values = membersOf(json, value);
  return { keys: json.kind(value) === "object" ? values : undefined, values };
}

export function isUnfolded(value: OutputValue): value is Container {
  return typeof value === "object" && "values" in value;
}
