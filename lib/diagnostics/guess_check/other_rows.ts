// No guess can know which level of a tree is meant, so a choice is told of.
import { isMatch } from "../../filter.ts";
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { asNode, findInFields, type Member } from "../../match/search.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, lastKeyOf } from "../../tree/path.ts";
import { type Detector, holderOf, listOf } from "./detector.ts";

/** Looks above and beside the rows for objects that would have served too. */
export function otherRows(intent: Intent, reading: GuessedReading): Detector[] {
  const { schema, criteria, fields, invert, countsMatches } = intent;
  const test = createNodeTest(criteria);
  const isBareTotal = intent.printer === "total" && !criteria;
  let recordDepth = 0;
  let records = 0;
  // The warning of a bare total waits for the number of records.
  let waiting: Warning | undefined;

  function serves(node: TreeNode): boolean {
    const { context: { json }, at } = node;
    const hasFields = fields.every((field) => field.isIn(json, at));
    return hasFields && (invert ? !test(node) : test(node));
  }

  function isRow(node: TreeNode): boolean {
    return countsMatches && isMatch(node, { test, anyLevel: true });
  }

  /** @param chain The paths to the node that the value is in, if it is in one. */
  function beside(
    { json, at, path }: Member,
    chain?: string[],
  ): Warning | undefined {
    const isInList = path.at(-1) === undefined;
    // With no path named, only the objects of a list could be meant.
    const isEligible = path.length > 0 && (isInList || fields.length > 0);
    if (!isEligible || json.kind(at) !== "object") return undefined;
    if (!serves(asNode(json, at, schema))) return undefined;
    const list = holderOf(path);
    const flags = chain
      ? endingAt(reading, [...chain, list])
      : [`--root=${list}`];
    const message = contrast(intent, formatFieldPath(path));
    return { message, flags: isInList ? flags : undefined };
  }

  /** The flags that would make a row of a parent, if it could be meant as one. */
  function flagsFor(parent: TreeNode, chain: string[]): string[] | undefined {
    const isOfRowsKind = chain.length > 0
      ? schema.leafPaths.includes(chain.at(-1)!)
      : schema.recordRule.holdsLeaves;
    if (isOfRowsKind) return ["--rows=nodes"];
    if (!parent.isDocument) {
      return chain.length === recordDepth
        ? ["--rows=records"]
        : endingAt(reading, chain);
    }
    // The document could be meant only along with the rows just below it.
    const isAboveRows = parent.childLists.some(({ rule }) => rule.holdsLeaves);
    return isAboveRows && fields.length > 0 ? ["--rows=nodes"] : undefined;
  }

  function atParent(node: TreeNode, chain: string[]): Warning | undefined {
    const list = listOf(node, chain);
    if (isRow(node) && node.someBelow(isRow)) {
      const message = `a match in ${list} stands for the matches below it`;
      return { message, flags: ["--rows=nodes"] };
    }
    if (isRow(node)) return undefined;
    const flags = serves(node) && flagsFor(node, chain);
    if (flags) return { message: contrast(intent, list), flags };
    if (node.isDocument) return undefined;
    return findInFields(node, (member) => beside(member, chain));
  }

  function atNode(node: TreeNode, chain: string[]): Warning | undefined {
    if (isBareTotal && isFlatDocument(node)) {
      const message = "counted the keys of one object";
      return { message, flags: ["--rows=records"] };
    }
    // With `--rows=records`, the guess takes a document's one list for those.
    if (node.isDocument && node.childLists.length === 1) recordDepth = 1;
    if (chain.length === recordDepth) records++;
    if (node.kind === "leaf" || waiting) return undefined;
    const warning = atParent(node, chain);
    if (isBareTotal) waiting = warning;
    return isBareTotal ? undefined : warning;
  }

  function atEnd(): Warning | undefined {
    if (waiting) waiting.message += ` (records: ${records})`;
    return waiting;
  }

  /** A document's own fields are like a wrapper. */
  function atTop(node: TreeNode): Warning | undefined {
    const above = node.context.source!.path;
    const visit = ({ json, at, path }: Member) =>
      at === node.at
        ? undefined
        : beside({ json, at, path: [...above, ...path] });
    return node.isDocument ? findInFields(node, visit) : undefined;
  }

  const stopsAt = (node: TreeNode) => waiting ? !node.isDocument : isRow(node);
  return [
    { persists: true, atNode, stopsAt, atEnd },
    { persists: true, inWrapper: beside, atNode: atTop, stopsAt: () => true },
  ];
}

/** Under `--children=*`, the keys of `{"level": "info", "ms": 3}` are leaves. */
function isFlatDocument(node: TreeNode): boolean {
  return node.isDocument && node.context.schema.takesAllMembers &&
    !node.someBelow(({ kind }) => kind === "parent");
}

export function endingAt(reading: GuessedReading, chain: string[]): string[] {
  const paths = chain.length > 1 ? chain : [...chain, ...chain];
  return flagsOf({ ...reading, children: [paths.join(",")] });
}

/** Names the rows and the other objects, by their keys in the input. */
function contrast(intent: Intent, list: string): string {
  const { schema, roots, fields, printer } = intent;
  const paths = schema.isFlat ? roots : schema.leafPaths;
  const keys = new Set(paths.flatMap((path) => lastKeyOf(path) ?? []));
  const isOneKind = !schema.isFlat && schema.recordRule.holdsLeaves;
  const rows = (printer === "columns" ? "listed " : "counted ") +
    (isOneKind ? "childless " : "") +
    ([...keys].join(" and ") || "entries");
  const others = isOneKind && keys.has(list) ? "their parents" : list;
  const named = fields.map(({ path }) => path).join(", ");
  return named
    ? `${rows}, but ${others} have ${named} too`
    : `${rows}, but not ${others}`;
}
