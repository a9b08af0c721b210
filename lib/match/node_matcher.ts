import type { NodeTest } from "../tree/node.ts";
import type { Field } from "./field.ts";
import type { TextPattern } from "./pattern.ts";

/** What a node must meet to match. */
export interface Criteria {
  pattern: TextPattern;
  /** What the pattern is tried on in place of the name. */
  field?: Field;
}

/** A missing name or field never matches. */
export function createNodeTest({ pattern, field }: Criteria): NodeTest {
  if (field) return (node) => field.someText(node, pattern.test);
  return ({ name }) => name !== undefined && pattern.test(name);
}
