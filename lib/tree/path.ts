import { unescapeControls } from "../text/escape.ts";
import { shorten } from "../text/shorten.ts";

/** The step `*`: each value of an object, or each element of a list. */
export const EACH = null;

/** A key, or `EACH`. */
export type Step = string | typeof EACH;

// A separator counts only after an even number of backslashes.
const COMMA = /,(?<=(?:^|[^\\])(?:\\\\)*,)/;
const DOT = /\.(?<=(?:^|[^\\])(?:\\\\)*\.)/;
const ESCAPE = /\\([\\.,*])/g;
const ITSELF = ".";

/** The step from an item of `--each` to the object that holds it. */
export const PARENT = "../";
/** The path to the key under which a node stands in a map. */
export const OWN_KEY_PATH = "@key";
/** The step to the number of members of a list or an object. */
export const LENGTH = "@length";

/** An accessor is `[0]`, `[-1]` or `.@length`, at the end of a step. */
const ACCESSOR = /(?:\.?\[(-?\d+)\]|(?:^|\.)@length)(?=$|[.[])/;

/** A path that is cut around its first `[N]` or `@length`, as `a.b[0].c` is. */
interface Division {
  /** `a.b`, or `.` if the path starts with the accessor. */
  before: string;
  /** The index 0. */
  accessor: number | typeof LENGTH;
  /** `a.b[0]`. */
  upTo: string;
  /** `c`, if anything follows. */
  rest?: string;
}

export function splitPaths(text: string): string[] {
  return text.split(COMMA);
}

export function parsePath(text: string): Step[] {
  return splitSteps(text).map((step) => parseStep(step));
}

/** The steps of a path as they are written, with their escapes. */
export function splitSteps(text: string): string[] {
  return text === ITSELF ? [] : text.split(DOT);
}

/** @param escape Matches a backslash, and captures the character it escapes. */
export function parseStep(text: string, escape: RegExp = ESCAPE): Step {
  return text === "*" ? EACH : text.replace(escape, "$1");
}

/** How many `../` a path starts with. */
export function parentsIn(path: string): number {
  return path.startsWith(PARENT) ? 1 + parentsIn(pathInParent(path)) : 0;
}

/** `../title` is `title` in the parent, and `../` is the parent itself. */
export function pathInParent(path: string): string {
  return path.slice(PARENT.length) || ITSELF;
}

/** Whether a path names something that is not in the text of an item. */
export function isOutsideItem(path: string): boolean {
  return path === OWN_KEY_PATH || path.startsWith(PARENT);
}

export function formatPath(steps: readonly Step[]): string {
  if (steps.length === 0) return ITSELF;
  const escaped = steps.map((step) => step?.replace(/[\\.,*]/g, "\\$&") ?? "*");
  return escaped.join(".");
}

export function divideAtAccessor(path: string): Division | undefined {
  const match = ACCESSOR.exec(path);
  if (match === null) return undefined;
  const end = match.index + match[0].length;
  return {
    before: path.slice(0, match.index) || ITSELF,
    accessor: match[1] === undefined ? LENGTH : Number(match[1]),
    upTo: path.slice(0, end),
    rest: path.slice(end).replace(/^\./, "") || undefined,
  };
}

/** Whether a path has `@key`, `@length` or `[N]`, which not every flag takes. */
export function hasAccessor(path: string): boolean {
  return path === OWN_KEY_PATH || ACCESSOR.test(path);
}

/**
 * Each way to cut a path in two: `a.b.c` gives `a`, `b.c` and `a.b`, `c`.
 * `a.@length` is not cut, as it is about `a` and not about what is in it.
 */
export function divisionsOf(path: string): [start: string, rest: string][] {
  const steps = parsePath(path);
  return steps.slice(1)
    .map((_, index): [string, string] => [
      formatPath(steps.slice(0, index + 1)),
      formatPath(steps.slice(index + 1)),
    ])
    .filter(([, rest]) => !startsWithAccessor(rest));
}

/** Whether a start from `divisionsOf` has no key, as that of `../a` has none. */
export function isOnlyDots(start: string): boolean {
  return /^\.*$/.test(start);
}

export function startsWithAccessor(path: string): boolean {
  return path === OWN_KEY_PATH || path.search(ACCESSOR) === 0;
}

/** Writes keys as a path. An element of a list has no key, and becomes `*`. */
export function formatKeyPath(keys: readonly (string | undefined)[]): string {
  return formatPath(keys.map((key) => key ?? EACH));
}

/**
 * As `formatKeyPath`, but `tags.k` and not `tags.*.k`, as `--where` takes it.
 */
export function formatFieldPath(keys: readonly (string | undefined)[]): string {
  return formatPath(withoutListSteps(keys));
}

/** As `formatFieldPath`, for a message. A long key is cut. */
export function describeKeys(keys: readonly (string | undefined)[]): string {
  return formatPath(withoutListSteps(keys).map(shorten));
}

/** Only the keys of a path, without its steps into lists. */
export function withoutListSteps(
  keys: readonly (string | undefined)[],
): string[] {
  return keys.filter((key) => key !== undefined);
}

/** Parses a path to nodes. `deps.*` leads to `deps`, and takes its entries. */
export function parseListPath(
  text: string,
): { steps: Step[]; takesEntries: boolean } {
  const steps = parsePath(text);
  const takesEntries = steps.at(-1) === EACH;
  return { steps: takesEntries ? steps.slice(0, -1) : steps, takesEntries };
}

/** `log.entries` and `entries.*` both end in the key `entries`. */
export function lastKeyOf(path: string): string | undefined {
  return parsePath(path).findLast((step) => step !== EACH);
}

/** Whether a path is one key, with no dot, star or escape in it. */
export function isPlainKey(text: string): boolean {
  return parsePath(text)[0] === text;
}

/**
 * Keys match in any letter case, and with any spaces around them. A control character
 * also matches the escape that it is printed as, such as `\t`.
 */
export function foldKey(key: string): string {
  const lower = key.toLowerCase();
  return (lower.includes("\\") ? unescapeControls(lower) : lower).trim();
}

/** Whether the last step of some keys leads to an element of a list. */
export function endsInList(keys: readonly (string | undefined)[]): boolean {
  return keys.at(-1) === undefined;
}
