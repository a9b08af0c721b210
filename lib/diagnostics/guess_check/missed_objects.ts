// What meets the conditions may be no node, or a parent that is not tested.
import { isMatch } from "../../filter.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import { ANY_VALUE } from "../../match/field.ts";
import { createNodeTest, prefilterOf } from "../../match/node_matcher.ts";
import { asNode, findInFields, type Member } from "../../match/search.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath } from "../../tree/path.ts";
import { type Detector, listOf, withOneMore } from "./detector.ts";

/** Looks for objects that match, and that the guess has kept from the test. */
export function missedObjects(
  intent: Intent,
  reading: GuessedReading,
): Detector {
  const { schema, loosePattern, anyLevel, hasRows } = intent;
  const criteria = intent.criteria!;
  const test = createNodeTest(criteria);
  const field = loosePattern ? ANY_VALUE : criteria.field;
  const testAllValues = createNodeTest({ ...criteria, field });

  function judge(
    { json, at, path }: Member,
    flag?: "roots" | "children",
  ): Warning | undefined {
    const isInList = path.at(-1) === undefined;
    // A plain object in a node, such as its owner, is a field and no rival.
    const isEligible = path.length > 0 && (isInList || flag !== "children");
    if (!isEligible || json.kind(at) !== "object") return undefined;
    if (!testAllValues(asNode(json, at, schema))) return undefined;
    return {
      message: `${formatFieldPath(path)} matches, but was not read as a node`,
      flags: flag && isInList ? withOneMore(reading, flag, path) : undefined,
    };
  }

  /** The guess may have chosen between a parent and its leaves. */
  function atMatch(parent: TreeNode, list: string): Warning | undefined {
    const children = reading.childrenToTestLeaves;
    if (!children || anyLevel !== reading.anyLevel) return undefined;
    const leafMatches = parent.someBelow((node) => isMatch(node, { test }));
    if (leafMatches !== anyLevel) return undefined;
    const name = parent.name === undefined ? "a parent" : `"${parent.name}"`;
    const problem = anyLevel
      ? "and is taken whole, though a leaf of it matches too"
      : "but no leaf of it does";
    return {
      message: `${name} in ${list} matches, ${problem}`,
      flags: flagsOf({ ...reading, children, anyLevel: !anyLevel }),
    };
  }

  function atNode(node: TreeNode, chain: string[]): Warning | undefined {
    if (node.isDocument) return findInFields(node, judge);
    const isParent = node.kind === "parent";
    const found = isParent && test(node) && atMatch(node, listOf(node, chain));
    if (found) return found;
    // A suite with no tests is a leaf, but unless it is a row, its hooks count.
    const hasList = isParent || (node.childLists.length > 0 && !hasRows);
    if (!hasList || isMatch(node, { test, anyLevel })) return undefined;
    return findInFields(node, (member) => judge(member, "children"));
  }

  // A record that is a parent is tested only at any level, and makes no row.
  const takesRoot = schema.recordRule.holdsLeaves || (anyLevel && !hasRows);
  return {
    prefilter: prefilterOf(criteria),
    inWrapper: (member) => judge(member, takesRoot ? "roots" : undefined),
    atNode: schema.isFlat ? undefined : atNode,
    stopsAt: (parent) => isMatch(parent, { test, anyLevel }),
  };
}
