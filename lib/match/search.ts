// Searches plain JSON, whatever its nodes may be.
import type { KeyPath } from "../json/events.ts";
import { type JsonView, NONE, textOf } from "../json/json_view.ts";
import { TreeNode } from "../tree/node.ts";
import { TreeSchema } from "../tree/schema.ts";
import { clueOf, createNodeTest, type Criteria } from "./node_matcher.ts";
import type { TextPattern } from "./pattern.ts";

/** Judges a value, and ends the search with any result that is truthy. */
export type Visitor<Result> = (
  json: JsonView,
  at: number,
  path: KeyPath,
) => Result | undefined;

export interface SearchOptions {
  /** Rules out the values whose JSON does not match it. */
  clue?: RegExp;
  skipped?: readonly { at: number }[];
  /** The path of the value that is searched. */
  path?: KeyPath;
}

const FLAT = new TreeSchema([]);

/** Visits all that is inside a value, and returns the first result. */
export function findIn<Result>(
  json: JsonView,
  value: number,
  visit: Visitor<Result>,
  { clue, skipped, path = [] }: SearchOptions = {},
): Result | undefined {
  const first = json.first(value);
  if (first === NONE || !mayHold(json, value, clue)) return undefined;
  const isObject = json.kind(value) === "object";
  for (let at = first; at !== NONE; at = json.next(value, at)) {
    if (skipped?.some((each) => each.at === at)) continue;
    const below = [...path, isObject ? json.key(at) : undefined];
    const result = visit(json, at, below) ||
      findIn(json, at, visit, { clue, skipped, path: below });
    if (result) return result;
  }
  return undefined;
}

export function mayHold(json: JsonView, at: number, clue?: RegExp): boolean {
  const source = clue && json.source?.(at);
  return source === undefined || clue!.test(source);
}

/** Any value as a node with no children, so that a test can be tried on it. */
export function asLeaf(
  json: JsonView,
  at: number,
  schema: TreeSchema = FLAT,
): TreeNode {
  return TreeNode.readRecord({ json, schema }, at, "list");
}

export function keyHas({ test }: TextPattern, path: KeyPath): boolean {
  const key = path.at(-1);
  return key !== undefined && test(key);
}

export function scalarHas(
  { test }: TextPattern,
  json: JsonView,
  at: number,
): boolean {
  const text = textOf(json, at);
  return text !== undefined && test(text);
}

/** Whether any way to read some values as a tree could give a match. */
export function couldMatch(
  json: JsonView,
  values: readonly number[],
  { pattern, conditions }: Criteria,
): boolean {
  const isAnywhere = (visit: Visitor<boolean>, clue?: RegExp) =>
    values.some((at) =>
      visit(json, at, []) || findIn(json, at, visit, { clue })
    );

  const hasPattern = !pattern || isAnywhere(
    (json, at, path) => keyHas(pattern, path) || scalarHas(pattern, json, at),
    pattern.clue,
  );
  if (!hasPattern || conditions.length === 0) return hasPattern;
  const test = createNodeTest({ conditions });
  return isAnywhere(
    (json, at) => test(asLeaf(json, at)),
    clueOf({ conditions }),
  );
}
