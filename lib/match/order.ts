import type { Kind } from "../json/json_view.ts";
import {
  compareNumbers,
  compareParts,
  compareText,
  isNumber,
} from "./compare.ts";
import { compareVersions, toVersion } from "./version.ts";

/**
 * Says whether a scalar comes before (negative) or after (positive) some value,
 * or returns `undefined` if the two have no order.
 */
export type Comparer = (text: string, kind: Kind) => number | undefined;

const ZONED_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))? ?(?:Z|([+-]\d\d):?(\d\d)?)$/i;

/**
 * Compares with a value in the first way that suits both sides: as numbers, as
 * instants, as versions, and unless either is a number, as text.
 */
export function comparerFor(value: string): Comparer {
  const trimmed = value.trimEnd();
  const isNumeric = isNumber(trimmed);
  const instant = toInstant(trimmed);
  const version = toVersion(trimmed);

  return (text, kind) => {
    if (isNumeric && isNumber(text)) return compareNumbers(text, trimmed);
    if (kind === "number") return undefined;
    const ownInstant = instant && toInstant(text);
    if (ownInstant) return compareParts(ownInstant, instant);
    const ownVersion = version && toVersion(text);
    if (ownVersion) return compareVersions(ownVersion, version);
    return isNumeric ? undefined : compareText(text, value);
  };
}

/**
 * A time as its whole seconds and its fraction, which `Date` would cut to
 * milliseconds.
 */
function toInstant(text: string): string[] | undefined {
  const match = ZONED_TIME.exec(text);
  if (match === null) return undefined;
  const [, date, time, seconds = "", fraction = "0", hours, minutes] = match;
  const zone = hours ? `${hours}:${minutes ?? "00"}` : "Z";
  const whole = Date.parse(`${date}T${time}${seconds}${zone}`);
  return isNaN(whole) ? undefined : [`${whole}`, `0.${fraction}`];
}
