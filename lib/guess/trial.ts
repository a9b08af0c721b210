// Tries a reading on the sample: reads its nodes as the command would, and asks
// whether they have the named fields, or a match.
import type { Reading } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE, type Field } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import { recordsReadAs } from "../records/sample_records.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import type { GuessedReading } from "./reading.ts";

/** Whether any node but the document has any of these fields. */
export function hasAnyField(
  sample: Sample,
  reading: Reading,
  fields: readonly Field[],
): boolean {
  const hasOne = (node: TreeNode) =>
    fields.some((field) => field.isInNode(node));
  return fields.length > 0 && countNodes(sample, reading, hasOne, 1) > 0;
}

/** Whether any node but the document matches, at any level. */
export function hasMatch(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
): boolean {
  return countNodes(sample, reading, createTestFor(reading, criteria), 1) > 0;
}

/**
 * How many nodes but the document match. Only the outermost matches are
 * counted.
 */
export function countMatches(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
): number {
  return countNodes(
    sample,
    reading,
    createTestFor(reading, criteria),
    Infinity,
  );
}

/**
 * Whether any leaf below a record matches. A record with no children does not
 * count, since a failed suite with no tests does not show that tests are meant.
 */
export function hasMatchingLeaf(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
): boolean {
  const test = createTestFor(reading, criteria);
  return recordsReadAs(sample, reading).some((record) =>
    record.someBelow((node) => node.kind === "leaf" && test(node))
  );
}

/**
 * The criteria as a test. A guess may widen the pattern from names to all
 * values.
 */
export function createTestFor(
  reading: GuessedReading,
  criteria: Criteria,
): NodeTest {
  const field = reading.searchesValues ? ANY_VALUE : criteria.field;
  return createNodeTest({ ...criteria, field });
}

/**
 * Counts the outermost nodes that pass a test, up to a limit. The document is
 * left out, because the filter never tests it.
 */
function countNodes(
  sample: Sample,
  reading: Reading,
  test: NodeTest,
  limit: number,
): number {
  let count = 0;

  function visit(node: TreeNode): void {
    if (count === limit || node.kind === "null") return;
    if (!node.isDocument && test(node)) count++;
    else node.forEachChild(visit);
  }

  for (const record of recordsReadAs(sample, reading)) {
    visit(record);
    if (count === limit) break;
  }
  return count;
}
