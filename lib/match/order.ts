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

export const ISO_DATE = /^\d{4}-\d\d/;
/** What stands between the date and the time. Programs write a `T` or a space. */
const TIME_SEPARATOR = /(?<=^\d{4}-\d\d-\d\d)[t ](?=\d)/;
const LEADING_NUMBER = /^[+-]?\d*\.?\d+/;

/**
 * Compares with a value in the first way that suits both sides: as numbers, as
 * instants, as versions, and unless either is a number, as text.
 */
export function comparerFor(value: string): Comparer {
  const compareByMeaning = meaningComparerFor(value);
  const compareAsText = textComparerFor(value);
  return (text, kind) =>
    compareByMeaning(text, kind) ?? compareAsText(text, kind);
}

/**
 * Tests whether a scalar is compared with a value as text, although the numbers that
 * they start with are in the other order, as those of `85.5%` and `100%` are. There
 * is no test for a value to which that cannot happen.
 */
export function misorderTestFor(
  value: string,
): ((text: string, kind: Kind) => boolean) | undefined {
  const number = LEADING_NUMBER.exec(value)?.[0];
  if (number === undefined || isNumber(value.trimEnd())) return undefined;
  const compareByMeaning = meaningComparerFor(value);
  const compareAsText = textComparerFor(value);
  return (text, kind) => {
    const own = LEADING_NUMBER.exec(text)?.[0];
    if (own === undefined || compareByMeaning(text, kind) !== undefined) {
      return false;
    }
    return compareNumbers(own, number) * (compareAsText(text, kind) ?? 0) < 0;
  };
}

function meaningComparerFor(value: string): Comparer {
  const trimmed = value.trimEnd();
  const isNumeric = isNumber(trimmed);
  const number = Number(trimmed);
  const instant = toInstant(trimmed);
  const version = toVersion(trimmed);

  return (text, kind) => {
    // This saves the slower `isNumber` for two numbers that differ as doubles.
    const difference = isNumeric && kind === "number" && Number(text) - number;
    if (difference) return difference;
    if (isNumeric && isNumber(text)) return compareNumbers(text, trimmed);
    if (kind === "number") return undefined;
    const ownInstant = instant && toInstant(text);
    if (ownInstant) return compareParts(ownInstant, instant);
    const ownVersion = version && toVersion(text);
    return ownVersion && compareVersions(ownVersion, version);
  };
}

function textComparerFor(value: string): Comparer {
  if (isNumber(value.trimEnd())) return () => undefined;
  const withT = (text: string) => text.replace(TIME_SEPARATOR, "T");
  const normalize = ISO_DATE.test(value) ? withT : (text: string) => text;
  const normal = normalize(value);
  return (text, kind) =>
    kind === "number" ? undefined : compareText(normalize(text), normal);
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
