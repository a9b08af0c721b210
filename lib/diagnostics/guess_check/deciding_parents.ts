// Finds a parent that decides the result by a field that its leaves have too:
//
//   [{"title": "cart", "ms": 900, "tests": [
//     {"title": "adds", "ms": 400}, {"title": "pays", "ms": 500}
//   ]}]
//
// `--where='ms>800' --total` counts this suite, although the user may have
// meant the tests.
import { isNamePath } from "../../guess/names.ts";
import { type GuessedReading, toGuessedFlags } from "../../guess/reading.ts";
import type { Intent } from "../../intent.ts";
import { type Field, hasAllFields } from "../../match/field.ts";
import { createOwnFieldTest } from "../../match/mismatch.ts";
import { createNodeTest, type Criteria } from "../../match/node_matcher.ts";
import type { NodeTest, TreeNode } from "../../tree/node.ts";
import { type Finding, keysTo } from "../finding.ts";
import { describeLeaves, describeParent } from "./describe.ts";
import { type Detector, warningAtEnd } from "./detector.ts";

export function decidingParents(
  intent: Intent,
  reading: GuessedReading,
  criteria: Criteria,
): Detector {
  const { namedFields: { tested }, output: { quiet } } = intent;
  const { anyLevel, invert } = intent.selection;
  const test = createNodeTest(criteria);
  const failsOnOwnField = createOwnFieldTest(criteria);
  const fields = tested.map(({ path }) => path).join(" and ");
  const leaves = describeLeaves(intent.tree);

  /** Whether some leaf below has all the tested fields, and passes a test. */
  function hasLeaf(parent: TreeNode, leafTest: NodeTest): boolean {
    return parent.someBelow((node) =>
      node.kind === "leaf" &&
      hasAllFields(node, tested) &&
      leafTest(node)
    );
  }

  function otherObjectsBelow(parent: TreeNode): Finding["otherObjects"] {
    const leaf = parent.find((node) =>
      node.kind === "leaf" && hasAllFields(node, tested)
    );
    return { at: keysTo(leaf!) };
  }

  /** With `--any-level`, a parent that matches is kept or removed whole. */
  function checkTestedParent(parent: TreeNode): Finding | undefined {
    if (!test(parent) || !hasLeaf(parent, (leaf) => !test(leaf))) {
      return undefined;
    }
    // If a leaf matches too, the parent would have stayed in any case.
    if (!invert && hasLeaf(parent, test)) return undefined;
    const children = reading.childrenForLeafTest ?? reading.children;
    return {
      message:
        `${describeParent(parent)} ${invert ? "was removed" : "matched"} ` +
        `because of its own ${fields}, but its ${leaves} have ${fields} too, ` +
        "and you may have meant those",
      otherObjects: otherObjectsBelow(parent),
      flags: toGuessedFlags({ ...reading, children, anyLevel: false }),
    };
  }

  /** `-q -v` says yes for a failed suite, even if all of its tests passed. */
  function checkUntestedParent(parent: TreeNode): Finding | undefined {
    const decidesAlone = quiet && invert && failsOnOwnField(parent) &&
      hasLeaf(parent, test) && !hasLeaf(parent, (leaf) => !test(leaf));
    if (!decidesAlone) return undefined;
    return {
      message: `${describeParent(parent)} does not match ` +
        `because of its own ${fields}, although all of its ${leaves} do`,
      otherObjects: otherObjectsBelow(parent),
    };
  }

  function checkNode(node: TreeNode): Finding | undefined {
    if (node.kind !== "parent" || node.isDocument) return undefined;
    return anyLevel ? checkTestedParent(node) : checkUntestedParent(node);
  }

  return warningAtEnd({ isIndependent: quiet, checkNode });
}

/**
 * Whether a parent could decide the result unseen. A parent that is simply
 * printed needs no warning, and neither does a level that the user has chosen.
 */
export function mayHideDecidingParent(
  intent: Intent,
  criteria: Criteria,
): boolean {
  const { tree: { schema }, namedFields: { tested } } = intent;
  const { invert, anyLevel, isAnyLevelGiven } = intent.selection;
  const { quiet, printer, rows } = intent.output;
  const printsNumbers = printer === "total" || printer === "count by";
  const isLevelChosen = isAnyLevelGiven || (rows && rows !== "leaves");
  if (isLevelChosen || schema.isFlat || schema.takesAllMembers) return false;
  if (
    tested.every(({ path }) => path === ".") || asksByName(intent, criteria)
  ) {
    return false;
  }
  return anyLevel ? invert || quiet || printsNumbers : invert && quiet;
}

/** A user who writes `--where=name=Ann` means Ann, at whatever level she is. */
function asksByName(
  { tree, namedFields }: Intent,
  { conditions }: Criteria,
): boolean {
  const isName = ({ path }: Field) =>
    tree.schema.namePaths.includes(path) && isNamePath(path);
  return namedFields.tested.every(isName) &&
    conditions.every(({ parts: [, operator] }) => operator.startsWith("="));
}
