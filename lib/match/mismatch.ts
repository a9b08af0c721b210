// Decides the answer of `-q -v`, which asks whether any node does not match.
// That something is left of a record is not enough for a yes, because
// `--keep-shape` also keeps the suites whose tests were all removed.
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { isListOfNodes } from "./field.ts";
import { createNodeTest, type Criteria, fieldsOf } from "./node_matcher.ts";

/**
 * Returns a test of what `-v` has left of a record: whether a node in it counts
 * as a mismatch. With `--where=state=passed`:
 *
 * | Node                                    | Mismatch                       |
 * | --------------------------------------- | ------------------------------ |
 * | the test `{"state": "failed"}`          | yes                            |
 * | the test `{"title": "adds"}`            | yes: it has not passed         |
 * | `{"state": "failed", "tests": []}`      | yes                            |
 * | `{"title": "cart", "tests": []}`        | no: it only holds tests        |
 * | the title `"cart"` under `--children=*` | no: a scalar cannot have state |
 */
export function createMismatchTest(criteria: Criteria): NodeTest {
  const failsOnOwnField = createOwnFieldTest(criteria);
  const testsFields = fieldsOf(criteria).some(({ path }) => path !== ".");

  function isMismatch(node: TreeNode, isRecord: boolean): boolean {
    // The fields of a document are like a wrapper around its list, but under
    // `--children=*` it is an object like any other.
    if (node.isDocument && !node.context.schema.takesAllMembers) return false;
    if (failsOnOwnField(node)) return true;
    if (node.kind !== "leaf") return false;
    return !testsFields || isExpectedToHaveFields(node, isRecord);
  }

  return (result) =>
    isMismatch(result, true) ||
    result.someBelow((node) => isMismatch(node, false));
}

/**
 * Returns a test of whether a node has one of the tested fields, with a value
 * that does not match. The path `.` is no such field, as every node has it.
 */
export function createOwnFieldTest(
  { pattern, field, conditions }: Criteria,
): NodeTest {
  const parts: Criteria[] = [
    { pattern, field, conditions: [] },
    ...conditions.map((condition) => ({ conditions: [condition] })),
  ];
  const tests = parts.flatMap((part) =>
    fieldsOf(part).filter(({ path }) => path !== ".")
      .map(({ isInNode }) => ({ isInNode, test: createNodeTest(part) }))
  );
  return (node) =>
    tests.some(({ isInNode, test }) =>
      !isListOfNodes(node) && isInNode(node) && !test(node)
    );
}

/**
 * Whether it is a mismatch for a leaf to lack the tested fields. It is not for
 * a leaf that is really an empty parent: one with an empty list of children, or
 * a record of a tree.
 */
function isExpectedToHaveFields(leaf: TreeNode, isRecord: boolean): boolean {
  const { schema } = leaf.context;
  if (schema.isFlat) return true;
  return !schema.takesAllMembers && !isRecord && leaf.childLists.length === 0;
}
