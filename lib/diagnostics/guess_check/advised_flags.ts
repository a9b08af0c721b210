// Builds the flags that the detectors advise. Advice that has `--children`
// turns the guess off, so it has to repeat all the guessed flags that should
// stay.
import { type GuessedReading, toGuessedFlags } from "../../guess/reading.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import { endsInList, formatKeyPath } from "../../tree/path.ts";
import type { Route } from "./detector.ts";

/**
 * The guessed flags with one more `--root` or `--children`, so that the list or
 * map in which some member was found is read too.
 */
export function flagsAlsoReading(
  reading: GuessedReading,
  flag: "roots" | "children",
  member: KeyPath,
): string[] {
  const paths = [...reading[flag]!.filter(Boolean), pathOfListAround(member)];
  return toGuessedFlags({ ...reading, [flag]: paths });
}

/**
 * Flags that make a node of every key and every element, and that keep the
 * document around what matches. They reach a match wherever it is.
 *
 * @param searchesValues Whether the pattern is to be tried on values too.
 */
export function flagsReadingEveryKey(
  { output }: Intent,
  searchesValues: boolean = false,
): string[] {
  return [
    "--any-level",
    "--children=*",
    ...searchesValues ? ["--field=**"] : [],
    "--keep-shape",
    // The leaves are single scalars here, so the rows must be what matches.
    ...output.hasRows ? ["--rows=nodes"] : [],
  ];
}

/** The guessed flags, changed so that the leaves are at the end of a route. */
export function flagsWithLeavesAt(
  reading: GuessedReading,
  route: Route,
): string[] {
  // Under `--children=tests` a suite with no tests would be a leaf too, and
  // under `--children=tests,tests` it is not.
  const paths = route.length > 1 ? route : [...route, ...route];
  return toGuessedFlags({ ...reading, children: [paths.join(",")] });
}

/**
 * The path, as `--root` and `--children` take it, of the list or map that a
 * member is in: `hooks` for an element of that list, and `deps.*` for an entry
 * of that map.
 */
export function pathOfListAround(member: KeyPath): string {
  const container = member.slice(0, -1);
  const isListUnderKey = endsInList(member) &&
    member.at(-2) !== undefined;
  return formatKeyPath(isListUnderKey ? container : [...container, undefined]);
}
