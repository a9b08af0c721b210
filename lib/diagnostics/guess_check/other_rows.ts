// No guess can know which level of a tree is meant, so a choice is told of.
import { isMatch } from "../../filter.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import type { JsonView } from "../../json/json_view.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { asLeaf } from "../../match/search.ts";
import { pathOfMembers } from "../../records/root.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, lastKeyOf } from "../../tree/path.ts";
import { TreeSchema } from "../../tree/schema.ts";
import { listOf, type Lookout, searchFields } from "./search.ts";

/** Looks above and beside the rows for objects that would have served too. */
export function otherRows(intent: Intent, reading: GuessedReading): Lookout[] {
  const { given, schema, criteria, fields, shown, invert, anyLevel } = intent;
  const test = criteria && createNodeTest(criteria);
  const leafSchema = new TreeSchema([], reading.name);
  const isBareTotal = intent.printsAtEnd && !criteria && fields.length === 0;
  let recordCount = 0;
  /** A bare total's warning waits for the number of records. */
  let waiting: Warning | undefined;

  function serves(node: TreeNode): boolean {
    const { context: { json }, at } = node;
    return fields.every((field) =>
      json.kind(at) === "object" && field.isIn(json, at)
    ) &&
      (test === undefined || test(node) !== invert);
  }

  /** With no path named, only the objects of a list could be meant. */
  function servesBeside(json: JsonView, at: number, path: KeyPath): boolean {
    const isEligible = fields.length > 0 || path.at(-1) === undefined;
    return isEligible && json.kind(at) === "object" &&
      serves(asLeaf(json, at, leafSchema));
  }

  /** A parent that is kept whole is one row of a total. */
  function isRow(node: TreeNode): boolean {
    return test !== undefined && !invert && shown.length === 0 &&
      isMatch(node, { test, anyLevel });
  }

  function atParent(node: TreeNode, chain: string[]): Warning | undefined {
    const others = listOf(node, chain);
    if (isRow(node)) {
      const message =
        `a match in ${others} was taken as one, with the matches below it`;
      return node.someBelow(isRow)
        ? { message, flags: ["--rows=nodes"] }
        : undefined;
    }
    if (serves(node) && isChoice(node)) {
      return {
        message: contrast(intent, others),
        flags: flagsFor(node, chain),
      };
    }
    return searchFields(node, (json, at, path) => {
      if (!servesBeside(json, at, path)) return undefined;
      const list = listIn(path);
      return {
        message: contrast(intent, formatFieldPath(path)),
        flags: list === undefined ? undefined : endingAt([...chain, list]),
      };
    });
  }

  /** A document is seldom meant, unless it is just like the rows below it. */
  function isChoice({ isDocument, childLists }: TreeNode): boolean {
    const isAlike = fields.length > 0 || schema.recordRule.holdsLeaves;
    return !isDocument ||
      (isAlike && childLists.some(({ rule }) => rule.holdsLeaves));
  }

  function flagsFor(parent: TreeNode, chain: string[]): string[] {
    const isOfRowsKind = chain.length > 0
      ? schema.leafPaths.includes(chain.at(-1)!)
      : schema.recordRule.holdsLeaves || parent.isDocument;
    if (isOfRowsKind) return ["--rows=nodes"];
    // With `--rows=records`, those are what the document holds.
    const recordDepth = parent.context.documentAt === undefined ? 0 : 1;
    return chain.length === recordDepth ? ["--rows=records"] : endingAt(chain);
  }

  function endingAt(chain: string[]): string[] {
    const paths = chain.length > 1 ? chain : [...chain, ...chain];
    return flagsOf({ ...reading, children: [paths.join(",")] });
  }

  const inWrapper: Lookout = {
    persists: true,
    inWrapper(json, at, path): Warning | undefined {
      if (given.roots.length > 0 || !servesBeside(json, at, path)) {
        return undefined;
      }
      const list = listIn(path);
      return {
        message: contrast(intent, formatFieldPath(path)),
        flags: list === undefined ? undefined : [`--root=${list}`],
      };
    },
  };

  const inRecords: Lookout = {
    persists: true,
    searchedIn(record): TreeNode | undefined {
      if (record.isDocument) record.forEachChild(() => recordCount++);
      else if (record.kind !== "null") recordCount++;
      return waiting ? undefined : record;
    },
    atNode(node, chain): Warning | undefined {
      const warning = node.kind === "parent"
        ? atParent(node, chain)
        : undefined;
      if (!isBareTotal) return warning;
      waiting ??= warning;
      return undefined;
    },
    enters: (parent) => !waiting && !isRow(parent),
    atEnd: () =>
      waiting && {
        message: `${waiting.message} (records: ${recordCount})`,
        flags: waiting.flags,
      },
  };
  return [inRecords, inWrapper];
}

/** Names the rows and the other objects, by their keys in the input. */
function contrast(
  { schema, roots, fields, printsAtEnd }: Intent,
  others: string,
): string {
  const keys = (schema.isFlat ? roots : schema.leafPaths).flatMap((path) =>
    lastKeyOf(path) ?? []
  );
  const name = [...new Set(keys)].join(" and ") ||
    (schema.isFlat ? "the records" : "values");
  const isOneKind = !schema.isFlat && schema.recordRule.holdsLeaves;
  const rows = `${printsAtEnd ? "counted" : "listed"} ${
    isOneKind ? "childless " : ""
  }${name}`;
  if (fields.length === 0) return `${rows}, but not ${others}`;
  return `${rows}, but ${others} have ${
    fields.map(({ path }) => path).join(", ")
  } too`;
}

/** The list that a path leads to an element of, as flags take it. */
function listIn(path: KeyPath): string | undefined {
  return path.at(-1) === undefined
    ? pathOfMembers(path.slice(0, -1), true)
    : undefined;
}
