import type { Form } from "../json/events.ts";
import { type JsonView, NONE } from "../json/json_view.ts";
import type { ChildRule } from "./schema.ts";

/**
 * A value in which a node has children, such as the list in
 * `"animals": ["Oryx"]`. A map, or one object on its own, serves as one too.
 */
export interface ChildList {
  at: number;
  form: Form;
  rule: ChildRule;
}

/** A list of children with the edits to it, if there are any. */
export interface EditedList<Node> extends ChildList {
  /** A number is the position of a child that is as it was read. */
  children?: readonly (Node | number)[];
  /** Whether to leave the list out, key and all. */
  isRemoved?: boolean;
}

export const NO_CHILDREN: readonly never[] = [];

export function withChildren<Node>(
  { at, form, rule }: ChildList,
  children: readonly (Node | number)[],
): EditedList<Node> {
  // An array that was filled by `push` has spare room. A slice of it has none,
  // which saves memory in a huge record.
  const exact = children.length > 0 ? children.slice() : NO_CHILDREN;
  return { at, form, rule, children: exact, isRemoved: false };
}

/** Whether a list has no children. `[null]` has none. */
export function isEmptyList(
  json: JsonView,
  { at: list, form, children }: EditedList<unknown>,
): boolean {
  if (children) return children.every((child) => isNull(json, child, form));
  if (form === "single") return false;
  let at = json.first(list);
  while (at !== NONE && isNull(json, at, form)) at = json.next(list, at);
  return at === NONE;
}

/**
 * A null in a list is no child. In a map, `"qs": null` is a leaf named `qs`.
 */
function isNull(json: JsonView, child: unknown, form: Form): boolean {
  return typeof child === "number" && form !== "map" &&
    json.kind(child) === "null";
}
