import {
  isContainer,
  type JsonView,
  type Kind,
  NONE,
  someMember,
  textOf,
} from "../json/json_view.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import { matcherOf, type PathMatcher } from "../tree/path_matcher.ts";

/** A test of a value. Only a string, a number or a boolean has text. */
export type ValueTest = (text: string | undefined, kind: Kind) => boolean;

/** Some values inside a node, as `--field` names them. */
export interface Field {
  readonly path: string;
  /** Whether the value at a position has the field at all, even as null. */
  isIn(json: JsonView, at: number): boolean;
  /** Whether any of a node's values there passes a test. */
  some(node: TreeNode, test: ValueTest): boolean;
}

/** Returns the positions of a node's values at some path. */
export type ValueFinder = (node: TreeNode) => number[];

/** A node's name and its scalars at any depth, except in its children. */
export const ANY_VALUE: Field = {
  path: "**",
  isIn: () => true,
  some(node, test): boolean {
    const name = node.writtenName;
    return (name !== undefined && test(name, "string")) ||
      someScalar(node, node.at, test);
  },
};

/**
 * The values at a path. The path passes through lists: `tags.k` is each tag's
 * `k`.
 */
export function fieldAt(path: string): Field {
  if (path === ANY_VALUE.path) return ANY_VALUE;
  const matcher = matcherOf([path]);
  return {
    path,
    isIn: (json, at) =>
      someAtPath(json, at, matcher.forValue(json, at), () => true),
    some(node, test): boolean {
      const { context: { json }, at } = node;
      const visit = (value: number) => passes(json, value, test);
      return !isListOfNodes(node) &&
        someAtPath(json, at, matcher.forValue(json, at), visit);
    },
  };
}

/** Whether a node has every one of these fields, even as null. */
export function hasAllFields(
  { context: { json }, at }: TreeNode,
  fields: readonly Field[],
): boolean {
  return fields.every((field) => field.isIn(json, at));
}

/** As `fieldAt`, for a path of `--pick` or `--omit`, which may be `**.KEY`. */
export function pickedFieldAt(path: string): Field {
  if (!isAtAnyDepth(path)) return fieldAt(path);
  const field = fieldAt(path.slice(ANY_DEPTH.length));
  const isIn = (json: JsonView, at: number): boolean =>
    (json.kind(at) === "object" && field.isIn(json, at)) ||
    someMember(json, at, (member) => isIn(json, member));
  return { ...field, path, isIn };
}

/** As `fieldAt`, but a list at the end of the path is one value. */
export function valuesAt(path: string): ValueFinder {
  const matcher = matcherOf([path]);
  return (node) => {
    const { context: { json }, at } = node;
    const found: number[] = [];
    const collect = (value: number) => void found.push(value);
    if (!isListOfNodes(node)) {
      someAtPath(json, at, matcher.forValue(json, at), collect);
    }
    return found;
  };
}

/**
 * Under `--children=*`, a list is a parent. In `[{"ok": true}]` the field `ok`
 * then belongs to the element, which is a node of its own, and not to the list.
 */
export function isListOfNodes(
  { context: { json }, at, kind }: TreeNode,
): boolean {
  return kind === "parent" && json.kind(at) === "list";
}

/** Visits the values at the end of a path, until one gives `true`. */
function someAtPath(
  json: JsonView,
  value: number,
  matcher: PathMatcher<boolean>,
  visit: (at: number) => boolean | undefined,
): boolean {
  if (matcher.targets.length > 0) return visit(value) === true;
  const isList = json.kind(value) === "list";
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const inner = isList
      ? matcher.intoElement()
      : matcher.intoMember(json, value, at);
    if (inner && someAtPath(json, at, inner, visit)) return true;
  }
  return false;
}

function someScalar(node: TreeNode, value: number, test: ValueTest): boolean {
  const { context: { json }, childLists } = node;
  if (childLists.some(({ at }) => at === value)) return false;
  return isContainer(json.kind(value))
    ? someMember(json, value, (member) => someScalar(node, member, test))
    : passes(json, value, test);
}

/** A list passes if any element does. */
function passes(json: JsonView, at: number, test: ValueTest): boolean {
  const kind = json.kind(at);
  return test(textOf(json, at), kind) ||
    (kind === "list" &&
      someMember(json, at, (each) => passes(json, each, test)));
}
