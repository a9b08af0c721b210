/** The step `*`: each value of an object, or each element of a list. */
export const EACH = null;

/** A key, or `EACH`. */
export type Step = string | typeof EACH;

// A separator counts only after an even number of backslashes.
const COMMA = /,(?<=(?:^|[^\\])(?:\\\\)*,)/;
const DOT = /\.(?<=(?:^|[^\\])(?:\\\\)*\.)/;
const ITSELF = ".";

export function splitPaths(text: string): string[] {
  return text.split(COMMA);
}

export function parsePath(text: string): Step[] {
  if (text === ITSELF) return [];
  return text.split(DOT)
    .map((step) => step === "*" ? EACH : step.replace(/\\([\\.,*])/g, "$1"));
}

export function formatPath(steps: readonly Step[]): string {
  if (steps.length === 0) return ITSELF;
  const escaped = steps.map((step) => step?.replace(/[\\.,*]/g, "\\$&") ?? "*");
  return escaped.join(".");
}

/** Each way to cut a path in two: `a.b.c` gives `a`, `b.c` and `a.b`, `c`. */
export function divisionsOf(path: string): [start: string, rest: string][] {
  const steps = parsePath(path);
  return steps.slice(1).map((_, index) => [
    formatPath(steps.slice(0, index + 1)),
    formatPath(steps.slice(index + 1)),
  ]);
}

/** Writes keys as a path. An element of a list has no key, and becomes `*`. */
export function formatKeyPath(keys: readonly (string | undefined)[]): string {
  return formatPath(keys.map((key) => key ?? EACH));
}

/**
 * As `formatKeyPath`, but `tags.k` and not `tags.*.k`, as `--where` takes it.
 */
export function formatFieldPath(keys: readonly (string | undefined)[]): string {
  return formatPath(keys.filter((key) => key !== undefined));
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

/** Keys match in any letter case, and with any spaces around them. */
export function foldKey(key: string): string {
  return key.trim().toLowerCase();
}

/** Whether the last step of some keys leads to an element of a list. */
export function endsInList(keys: readonly (string | undefined)[]): boolean {
  return keys.at(-1) === undefined;
}
