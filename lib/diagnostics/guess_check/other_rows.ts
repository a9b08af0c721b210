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
import type { Intent } from "../../intent.ts";
import { hasAllFields } from "../../match/field.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { asNode, findInFields, type Member } from "../../match/search.ts";
import type { NodeTest, TreeNode } from "../../tree/node.ts";
import { describeKeys, endsInList } from "../../tree/path.ts";
import { type Finding, keysAlong, keysTo } from "../finding.ts";
import {
  describeLevel,
  describeParent,
  leafKeysOf,
  THE_RECORDS,
  verbFor,
} from "./describe.ts";
import type { Detector, Route } from "./detector.ts";

/** A detector warns only once, so the tree and the wrapper have one each. */
export function otherRows(intent: Intent): Detector[] {
  const inWrapper = otherRowsInWrapper(intent);
  // Flat records are never parents, so they need not be shown to either.
  if (intent.tree.schema.isFlat) {
    return [{ ...inWrapper, checkNode: undefined }];
  }
  return [otherRowsInTree(intent), inWrapper];
}

/** Searches the parents of the rows, and the objects in their fields. */
function otherRowsInTree(intent: Intent): Detector {
  const { tree: { schema }, selection: { criteria }, output } = intent;
  const test = createNodeTest(criteria);
  const couldBeRow = createCandidateTest(intent);
  const isPlainTotal = output.printer === "total" && !criteria;

  /**
   * Whether a node is one row, with all below it, because it matches.
   * `countsMatches` is true for a filtered total under `--any-level`.
   */
  function isCountedWhole(node: TreeNode): boolean {
    return output.countsMatches && isMatch(node, { test, anyLevel: true });
  }

  /**
   * Nobody wants to count just the document, but it may be one more node like those
   * directly below it, as the outer object of
   * `{"label": "File", "items": [{"label": "Open"}]}` is.
   */
  function isLikeItsChildren({ childLists }: TreeNode): boolean {
    return schema.recordRule.holdsLeaves ||
      (intent.namedFields.all.length > 0 &&
        childLists.some(({ rule }) => rule.holdsLeaves));
  }

  function checkParent(parent: TreeNode, route: Route): Finding | undefined {
    if (isCountedWhole(parent)) {
      const inner = parent.find((node) =>
        node !== parent && isCountedWhole(node)
      );
      return inner && {
        message:
          `${describeParent(parent)} matches and was ${
            verbFor(output)
          } as one, ` +
          "so the matches inside it were not",
        otherObjects: { at: keysTo(inner), areAdditional: true },
      };
    }
    const { isDocument } = parent;
    if (couldBeRow(parent) && (!isDocument || isLikeItsChildren(parent))) {
      const list = describeLevel(parent, route, intent.tree);
      return {
        message: describeOtherRows(intent, list, isDocument ? "has" : "have"),
        otherObjects: { at: keysTo(parent) },
      };
    }
    // The fields of the document are searched by `otherRowsInWrapper`.
    if (isDocument) return undefined;
    return findInFields(
      parent,
      (member) => checkUnreadObject(member, couldBeRow, intent, parent),
    );
  }

  function checkNode(node: TreeNode, route: Route): Finding | undefined {
    if (isPlainTotal && isCountedByKeys(node)) {
      return {
        message: "the input is one flat object, so its keys were counted",
        otherObjects: { at: keysTo(node) },
      };
    }
    return node.kind === "leaf" ? undefined : checkParent(node, route);
  }

  return { isIndependent: true, checkNode, skipsChildrenOf: isCountedWhole };
}

/** Searches the wrapper. The document's fields are searched in the same way. */
function otherRowsInWrapper(intent: Intent): Detector {
  const couldBeRow = createCandidateTest(intent);

  function checkWrapperValue(member: Member): Finding | undefined {
    return checkUnreadObject(member, couldBeRow, intent);
  }

  function checkNode(node: TreeNode): Finding | undefined {
    if (!node.isDocument) return undefined;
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
function createCandidateTest({ selection, namedFields }: Intent): NodeTest {
  const test = createNodeTest(selection.criteria);
  return (node) =>
    hasAllFields(node, namedFields.all) &&
    (selection.invert ? !test(node) : test(node));
}

/**
 * Warns of an object that was not read as a node, although it could be a row.
 *
 * @param owner The node at which the member's path starts, if not at the top.
 */
function checkUnreadObject(
  { json, at, path }: Member,
  couldBeRow: NodeTest,
  intent: Intent,
  owner?: TreeNode,
): Finding | undefined {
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
      describeKeys(path),
      isListElement ? "have" : "has",
    ),
    otherObjects: { at: keysAlong(path, owner) },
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
