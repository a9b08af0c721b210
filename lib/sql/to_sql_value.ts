import { type Cell, flatten } from "../output/cell.ts";
import type { SqlValue } from "./table.ts";

/** A cell as SQLite is to hold it. A list or an object becomes its JSON. */
export function toSqlValue(value: Cell): SqlValue {
  const cell = flatten(value);
  if (cell === null || typeof cell === "string") return cell;
  const { literal } = cell;
  const isBoolean = literal === "true" || literal === "false";
  return isBoolean ? BigInt(literal === "true") : numberToSqlValue(literal);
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
