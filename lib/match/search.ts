// Searches plain JSON for what a filter seeks, whatever its nodes may be.
import type { KeyPath } from "../json/events.ts";
import { type JsonView, NONE, textOf } from "../json/json_view.ts";
import { type NodeTest, TreeNode } from "../tree/node.ts";
import { TreeSchema } from "../tree/schema.ts";
import { clueOf, createNodeTest, type Criteria } from "./node_matcher.ts";
import type { TextPattern } from "./pattern.ts";

/** What to look for. */
export interface Search {
  /** Tests a value, which has a key if it is in an object. */
  isSought(json: JsonView, at: number, key: string | undefined): boolean;
  /** Rules out the values whose JSON does not match it. */
  clue?: RegExp;
}

/** The path to the first find inside a value, leaving out what is skipped. */
export function findIn(
  json: JsonView,
  parent: number,
  search: Search,
  skipped: readonly { at: number }[] = [],
): KeyPath | undefined {
  const first = json.first(parent);
  if (first === NONE || !mayHold(json, parent, search.clue)) return undefined;
  const isObject = json.kind(parent) === "object";
  for (let at = first; at !== NONE; at = json.next(parent, at)) {
    if (skipped.some((each) => each.at === at)) continue;
    const key = isObject ? json.key(at) : undefined;
    if (search.isSought(json, at, key)) return [key];
    const below = findIn(json, at, search, skipped);
    if (below) return [key, ...below];
  }
  return undefined;
}

export function mayHold(json: JsonView, at: number, clue?: RegExp): boolean {
  const source = clue && json.source?.(at);
  return source === undefined || clue!.test(source);
}

/** For the keys that have a pattern, the scalars that do, or both. */
export function searchForText(
  { test, clue }: TextPattern,
  where: "keys" | "scalars" | "both",
): Search {
  function isSought(json: JsonView, at: number, key?: string): boolean {
    if (where !== "scalars" && key !== undefined && test(key)) return true;
    const text = where === "keys" ? undefined : textOf(json, at);
    return text !== undefined && test(text);
  }
  return { isSought, clue };
}

/** For the values that would pass a test, if they were childless nodes. */
export function searchForNodes(
  test: NodeTest,
  clue?: RegExp,
  name?: string,
): Search {
  const schema = new TreeSchema([], name);
  return {
    isSought: (json, at) =>
      test(TreeNode.readRecord({ json, schema }, at, "list")),
    clue,
  };
}

/** Whether any way to read some values as a tree could give a match. */
export function couldMatch(
  json: JsonView,
  values: readonly number[],
  { pattern, conditions }: Criteria,
): boolean {
  const searches = pattern ? [searchForText(pattern, "both")] : [];
  if (conditions.length > 0) {
    const criteria = { conditions };
    searches.push(searchForNodes(createNodeTest(criteria), clueOf(criteria)));
  }
  return searches.every((search) =>
    values.some((at) =>
      search.isSought(json, at, undefined) || findIn(json, at, search)
    )
  );
}
