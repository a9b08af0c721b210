// A field is what a path names in a node, as `owner.id` names 7 in
// `{"owner": {"id": 7}}`. find_values.ts follows a path through plain JSON. This
// file adds the rules that depend on where the node is: `@key` gives the key of a
// map's entry, `../` leads to the object that holds an item of `--each`, and `**`
// does not search a node's children.
import {
  isContainer,
  type JsonView,
  type Kind,
  someMember,
  textOf,
} from "../json/json_view.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  hasAccessor,
  OWN_KEY_PATH,
  parentsIn,
  pathInParent,
  startsWithAccessor,
} from "../tree/path.ts";
import { matcherOf } from "../tree/path_matcher.ts";
import {
  finderOf,
  type FoundValue,
  isPosition,
  someAtPath,
} from "./find_values.ts";

/** A test of a value. Only a string, a number or a boolean has text. */
export type ValueTest = (text: string | undefined, kind: Kind) => boolean;

/** Some values inside a node, as `--field` names them. */
export interface Field {
  readonly path: string;
  /** Whether the value at a position has the field at all, even as null. */
  isIn(json: JsonView, at: number): boolean;
  /** The same for a node, which may also have a key. */
  isInNode(node: TreeNode): boolean;
  /** Whether any of a node's values there passes a test. */
  some(node: TreeNode, test: ValueTest): boolean;
}

/** Returns a node's values at some path. */
export type ValueFinder = (node: TreeNode) => FoundValue[];

/** A node's name and its scalars at any depth, except in its children. */
export const ANY_VALUE: Field = {
  path: "**",
  isIn: () => true,
  isInNode: () => true,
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
  const isPlain = !hasAccessor(path) && !isAtAnyDepth(path) &&
    parentsIn(path) === 0;
  if (isPlain) return plainFieldAt(path);
  const find = finderOf(path);
  const findInNode = valuesAt(path);
  return {
    path,
    isIn: (json, at) => find(json, at).length > 0,
    isInNode: (node) => findInNode(node).length > 0,
    some: (node, test) =>
      findInNode(node).some((value) => {
        if (isPosition(value)) return passes(node.context.json, value, test);
        return typeof value === "string"
          ? test(value, "string")
          : test(value.literal, "number");
      }),
  };
}

/**
 * As `fieldAt`, but every step is a key or `*`. Most paths are, and this tests
 * their values without gathering them first.
 */
export function plainFieldAt(path: string): Field {
  const matcher = matcherOf([path]);
  const isIn = (json: JsonView, at: number) =>
    someAtPath(json, at, matcher.forValue(json, at), () => true);
  return {
    path,
    isIn,
    isInNode: ({ context, at }) => isIn(context.json, at),
    some(node, test): boolean {
      const { context: { json }, at } = node;
      const visit = (value: number) => passes(json, value, test);
      // `a.b` is the key `"a.b"` if the node has it, and otherwise `b` inside `a`.
      // Finding out is slow, so it waits until one of the two has passed the test.
      if (isListOfNodes(node) || !someAtPath(json, at, matcher, visit)) {
        return false;
      }
      const meant = matcher.forValue(json, at);
      return meant === matcher || someAtPath(json, at, meant, visit);
    },
  };
}

/**
 * A field of `--omit`, or of `--pick` as JSON. Those take `**.KEY`, but not
 * `@key`, `@length` or `[N]`.
 */
export function editedFieldAt(path: string): Field {
  if (!isAtAnyDepth(path)) return plainFieldAt(path);
  const field = plainFieldAt(path.slice(ANY_DEPTH.length));
  const isIn = (json: JsonView, at: number): boolean =>
    (json.kind(at) === "object" && field.isIn(json, at)) ||
    someMember(json, at, (member) => isIn(json, member));
  return {
    ...fieldAt(path),
    isIn,
    isInNode: ({ context, at }) => isIn(context.json, at),
  };
}

/** Whether a node has every one of these fields, even as null. */
export function hasAllFields(
  node: TreeNode,
  fields: readonly Field[],
): boolean {
  return fields.every((field) => field.isInNode(node));
}

/** As `fieldAt`, but a list at the end of the path is one value. */
export function valuesAt(path: string): ValueFinder {
  const find = finderOf(path);
  const isAboutNodeItself = startsWithAccessor(path);
  const skipsChildren = isAtAnyDepth(path);
  const findOutside = outsideFinderOf(path);
  return (node) => {
    if (isListOfNodes(node) && !isAboutNodeItself) return [];
    const { context: { json }, at } = node;
    const found = find(
      json,
      at,
      skipsChildren
        ? { isSkipped: (value) => holdsChildren(node, value) }
        : undefined,
    );
    return found.length === 0 && findOutside ? findOutside(node) : found;
  };
}

/** For `@key` and `../title`, which are not in the node's own text. */
function outsideFinderOf(path: string): ValueFinder | undefined {
  if (path === OWN_KEY_PATH) {
    return ({ mapKey }) => mapKey === undefined ? [] : [mapKey];
  }
  if (parentsIn(path) === 0) return undefined;
  const findInParent = valuesAt(pathInParent(path));
  return ({ parent }) => parent ? findInParent(parent) : [];
}

/**
 * Whether a value in a node is a list of its children. Under `--children=*`, all
 * its members are children, but the scalars among them are its own values too.
 */
function holdsChildren(
  { context: { json }, at: node, childLists }: TreeNode,
  value: number,
): boolean {
  return childLists.some(({ at }) =>
    at === value || (at === node && isContainer(json.kind(value)))
  );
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
