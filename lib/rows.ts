import type { Intent } from "./intent.ts";
import { createNodeTest } from "./match/node_matcher.ts";
import type { NodeTest } from "./tree/node.ts";

/**
 * Tests whether a node that has stayed is a row, which is counted or listed. The
 * nodes below a row are no rows, except under `--rows=nodes`.
 */
export function createRowTest({ selection, output }: Intent): NodeTest {
  const { criteria, invert } = selection;
  const { rows, limitsLevels, countsMatches } = output;
  const test = createNodeTest(criteria);
  if (rows === "records") return () => true;
  if (rows === "nodes") return (node) => test(node) !== invert;
  return (node) =>
    node.kind === "leaf" || (limitsLevels && !node.hasChildren) ||
    (countsMatches && !node.isDocument && test(node));
}
