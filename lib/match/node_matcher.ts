import type { NodeTest } from "../tree/node.ts";
import { ANY_VALUE, type Field, type ValueTest } from "./field.ts";
import type { TextPattern } from "./pattern.ts";

/** What a node must meet to match. */
export interface Criteria {
  pattern?: TextPattern;
  /** What the pattern is tried on in place of the name. */
  field?: Field;
}

/** A missing name or field never matches. */
export function createNodeTest({ pattern, field }: Criteria): NodeTest {
  const testText: ValueTest = (text) =>
    text !== undefined && pattern!.test(text);
  if (field) return (node) => field.some(node, testText);
  return ({ name }) => name !== undefined && pattern!.test(name);
}

/** The paths that a node is expected to have. */
export function fieldsOf({ field }: Criteria): Field[] {
  return field && field !== ANY_VALUE ? [field] : [];
}
