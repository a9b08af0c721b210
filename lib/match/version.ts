import { compareNumbers, compareParts, compareText } from "./compare.ts";

/** `v1.10.0-rc.1+5` has the parts 1, 10 and 0, and the suffix `-rc.1`. */
export interface Version {
  parts: string[];
  suffix: string;
}

/** `1.10.0-rc`, `v1.9-rc`, or a number that could start a version, as `1.9`. */
const VERSION =
  /^(?:v?\d+(?:\.\d+){2,}|v\d+(?:\.\d+)?(?=$|[-+])|\d+(?:\.\d+)?$)/;
const DIGITS = /^\d+$/;

export function toVersion(text: string): Version | undefined {
  const [start] = VERSION.exec(text) ?? [];
  if (start === undefined) return undefined;
  const [suffix] = text.slice(start.length).split("+");
  return { parts: start.replace("v", "").split("."), suffix };
}

/**
 * The order of SemVer 2.0.0. Any other suffix, such as `.Final`, is compared as
 * text.
 */
export function compareVersions(a: Version, b: Version): number {
  return compareParts(a.parts, b.parts) || compareSuffixes(a.suffix, b.suffix);
}

function compareSuffixes(a: string, b: string): number {
  if (!a.startsWith("-")) return b.startsWith("-") ? 1 : compareText(a, b);
  if (!b.startsWith("-")) return -1;

  const [first, second] = [a.slice(1).split("."), b.slice(1).split(".")];
  const difference = first.slice(0, second.length)
    .map((identifier, index) => compareIdentifiers(identifier, second[index]))
    .find((comparison) => comparison !== 0);
  return difference ?? first.length - second.length;
}

/** In a pre-release, numbers come before words. */
function compareIdentifiers(a: string, b: string): number {
  if (DIGITS.test(a)) return DIGITS.test(b) ? compareNumbers(a, b) : -1;
  return DIGITS.test(b) ? 1 : compareText(a, b);
}
