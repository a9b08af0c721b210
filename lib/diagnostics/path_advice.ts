// Works out which path the user meant by one that no node has.
import type { Intent } from "../intent.ts";
import { escapeOperators } from "../match/condition.ts";
import type { Field } from "../match/field.ts";
import { nearest } from "../text/nearest.ts";
import { shorten } from "../text/shorten.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import {
  divideAtAccessor,
  divisionsOf,
  formatPath,
  hasAccessor,
  LENGTH,
  OWN_KEY_PATH,
  parsePath,
} from "../tree/path.ts";

/** What the nodes of an input do have. */
export interface KnownPaths {
  all: Set<string>;
  /** Those that lead to a list. */
  lists: Set<string>;
  /** Whether any node is an entry of a map. */
  hasEntries: boolean;
}

/** A message names at most this many paths. */
const MAX_NAMED_PATHS = 8;
const LOOK_UP = "looking up the paths with --outline";
/** What jq and JSONPath write, as in `$.tests[0].state` or `.tests[]`. */
const FOREIGN_SYNTAX = /^\$?\.|\[(?:-?\d+|\*)?\]/g;
/** How other languages ask for a length, as in `bikes.length` or `bikes | length`. */
const FOREIGN_LENGTH = /^(.+?)\s*[.|]\s*(?:length|size|count)$/i;
/** An index that is written as a key, as in `ft.0`. */
const DOTTED_INDEX = /(?:^|\.)(-?\d+)(?=$|\.)/;
/** What people call the key of a map's entry. */
const WORDS_FOR_KEY = ["name", "key"];

/**
 * Some flags read `[0]` as part of a key, as in `--root=pages[0]`. For such a path,
 * this gives a remark to add to the message that says it is missing.
 */
export function remarkOnAccessors(paths: readonly string[]): string {
  return paths.some(hasAccessor)
    ? "; @key, @length and [N] work only in --where, --field, --count-by, and --pick with -r, csv or table"
    : "";
}

/**
 * The path that was likely meant, if any was, and words that can follow "try". They
 * name that path, or else some that there are.
 */
export function advisePath(
  field: Field,
  known: KnownPaths,
  intent: Intent,
): { meant?: string; remedy: string } {
  const missing = field.path;
  const meant = pathWithAccessor(missing, known) ??
    nearestPath(missing, [...known.all]);
  if (meant === undefined) {
    const paths = [...known.hasEntries ? [OWN_KEY_PATH] : [], ...known.all];
    const some = paths.slice(0, MAX_NAMED_PATHS).map((path) =>
      spellFor(field, shorten(path), intent)
    ).join(", ");
    return { remedy: some ? `${LOOK_UP}, or one of these: ${some}` : LOOK_UP };
  }
  if (isAtAnyDepth(missing)) {
    const path = ANY_DEPTH + formatPath(parsePath(meant).slice(-1));
    return { meant: path, remedy: describePath(path, field, intent) };
  }
  // `--where='results.year>2000'` tests the object around the results, which has
  // no `title`. The path `results.title` would give the titles of every year.
  const isInTestedList = intent.namedFields.tested.flatMap(({ path }) =>
    divisionsOf(path)
  )
    .some(([list]) => known.lists.has(list) && meant === `${list}.${missing}`);
  if (isInTestedList) return { remedy: LOOK_UP };
  return { meant, remedy: describePath(meant, field, intent) };
}

/** Words that can follow "try", for the path that was meant by a field. */
export function describePath(
  path: string,
  field: Field,
  intent: Intent,
): string {
  return `the path ${spellFor(field, path, intent)}`;
}

/** Writes a path as the flag that names a field takes it. */
function spellFor(field: Field, path: string, { selection }: Intent): string {
  const isInCondition = selection.criteria?.conditions.some((each) =>
    each.field === field
  );
  return isInCondition ? escapeOperators(path) : path;
}

/**
 * Gives `@key` for the `name` of a map's entry, `bikes.@length` for
 * `bikes.length`, `ft[0]` for `ft.0`, and `bikes[0]` for the misspelt `bkies[0]`.
 */
function pathWithAccessor(
  missing: string,
  { all, lists, hasEntries }: KnownPaths,
): string | undefined {
  if (hasEntries && WORDS_FOR_KEY.includes(missing.toLowerCase())) {
    return OWN_KEY_PATH;
  }

  const measured = FOREIGN_LENGTH.exec(missing)?.[1];
  if (measured !== undefined && lists.has(measured)) {
    return `${measured}.${LENGTH}`;
  }

  const index = DOTTED_INDEX.exec(missing);
  if (index && lists.has(missing.slice(0, index.index) || ".")) {
    return missing.replace(DOTTED_INDEX, "[$1]");
  }

  const before = divideAtAccessor(missing)?.before;
  if (before === undefined || before === "." || all.has(before)) {
    return undefined;
  }
  const meant = nearestPath(before, [...lists]);
  return meant && meant + missing.slice(before.length);
}

/**
 * The existing path that a typed one most likely meant. In order, that is:
 *
 * 1. an end of it: `state` for `suites.tests.state`, which starts above the
 *    nodes;
 * 2. a path that ends in it: `http.status` for `status`;
 * 3. a path spelled nearly like an end of it: `level` for `levle`;
 * 4. a path whose last key is spelled nearly like its own: `http.code` for
 *    `cdoe`.
 */
export function nearestPath(
  typed: string,
  paths: string[],
): string | undefined {
  const steps = typed.replace(FOREIGN_SYNTAX, "").toLowerCase().split(".");
  const ends = steps.map((_, index) => steps.slice(index).join("."));
  const byFolded = new Map(paths.map((path) => [path.toLowerCase(), path]));
  const folded = [...byFolded.keys()];
  const [meant] = [
    ...ends.filter((end) => byFolded.has(end)),
    ...folded.filter((path) => path.endsWith(`.${ends[0]}`)),
    ...ends.flatMap((end) => nearest(end, folded) ?? []),
    ...folded.filter((path) =>
      nearest(steps.at(-1)!, path.split(".").slice(-1))
    ),
  ];
  return byFolded.get(meant);
}
