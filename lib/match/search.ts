// Searches JSON values as they are, without regard to which of them are nodes.
import type { KeyPath } from "../json/events.ts";
import { type JsonView, NONE, textOf } from "../json/json_view.ts";
import { TreeNode } from "../tree/node.ts";
import { endsInList, OWN_KEY_PATH } from "../tree/path.ts";
import { TreeSchema } from "../tree/schema.ts";
import { createNodeTest, type Criteria, prefilterOf } from "./node_matcher.ts";
import type { TextPattern } from "./pattern.ts";

/** A value, and the path by which a search came to it. */
export interface Member {
  json: JsonView;
  at: number;
  path: KeyPath;
}

const FLAT: TreeSchema = new TreeSchema([]);

/**
 * Visits a value and all inside it, until a result is truthy, and returns that.
 *
 * @param prefilter A list or object whose text does not match this is not
 * entered.
 * @param skipped Values that are neither visited nor entered.
 */
export function findIn<Result>(
  member: Member,
  visit: (member: Member) => Result | undefined,
  prefilter?: RegExp,
  skipped: readonly { at: number }[] = [],
): Result | undefined {
  const { json, at: parent, path } = member;
  if (skipped.some(({ at }) => at === parent)) return undefined;
  let result = visit(member);
  let at = json.first(parent);
  if (at === NONE || !passesPrefilter(json, parent, prefilter)) return result;

  const inList = json.kind(parent) === "list" && [...path, undefined];
  for (; !result && at !== NONE; at = json.next(parent, at)) {
    const below = inList || [...path, json.key(at)];
    result = findIn({ json, at, path: below }, visit, prefilter, skipped);
  }
  return result;
}

/** As `findIn`, for a node and all in it except its children. */
export function findInFields<Result>(
  { context: { json }, at, childLists }: TreeNode,
  visit: (member: Member) => Result | undefined,
): Result | undefined {
  return findIn({ json, at, path: [] }, visit, undefined, childLists);
}

/** Whether the text of a value passes a prefilter, if there is one. */
export function passesPrefilter(
  json: JsonView,
  at: number,
  prefilter?: RegExp,
): boolean {
  return prefilter === undefined || (json.mayMatch?.(at, prefilter) ?? true);
}

/** Whether the text of a node, with all below it, passes a prefilter. */
export function nodePassesPrefilter(
  node: TreeNode,
  prefilter?: RegExp,
): boolean {
  const { context: { json }, at } = node;
  // The name of a map's entry is its key, which is outside the entry's text.
  return passesPrefilter(json, at, prefilter) ||
    (node.isEntry && prefilter!.test(json.key(at)));
}

/**
 * Any value as a node, by default a leaf, so that a test can be tried on it.
 */
export function asNode(json: JsonView, at: number, schema = FLAT): TreeNode {
  return TreeNode.readRecord({ json, schema }, at, "list");
}

export function isInLastKey({ test }: TextPattern, path: KeyPath): boolean {
  const key = path.at(-1);
  return key !== undefined && test(key);
}

export function isInScalar(
  { test }: TextPattern,
  { json, at }: Member,
): boolean {
  const text = textOf(json, at);
  return text !== undefined && test(text);
}

/** Whether some values could have a match, however they are read as a tree. */
export function couldMatch(
  json: JsonView,
  values: readonly number[],
  { pattern, conditions }: Criteria,
): boolean {
  const isAnywhere = (test: (member: Member) => boolean, prefilter?: RegExp) =>
    values.some((at) => findIn({ json, at, path: [] }, test, prefilter));
  const hasText = (member: Member) =>
    pattern !== undefined &&
    (isInLastKey(pattern, member.path) || isInScalar(pattern, member));
  const meets = createNodeTest({ conditions });
  // For `@key`, any member of an object could be read as an entry of a map.
  const testsKey = conditions.some(({ field }) => field.path === OWN_KEY_PATH);
  const toNode = ({ at, path }: Member) =>
    testsKey && !endsInList(path)
      ? TreeNode.readRecord({ json, schema: FLAT }, at, "map")
      : asNode(json, at);
  return (!pattern || isAnywhere(hasText, pattern.prefilter)) &&
    isAnywhere(
      (member) => meets(toNode(member)),
      prefilterOf({ conditions }),
    );
}
