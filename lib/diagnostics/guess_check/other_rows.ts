// Finds objects that could have been the rows, in place of those that the guess
// chose. On
//
//   {"jobs": [{"name": "build", "ok": true,
//              "steps": [{"name": "lint", "ok": true}]}]}
//
// `--count-by=ok` counts the steps, but the jobs have `ok` too. Three places
// are searched: the parents of the rows, the fields of those parents, and the
// wrapper.
//
// It also finds two totals that may surprise: a matching parent that counts as
// one although it holds more matches, and one flat object that is counted by
// its keys.
import { isMatch } from "../../filter.ts";
import type { GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import { hasAllFields } from "../../match/field.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { asNode, findInFields, type Member } from "../../match/search.ts";
import type { NodeTest, TreeNode } from "../../tree/node.ts";
import { endsInList, formatFieldPath } from "../../tree/path.ts";
import { flagsWithLeavesAt, pathOfListAround } from "./advised_flags.ts";
import {
  describeLevel,
  describeParent,
  leafKeysOf,
  THE_RECORDS,
  verbFor,
} from "./describe.ts";
import { type Detector, type Route, warningAtEnd } from "./detector.ts";

/** A detector warns only once, so the tree and the wrapper have one each. */
export function otherRows(intent: Intent, reading: GuessedReading): Detector[] {
  return [otherRowsInTree(intent, reading), otherRowsInWrapper(intent)];
}

/** Searches the parents of the rows, and the objects in their fields. */
function otherRowsInTree(intent: Intent, reading: GuessedReading): Detector {
  const { tree: { schema }, selection: { criteria }, output } = intent;
  const test = createNodeTest(criteria);
  const couldBeRow = createRowTest(intent);
  /**
   * The length of the route to the nodes that `--rows=records` would count. It
   * is 0, unless the only record is a document with one list: then it is 1, for
   * that list.
   */
  let recordDepth = 0;

  /**
   * Whether a node is one row, with all below it, because it matches.
   * `countsMatches` is true for a filtered total under `--any-level`.
   */
  function isCountedWhole(node: TreeNode): boolean {
    return output.countsMatches && isMatch(node, { test, anyLevel: true });
  }

  /** The flags that would make a parent a row, if it could be meant as one. */
  function flagsToMakeRow(
    parent: TreeNode,
    route: Route,
  ): string[] | undefined {
    // Under `--children=reports`, the rows are the staff with no reports. Their
    // managers are staff too, so the choice is to count every node.
    const isInListOfRows = route.length > 0
      ? schema.leafPaths.includes(route.at(-1)!)
      : schema.recordRule.holdsLeaves;
    if (isInListOfRows) return ["--rows=nodes"];
    if (parent.isDocument) {
      // Nobody wants to count just the document, but it may be one more of the
      // nodes directly below it. Only a named field, which the caller has found
      // in it, suggests that.
      const holdsRows = parent.childLists.some(({ rule }) => rule.holdsLeaves);
      const hasNamedFields = intent.namedFields.all.length > 0;
      return holdsRows && hasNamedFields ? ["--rows=nodes"] : undefined;
    }
    return route.length === recordDepth
      ? ["--rows=records"]
      : flagsWithLeavesAt(reading, route);
  }

  function checkParent(parent: TreeNode, route: Route): Warning | undefined {
    if (isCountedWhole(parent)) {
      if (!parent.someBelow(isCountedWhole)) return undefined;
      const name = describeParent(parent);
      const message = `${name} matches and was ${verbFor(output)} as one, ` +
        "so the matches inside it were not";
      return { message, flags: ["--rows=nodes"] };
    }
    const list = describeLevel(parent, route, intent.tree);
    const flags = couldBeRow(parent) && flagsToMakeRow(parent, route);
    if (flags) {
      return {
        message: describeOtherRows(
          intent,
          list,
          parent.isDocument ? "has" : "have",
        ),
        flags,
      };
    }
    // The fields of the document are searched by `otherRowsInWrapper`.
    if (parent.isDocument) return undefined;
    const advise = (path: string) =>
      flagsWithLeavesAt(reading, [...route, path]);
    return findInFields(
      parent,
      (member) => checkUnreadObject(member, couldBeRow, advise, intent),
    );
  }

  function checkNode(node: TreeNode, route: Route): Warning | undefined {
    if (isDocumentOfOneList(node)) recordDepth = 1;
    return node.kind === "leaf" ? undefined : checkParent(node, route);
  }

  const detector = {
    isIndependent: true,
    checkNode,
    skipsChildrenOf: isCountedWhole,
  };
  const isPlainTotal = output.printer === "total" && !criteria;
  return isPlainTotal ? withRecordCount(detector) : detector;
}

/**
 * For `--total` with no filter, a warning that advises `--rows=records` also
 * gives the number of records. It therefore waits for the end, while the records
 * are counted.
 */
function withRecordCount(detector: Detector): Detector {
  const waiting = warningAtEnd(detector);
  let recordDepth = 0;
  let recordCount = 0;

  function checkNode(node: TreeNode, route: Route): Warning | undefined {
    if (isCountedByKeys(node)) {
      const message = "the input is one flat object, so its keys were counted";
      return { message, flags: ["--rows=records"] };
    }
    if (isDocumentOfOneList(node)) recordDepth = 1;
    if (route.length === recordDepth) recordCount++;
    return waiting.checkNode?.(node, route);
  }

  function checkAtEnd(hasKept: boolean): Warning | undefined {
    const warning = waiting.checkAtEnd?.(hasKept);
    if (!warning?.flags?.includes("--rows=records")) return warning;
    const message =
      `${warning.message}; the number of records is ${recordCount}`;
    return { ...warning, message };
  }

  return {
    ...waiting,
    checkNode,
    // The children of a document may be the records, which are still counted.
    skipsChildrenOf: (parent) =>
      !parent.isDocument && Boolean(waiting.skipsChildrenOf?.(parent)),
    checkAtEnd,
  };
}

/** `--rows=records` counts the members of such a document's list. */
function isDocumentOfOneList(node: TreeNode): boolean {
  return node.isDocument && node.childLists.length === 1;
}

/** Searches the wrapper. The document's fields are searched in the same way. */
function otherRowsInWrapper(intent: Intent): Detector {
  const couldBeRow = createRowTest(intent);
  const advise = (path: string) => [`--root=${path}`];

  function checkWrapperValue(member: Member): Warning | undefined {
    return checkUnreadObject(member, couldBeRow, advise, intent);
  }

  function checkNode(node: TreeNode): Warning | undefined {
    if (!node.isDocument) return undefined;
    // The advised root starts at the top of the input, above the document.
    const above = node.context.source!.path;
    return findInFields(
      node,
      ({ json, at, path }) =>
        at === node.at
          ? undefined
          : checkWrapperValue({ json, at, path: [...above, ...path] }),
    );
  }

  return {
    isIndependent: true,
    checkWrapperValue,
    checkNode,
    skipsChildrenOf: () => true,
  };
}

/** Tests whether a node has all the named fields, and would pass the filter. */
function createRowTest({ selection, namedFields }: Intent): NodeTest {
  const test = createNodeTest(selection.criteria);
  return (node) =>
    hasAllFields(node, namedFields.all) &&
    (selection.invert ? !test(node) : test(node));
}

/**
 * Warns of an object that was not read as a node, although it could be a row.
 *
 * @param advise Returns the flags that would read the list at some path.
 */
function checkUnreadObject(
  { json, at, path }: Member,
  couldBeRow: NodeTest,
  advise: (path: string) => string[],
  intent: Intent,
): Warning | undefined {
  if (path.length === 0 || json.kind(at) !== "object") return undefined;
  const isListElement = endsInList(path);
  // With no named field, nothing shows that an object is like the rows. Only
  // one in a list is then worth a warning, and not one such as
  // `"meta": {"page": 1}`.
  if (!isListElement && intent.namedFields.all.length === 0) return undefined;
  if (!couldBeRow(asNode(json, at, intent.tree.schema))) return undefined;
  return {
    message: describeOtherRows(
      intent,
      formatFieldPath(path),
      isListElement ? "have" : "has",
    ),
    flags: isListElement ? advise(pathOfListAround(path)) : undefined,
  };
}

/**
 * Whether a node is a top object of scalars that is read with `--children=*`.
 * Its rows are then its keys, so `{"level": "info", "ms": 3}` has the total 2.
 */
function isCountedByKeys(node: TreeNode): boolean {
  return node.isDocument && node.context.schema.takesAllMembers &&
    !node.someBelow(({ kind }) => kind === "parent");
}

/** Gives a text such as "counted steps, but jobs have ok too". */
function describeOtherRows(
  { tree, namedFields, output }: Intent,
  otherKey: string,
  have: "have" | "has",
): string {
  // Under `--children=reports`, parents and leaves are in lists of the same
  // key.
  const isRecursive = !tree.schema.isFlat && tree.schema.recordRule.holdsLeaves;
  const rowKeys = leafKeysOf(tree);
  let rows = rowKeys.join(" and ") || THE_RECORDS;
  if (isRecursive) {
    rows = rowKeys.length > 0
      ? `the nodes that have no ${rowKeys.join(" or ")}`
      : "the innermost values";
  }
  const areParents = isRecursive &&
    (rowKeys.includes(otherKey) || otherKey === THE_RECORDS);
  const others = areParents ? "their parents" : otherKey;
  const fields = namedFields.all.map(({ path }) => path).join(" and ");
  return fields
    ? `${verbFor(output)} ${rows}, but ${others} ${have} ${fields} too`
    : `${verbFor(output)} ${rows}, but not ${others}`;
}
