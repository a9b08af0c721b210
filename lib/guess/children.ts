// Walks down from some records, and gathers their tree: the paths to children,
// the keys that name the nodes, and which levels have the named fields.
//
// A *group* is everything in the lists at one path, such as all `tests` of all
// suites. Nodes are of one *kind* if they are the same sort of thing. In
//
//   {"title": "cart", "suites": [{"title": "pay", "suites": [], "tests": […]}]}
//
// the inner suites are of the same kind as the outer one, and the tests are of
// another kind. The walk takes one kind at a time: first all of its levels, and
// then each other kind below those. child_rules.ts decides which is which.
import type { JsonIndex } from "../json/json_index.ts";
import { isContainer } from "../json/json_view.ts";
import type { Field } from "../match/field.ts";
import { groupsOfOtherKinds, groupsOfSameKind } from "./child_rules.ts";
import { type GuessContext, someHaveField } from "./context.ts";
import { type Group, mergeNodes, pathOf } from "./groups.ts";
import { membersByKey, ofKind } from "./members.ts";
import { byRank, type NameChoice } from "./names.ts";

export interface GuessedTree {
  records: Group;
  /** The paths to children, outermost first, and whether each holds leaves. */
  childPaths: Map<string, boolean>;
  /** The paths to names, best first. */
  namePaths: string[];
  /** Whether a filter would have anything to test, or to descend into. */
  isTestable: boolean;
  /** Whether the records have nodes of their own kind below them. */
  isRecursive: boolean;
  /** Whether a record with no children is a leaf, and not an empty parent. */
  hasLeafRecords: boolean;
  /** The named fields that the records have. */
  recordFields: Set<Field>;
  /** The named fields of the leaves, if those are a kind of their own. */
  leafFields: Set<Field>;
  /** The named fields of all other nodes. */
  parentFields: Set<Field>;
}

/** What the walk has gathered so far. */
interface Findings
  extends Pick<GuessedTree, "childPaths" | "leafFields" | "parentFields"> {
  names: NameChoice[];
  /** The nodes of the lowest kinds, unless that is the kind of the records. */
  lowestNodes: number[];
}

export function guessTree(context: GuessContext, records: Group): GuessedTree {
  const { json, fields } = context;
  const findings: Findings = {
    childPaths: new Map(),
    leafFields: new Set(),
    parentFields: new Set(),
    names: [],
    lowestNodes: [],
  };
  const { isRecursive } = walkKind(context, records, findings, true);
  const { childPaths, leafFields, parentFields, names, lowestNodes } = findings;

  const namePaths = [...new Set(names.sort(byRank).map(({ path }) => path))];
  const recordFields = new Set(
    fields.filter((field) => someHaveField(context, records.nodes, field)),
  );
  // The entries of a map are named by their keys, and scalars by themselves.
  const hasNames = namePaths.length > 0 || records.isMap ||
    records.nodes.every((at) => !isContainer(json.kind(at)));
  return {
    records,
    childPaths,
    namePaths,
    isTestable: hasNames || childPaths.size > 0 || recordFields.size > 0,
    isRecursive,
    hasLeafRecords: lowestNodes.length === 0 ||
      someLookLikeLeaves(json, records.nodes, lowestNodes),
    recordFields,
    leafFields,
    parentFields,
  };
}

/**
 * Adds to the findings the kind that starts at a group, and the kinds below it.
 * Returns whether this kind nests in itself, and whether it holds other kinds.
 */
function walkKind(
  context: GuessContext,
  top: Group,
  findings: Findings,
  areRecords: boolean = false,
): { isRecursive: boolean; holdsOtherKinds: boolean } {
  const { json, fields, names } = context;
  const { childPaths, leafFields, parentFields } = findings;
  const pathsBefore = new Set(childPaths.keys());
  const levels = levelsOfKind(context, top, childPaths);
  const nestingPaths = [...childPaths.keys()].filter((path) =>
    !pathsBefore.has(path)
  );
  // The entries of a map need no name key, as they are named by their own keys.
  const lists = levels.filter(({ isMap }) => !isMap);
  findings.names.push(...names.choicesFor(mergeNodes(json, lists)));

  const nodes = levels.flatMap((level) => level.nodes);
  const otherKinds = groupsOfOtherKinds(context, { nodes, top }, findings);
  const holdsOtherKinds = otherKinds.length > 0;
  const isLowestKind = !areRecords && !holdsOtherKinds;
  const areAllLeaves = isLowestKind && nodes.length === top.nodes.length;
  if (isLowestKind) findings.lowestNodes.push(...top.nodes);
  for (const field of fields) {
    if (!someHaveField(context, nodes, field)) continue;
    (areAllLeaves ? leafFields : parentFields).add(field);
  }

  // A path holds leaves unless its nodes hold another kind: a suite with no
  // tests is an empty parent, whereas a menu item with no items is a leaf.
  for (const path of nestingPaths) childPaths.set(path, !holdsOtherKinds);
  // All these paths are noted before any is walked. So if `teams` and `rooms`
  // are both here, the `rooms` of a team are not taken for a third kind.
  for (const other of otherKinds) childPaths.set(pathOf(other), true);
  for (const other of otherKinds) {
    const below = walkKind(context, other, findings);
    childPaths.set(pathOf(other), !below.holdsOtherKinds);
  }
  return { isRecursive: nestingPaths.length > 0, holdsOtherKinds };
}

/**
 * A group, and the groups of the same kind at every depth below it. Their paths
 * are added to `childPaths`.
 */
function levelsOfKind(
  context: GuessContext,
  top: Group,
  childPaths: GuessedTree["childPaths"],
): Group[] {
  const levels = [top];
  for (let nodes = top.nodes; nodes.length > 0;) {
    const below = groupsOfSameKind(context, { nodes, top }, childPaths);
    for (const group of below) childPaths.getOrInsert(pathOf(group), true);
    levels.push(...below);
    nodes = mergeNodes(context.json, below);
  }
  return levels;
}

/**
 * Whether some record is a scalar, or has exactly the keys of some leaf. In
 * `[{"name": "a.ts"}, {"name": "src", "files": [{"name": "b.ts"}]}]`, the first
 * record does, so a record with no children is a file rather than a folder.
 */
function someLookLikeLeaves(
  json: JsonIndex,
  records: number[],
  leaves: number[],
): boolean {
  const keysOf = (at: number) =>
    membersByKey(json, [at]).keys().toArray().sort().join();
  const leafKeys = new Set(ofKind(json, "object", leaves).map(keysOf));
  return records.some((at) =>
    json.kind(at) === "object"
      ? leafKeys.has(keysOf(at))
      : json.kind(at) !== "null"
  );
}
