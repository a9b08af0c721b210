import type { Kind } from "../json/json_view.ts";
import { compareNumbers, compareText, isNumber } from "./compare.ts";

/**
 * Says whether a scalar comes before (negative) or after (positive) some value,
 * or returns `undefined` if the two have no order.
 */
export type Comparer = (text: string, kind: Kind) => number | undefined;

const ZONED_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))? ?(?:Z|([+-]\d\d):?(\d\d)?)$/i;
/** `1.10.0`, `v1.10.0-rc`, or a number that could start one, as `1.10`. */
const DOTTED = /^(?:v?(\d+(?:\.\d+){2,})(.*)|(\d+(?:\.\d+)?))$/;

/**
 * Compares with a value in the first way that suits both sides: as numbers, as
 * instants, as dotted numbers, and unless either is a number, as text.
 */
export function comparerFor(value: string): Comparer {
  const trimmed = value.trimEnd();
  const isNumeric = isNumber(trimmed);
  const instant = toInstant(trimmed);
  const dotted = toDotted(trimmed);

  return (text, kind) => {
    if (isNumeric && isNumber(text)) return compareNumbers(text, trimmed);
    if (kind === "number") return undefined;
    const ownInstant = instant && toInstant(text);
    if (ownInstant) return compareParts(ownInstant, instant);
    const ownDotted = dotted && toDotted(text);
    if (ownDotted) {
      return compareParts(ownDotted.parts, dotted.parts) ||
        compareText(ownDotted.suffix, dotted.suffix);
    }
    return isNumeric ? undefined : compareText(text, value);
  };
}

/** The whole seconds, and apart from them the fraction, which Date cuts. */
function toInstant(text: string): string[] | undefined {
  const match = ZONED_TIME.exec(text);
  if (match === null) return undefined;
  const [, date, time, seconds = "", fraction = "0", hours, minutes] = match;
  const zone = hours ? `${hours}:${minutes ?? "00"}` : "Z";
  const whole = Date.parse(`${date}T${time}${seconds}${zone}`);
  return isNaN(whole) ? undefined : [`${whole}`, `0.${fraction}`];
}

function toDotted(
  text: string,
): { parts: string[]; suffix: string } | undefined {
  const [, long, suffix = "", short] = DOTTED.exec(text) ?? [];
  const parts = (long ?? short)?.split(".");
  return parts && { parts, suffix };
}

/** The first pair of numbers that differ decides. A missing one is 0. */
function compareParts(a: string[], b: string[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const comparison = compareNumbers(a[index] ?? "0", b[index] ?? "0");
    if (comparison !== 0) return comparison;
  }
  return 0;
}
