// Finds an object that meets the conditions, but that the guess has kept from
// the test. With `--where=state=failed` on
//
//   {"suites": [{"state": "failed", "tests": […]}],
//    "hooks": [{"state": "failed"}]}
//
// the hook is missed if only `suites` is read, and the suite is missed if only
// the tests are tested.
import { isMatch } from "../../filter.ts";
import {
  flagsAlsoReading,
  flagsReadingEveryKey,
  type GuessedReading,
  toGuessedFlags,
} from "../../guess/reading.ts";
import type { Intent } from "../../intent.ts";
import { ANY_VALUE } from "../../match/field.ts";
import {
  createNodeTest,
  type Criteria,
  prefilterOf,
} from "../../match/node_matcher.ts";
import { asNode, findInFields, type Member } from "../../match/search.ts";
import type { TreeNode } from "../../tree/node.ts";
import { describeKeys, endsInList } from "../../tree/path.ts";
import { type Finding, keysAlong, keysTo } from "../finding.ts";
import { describeLeaves, describeParent, listKeyOf } from "./describe.ts";
import type { Detector, Route } from "./detector.ts";

export function missedObjects(
  intent: Intent,
  reading: GuessedReading,
  criteria: Criteria,
): Detector {
  const { tree: { schema }, selection, output: { hasRows } } = intent;
  const { anyLevel, invert } = selection;
  const test = createNodeTest(criteria);
  // An object of another list may be named by another key, so the pattern is
  // tried on all of its values.
  const field = selection.patternCouldBeAnywhere ? ANY_VALUE : criteria.field;
  const testOtherObject = createNodeTest({ ...criteria, field });
  // Under `--children=suites,tests`, the members of a further root would be
  // parents, which are tested only with `--any-level`.
  const canAdviseRoot = schema.recordRule.holdsLeaves || anyLevel;

  /**
   * Warns of an object that matches, and that was not read as a node.
   *
   * @param owner The node that the object is in, unless it is in the wrapper.
   * @param flag The flag that could take in the object's list, if any could.
   */
  function checkUnreadObject(
    { json, at, path }: Member,
    owner: TreeNode | undefined,
    flag?: "roots" | "children",
  ): Finding | undefined {
    if (path.length === 0 || json.kind(at) !== "object") return undefined;
    const node = asNode(json, at, schema);
    if (!testOtherObject(node)) return undefined;
    const isListElement = endsInList(path);
    const searchesValues = reading.searchesValues || !test(node);
    return {
      message: `"${
        describeKeys(path)
      }" has a match, but was not tested, as it is not part of the guessed tree`,
      otherObjects: {
        at: keysAlong(path, owner),
        areAdditional: true,
      },
      promisesMatch: true,
      flags: flag && isListElement
        ? flagsAlsoReading({ ...reading, searchesValues }, flag, path)
        : flagsReadingEveryKey(searchesValues),
    };
  }

  /**
   * The guess chose between testing parents and testing only leaves. A parent
   * that matches shows that the choice mattered, in one of two ways:
   *
   * - Only leaves are tested, and none of this parent's matches. So it is
   *   missed.
   * - Parents are tested, as no leaf in the sample matched. But one of this
   *   parent's does, and it is kept whole where pruning may have been meant.
   */
  function checkMatchingParent(
    parent: TreeNode,
    route: Route,
  ): Finding | undefined {
    const children = reading.childrenForLeafTest;
    const hasUserChosen = anyLevel !== reading.anyLevel;
    if (!children || hasUserChosen) return undefined;
    const matchingLeaf = parent.find((node) => isMatch(node, { test }));
    if ((matchingLeaf !== undefined) !== anyLevel) return undefined;

    const key = listKeyOf(parent, route);
    const subject = describeParent(parent) + (key ? ` in ${key}` : "");
    const leaves = describeLeaves(intent.tree);
    const message = anyLevel
      ? `${subject} matches, so it was ${invert ? "removed" : "kept"} whole, ` +
        `but some of its ${leaves} match too`
      : `${subject} matches, but was ${invert ? "not removed" : "left out"} ` +
        `because only its ${leaves} were tested`;
    return {
      message,
      otherObjects: {
        at: keysTo(matchingLeaf ?? parent),
        areAdditional: !anyLevel,
      },
      flags: toGuessedFlags({ ...reading, children, anyLevel: !anyLevel }),
    };
  }

  function checkNode(node: TreeNode, route: Route): Finding | undefined {
    if (node.isDocument) {
      return findInFields(node, (member) => checkUnreadObject(member, node));
    }
    const isParent = node.kind === "parent";
    const warning = isParent && test(node) && checkMatchingParent(node, route);
    if (warning) return warning;

    // The lists in a leaf are not searched, except in an empty parent that was
    // read as a leaf, such as `{"tests": [], "hooks": […]}`, unless that is a
    // row.
    const isEmptyParent = node.childLists.length > 0 && !hasRows;
    if (!isParent && !isEmptyParent) return undefined;
    if (isMatch(node, { test, anyLevel })) return undefined;
    // Only a list in a node counts. A plain object, such as its owner, is a field.
    return findInFields(
      node,
      (member) =>
        endsInList(member.path)
          ? checkUnreadObject(member, node, "children")
          : undefined,
    );
  }

  return {
    prefilter: prefilterOf(criteria),
    checkWrapperValue: (member) =>
      checkUnreadObject(member, undefined, canAdviseRoot ? "roots" : undefined),
    checkNode: schema.isFlat ? undefined : checkNode,
    skipsChildrenOf: (parent) => isMatch(parent, { test, anyLevel }),
  };
}
