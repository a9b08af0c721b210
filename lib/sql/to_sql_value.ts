import type { JsonView } from "../json/json_view.ts";
import { isUnfolded, type OutputValue, unfold } from "../json/output_value.ts";
import type { SqlValue } from "./table.ts";

/** A scalar, a list of scalars or an empty object, as SQLite is to hold it. */
export function toSqlValue(json: JsonView, value: OutputValue): SqlValue {
  if (isUnfolded(value)) return value.keys ? null : toJson(json, value);
  const [kind, text] = [json.kind(value as number), json.text(value as number)];
  if (kind === "number") return numberToSqlValue(text);
  if (kind === "boolean") return BigInt(text === "true");
  return kind === "null" ? null : text;
}

/**
 * A number stays text if SQLite could not hold it: `1e400`, or an integer over
 * 64 bits.
 */
function numberToSqlValue(text: string): SqlValue {
  const number = Number(text);
  if (!/\d/.test(text)) return isNaN(number) ? null : number;
  if (/[.e]/i.test(text)) {
    const vanishes = number === 0 && /^[^e]*[1-9]/i.test(text);
    return isFinite(number) && !vanishes ? number : text;
  }
  // A JavaScript number would be bound as REAL.
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : text;
}

function toJson(json: JsonView, edited: OutputValue): string {
  const value = unfold(json, edited);
  if (isUnfolded(value)) return `[${value.values.map((v) => toJson(json, v))}]`;
  const text = json.text(value as number);
  return json.kind(value as number) === "string" ? JSON.stringify(text) : text;
}
