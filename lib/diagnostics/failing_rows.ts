// Finds a listed row that fails the condition. With `--any-level --where='ms>500'`,
//
//   {"type": "Sort", "ms": 900, "plans": [{"type": "Scan", "ms": 1}]}
//
// is kept whole, and so its leaf of 1 ms is listed. A row that lacks the tested
// field is left alone, as the condition is then plainly about its parent. So is a
// row of `--rows=records` or `-L`, which is there to show where a match is.
import type { Intent } from "../intent.ts";
import { createOwnFieldTest } from "../match/mismatch.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import { createRowTest } from "../rows.ts";
import type { TreeNode } from "../tree/node.ts";
import { type Finding, keysTo, type ResultSearch } from "./finding.ts";

/** Returns `undefined` if every row of the command is tested by itself. */
export function failingRowSearch(intent: Intent): ResultSearch | undefined {
  const { criteria, invert, anyLevel } = intent.selection;
  const { printer, rows, anyDepthColumn } = intent.output;
  const listsNodes = printer === "columns" && anyDepthColumn === undefined;
  const keepsParentsWhole = anyLevel && !intent.tree.schema.isFlat &&
    rows !== "nodes";
  if (!criteria || invert || !listsNodes || !keepsParentsWhole) {
    return undefined;
  }

  const isRow = createRowTest(intent);
  const test = createNodeTest(criteria);
  const failsOnOwnField = createOwnFieldTest(criteria);
  const fields = intent.namedFields.tested.map(({ path }) => path).join(
    " and ",
  );

  /** @param match The outermost node above this one that matches. */
  function search(node: TreeNode, match?: TreeNode): Finding | undefined {
    if (isRow(node)) {
      return match && failsOnOwnField(node) ? findingFor(match) : undefined;
    }
    match ??= !node.isDocument && test(node) ? node : undefined;
    let found: Finding | undefined;
    node.forEachChild((child) => found ??= search(child, match));
    return found;
  }

  function findingFor(match: TreeNode): Finding {
    return {
      message:
        `a row was listed although its own ${fields} does not match, because a node above it does`,
      otherObjects: { at: keysTo(match) },
    };
  }

  return (_record, result) => result && search(result);
}
