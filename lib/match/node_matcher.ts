// This folder says whether one node matches. In come the *criteria*: the pattern of
// `--filter`, and the conditions of `--where`. Out comes a test of a node, which
// lib/filter.ts applies. For `--where='http.ms>9'` on `{"http": {"ms": 12}}`:
//
// 1. condition.ts divides the text into the path `http.ms`, the operator `>` and the
//    value `9`.
// 2. field.ts turns the path into a *field*, which finds the values that the path
//    names in a node: here 12. find_values.ts follows the path through the JSON.
// 3. order.ts compares 12 with 9. It uses compare.ts for numbers and text, and
//    version.ts for versions. For `=`, `~` and `--filter`, pattern.ts tests the text.
// 4. This file joins the tests of all the criteria into one.
//
// A *prefilter* (prefilter.ts) is a quick first test of JSON text, which saves
// testing the nodes in text that cannot match. search.ts looks through JSON without
// regard to nodes, and mismatch.ts decides the answer of `-q -v`.
import type { NodeTest } from "../tree/node.ts";
import { LENGTH } from "../tree/path.ts";
import type { Condition } from "./condition.ts";
import { ANY_VALUE, type Field, type ValueTest } from "./field.ts";
import type { TextPattern } from "./pattern.ts";

/** What a node must meet to match: `--filter`, `--field` and each `--where`. */
export interface Criteria {
  pattern?: TextPattern;
  /** What the pattern is tried on in place of the name. */
  field?: Field;
  conditions: readonly Condition[];
}

/** A node matches if the pattern and every condition hold. */
export function createNodeTest(
  { pattern, field, conditions }: Criteria = { conditions: [] },
): NodeTest {
  const tests = conditions.map(({ field, testOf }) => testOf(field));
  if (pattern) tests.unshift(patternTest(pattern, field));
  if (tests.length === 0) return () => true;
  return tests.reduce((first, second) => (node) => first(node) && second(node));
}

/**
 * A quick test that the JSON text of every match passes, if there is such a
 * test.
 */
export function prefilterOf(
  { pattern, field, conditions }: Criteria,
): RegExp | undefined {
  // The number that `@length` gives is not in the text.
  const isPatternInText = !field?.path.endsWith(LENGTH);
  return (isPatternInText ? pattern?.prefilter : undefined) ??
    conditions.find(({ prefilter }) => prefilter)?.prefilter;
}

/** The paths that nodes are expected to have, each once. */
export function fieldsOf({ field, conditions }: Criteria): Field[] {
  const fields = [field ?? [], conditions.map((each) => each.field)].flat()
    .filter((each) => each !== ANY_VALUE);
  return [...new Map(fields.map((each) => [each.path, each])).values()];
}

/** A node with no name never matches. */
export function nameTest(test: (name: string) => boolean): NodeTest {
  return ({ writtenName }) => writtenName !== undefined && test(writtenName);
}

/** A node that lacks the field never matches. */
function patternTest(
  { test }: TextPattern,
  field: Field | undefined,
): NodeTest {
  if (field === undefined) return nameTest(test);
  const testValue: ValueTest = (text) => text !== undefined && test(text);
  return (node) => field.some(node, testValue);
}
