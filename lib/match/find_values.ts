// Finds the values that a path leads to. Besides keys, a path can have:
//
//   score.ft[0]    one element of a list, from the end if the index is negative
//   bikes.@length  the number of members of a list or an object
//   **.image       a key at any depth
//
// A real key wins over each of these: in `{"ft[0]": 7, "ft": [2]}`, the path
// `ft[0]` leads to 7.
import type { KeyPath } from "../json/events.ts";
import {
  isContainer,
  type JsonView,
  membersOf,
  NONE,
} from "../json/json_view.ts";
import type { Literal } from "../json/output_value.ts";
import {
  type ActivePaths,
  anyEndsHere,
  FieldPaths,
  isAtAnyDepth,
} from "../tree/field_paths.ts";
import { divideAtAccessor, LENGTH } from "../tree/path.ts";
import { matcherOf, type PathMatcher } from "../tree/path_matcher.ts";

/**
 * A number is the position of a value in the input. Two results are not values
 * in the input, and so have no position: `@length` gives a literal, and `@key`,
 * which field.ts finds, gives a string.
 */
export type FoundValue = number | string | Literal;

/** What a search for `**.KEY` covers. Other paths ignore this. */
export interface Scope {
  /** The keys that lead to the value at which the search starts. */
  above?: KeyPath;
  /** Whether a value is left out, with all that is in it. */
  isSkipped?(at: number): boolean;
}

/** Returns what a path leads to from one value, in the document's order. */
export type Finder<Value = FoundValue> = (
  json: JsonView,
  at: number,
  scope?: Scope,
) => Value[];

export function finderOf(path: string): Finder {
  const findByKeys = keyFinderOf(path);
  const division = divideAtAccessor(path);
  if (division === undefined) return findByKeys;

  // For `score.ft[0].x`, these are `score.ft`, 0, `score.ft[0]` and `x`.
  const { before, accessor, upTo, rest } = division;
  const findFirst = accessor === LENGTH
    ? lengthFinderOf(before)
    : orElse(keyFinderOf(upTo), elementFinderOf(before, accessor));
  if (rest === undefined) return orElse(findByKeys, findFirst);

  const findRest = finderOf(rest);
  return orElse(
    findByKeys,
    (json, at, scope) =>
      findFirst(json, at, scope).filter(isPosition).flatMap((value) =>
        findRest(json, value)
      ),
  );
}

export function isPosition(value: FoundValue): value is number {
  return typeof value === "number";
}

/** Takes each step of a path as a key, or as `*`. Only `**.` is special. */
function keyFinderOf(path: string): Finder<number> {
  const matcher = matcherOf([path]);
  const findHere: Finder<number> = (json, at) => {
    const found: number[] = [];
    someAtPath(
      json,
      at,
      matcher.forValue(json, at),
      (value) => void found.push(value),
    );
    return found;
  };
  return isAtAnyDepth(path)
    ? orElse(findHere, anyDepthFinderOf(path))
    : findHere;
}

/** Visits the values at the end of a path, until one gives `true`. */
export function someAtPath(
  json: JsonView,
  value: number,
  matcher: PathMatcher<boolean>,
  visit: (at: number) => boolean | undefined,
): boolean {
  const isEndOfPath = matcher.targets.length > 0;
  if (isEndOfPath) return visit(value) === true;
  const isList = json.kind(value) === "list";
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const inner = isList
      ? matcher.intoElement()
      : matcher.intoMember(json, value, at);
    if (inner === undefined) continue;
    if (someAtPath(json, at, inner, visit)) return true;
    // An object has a key only once, and its other spellings then do not count.
    if (!isList && matcher.namesOneKey && !inner.isRespelled) return false;
  }
  return false;
}

function elementFinderOf(path: string, index: number): Finder<number> {
  const findLists = keyFinderOf(path);
  return (json, at, scope) =>
    findLists(json, at, scope).flatMap((list) =>
      json.kind(list) === "list" ? membersOf(json, list).at(index) ?? [] : []
    );
}

function lengthFinderOf(path: string): Finder {
  const findContainers = keyFinderOf(path);
  const findLength = orElse<FoundValue>(
    keyFinderOf(LENGTH),
    (json, at) =>
      isContainer(json.kind(at))
        ? [{ literal: `${membersOf(json, at).length}` }]
        : [],
  );
  return (json, at, scope) =>
    findContainers(json, at, scope).flatMap((value) => findLength(json, value));
}

function anyDepthFinderOf(path: string): Finder<number> {
  const paths = new FieldPaths([path]);
  return (json, start, { above = [], isSkipped } = {}) => {
    if (above.length === 0 && json.first(start) === NONE) return [];
    const found: number[] = [];

    function search(parent: number, active: ActivePaths): void {
      if (anyEndsHere(active)) found.push(parent);
      if (json.first(parent) === NONE) return;
      // In `{"a": [1, 2]}`, `**.a` finds the list, and not also 1 and 2.
      const unfinished = active.filter(({ goesDeeper }) => goesDeeper);
      const inElement = json.kind(parent) === "list" &&
        paths.into(unfinished, undefined);
      for (
        let at = json.first(parent);
        at !== NONE;
        at = json.next(parent, at)
      ) {
        const inner = inElement ||
          paths.intoMember(unfinished, json, parent, at);
        const mayHoldValue = inner.length > 0 || isContainer(json.kind(at));
        if (mayHoldValue && !isSkipped?.(at)) search(at, inner);
      }
    }

    search(start, paths.at(above));
    return found;
  };
}

/** The values of the first finder, or if it finds none, those of the second. */
function orElse<Value>(
  first: Finder<Value>,
  second: Finder<Value>,
): Finder<Value> {
  return (json, at, scope) => {
    const found = first(json, at, scope);
    return found.length > 0 ? found : second(json, at, scope);
  };
}
