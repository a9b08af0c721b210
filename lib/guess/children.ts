// Walks down from some records, and gathers their tree: the paths to children,
// the keys for `--name`, and whether parents or leaves have the named fields.
//
// A *group* is everything in the lists at one path, such as all `tests` of all
// suites. Nodes are of one *kind* if they are the same sort of thing, which
// shows in their having the same lists. (`json.kind` is unrelated: it gives a
// JSON type.) In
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
import { membersByKey, ofType } from "./members.ts";
import { byRank, type NameChoice } from "./names.ts";

export interface GuessedTree {
  records: Group;
  /**
   * The paths to children, outermost first. The value says whether a node there
   * that has no children is a leaf. That is true for `tests`, and for the
   * `items` of a menu. It is false for `suites`, as a suite with no tests is
   * only an empty parent.
   */
  childPaths: Map<string, boolean>;
  /** The paths to names, best first. */
  namePaths: string[];
  /**
   * Whether a filter could find anything: a name, a named field, or children.
   */
  isTestable: boolean;
  /** Whether the records have nodes of their own kind below them. */
  isRecursive: boolean;
  /** Whether a record with no children is a leaf, and not an empty parent. */
  hasLeafRecords: boolean;
  /** The named fields that the records have. */
  recordFields: Set<Field>;
  /**
   * The named fields of a kind that is below the records and never has
   * children.
   */
  leafFields: Set<Field>;
  /** The named fields of the records, and of any kind that has children. */
  parentFields: Set<Field>;
}

/** What the walk has gathered so far. */
interface Findings
  extends Pick<GuessedTree, "childPaths" | "leafFields" | "parentFields"> {
  nameChoices: NameChoice[];
  /**
   * The top level of each kind that holds no other kind, the records excepted.
   */
  lowestNodes: number[];
}

export function guessTree(context: GuessContext, records: Group): GuessedTree {
  const { json, fields } = context;
  const findings: Findings = {
    childPaths: new Map(),
    leafFields: new Set(),
    parentFields: new Set(),
    nameChoices: [],
    lowestNodes: [],
  };
  if (records.isMap) context.groups.noteKeys(records);
  const { isRecursive } = walkKind(context, records, findings, "records");
  const { childPaths, leafFields, parentFields, nameChoices, lowestNodes } =
    findings;

  const namePaths = [
    ...new Set(nameChoices.sort(byRank).map(({ path }) => path)),
  ];
  const recordFields = new Set(
    fields.filter((field) => someHaveField(context, records.nodes, field)),
  );
  // The entries of a map are named by their keys, and scalars by themselves.
  const hasNames = namePaths.length > 0 || records.isMap ||
    records.nodes.every((at) => !isContainer(json.kind(at)));
  const isOneKind = lowestNodes.length === 0;
  return {
    records,
    childPaths,
    namePaths,
    isTestable: hasNames || childPaths.size > 0 || recordFields.size > 0,
    isRecursive,
    hasLeafRecords: isOneKind ||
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
  role: "records" | "children",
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
  findings.nameChoices.push(...names.choicesFor(mergeNodes(json, lists)));

  const nodes = levels.flatMap((level) => level.nodes);
  const otherKinds = groupsOfOtherKinds(context, { nodes, top }, findings);
  const holdsOtherKinds = otherKinds.length > 0;
  const isLowestKind = role === "children" && !holdsOtherKinds;
  const hasDeeperNodes = nodes.length > top.nodes.length;
  const areAllLeaves = isLowestKind && !hasDeeperNodes;
  if (isLowestKind) findings.lowestNodes.push(...top.nodes);
  for (const field of fields) {
    if (!someHaveField(context, nodes, field)) continue;
    (areAllLeaves ? leafFields : parentFields).add(field);
  }

  // A childless node is a leaf, unless its kind is there to hold another kind.
  for (const path of nestingPaths) childPaths.set(path, !holdsOtherKinds);
  // A list whose path is already in `childPaths` counts as one more level of
  // the kind that is being walked, and starts no new kind. So all these paths
  // go in first, and get their real values below. In
  // `{"teams": [{"rooms": […]}], "rooms": […]}`, only the outer `rooms` then
  // starts a kind.
  for (const other of otherKinds) childPaths.set(pathOf(other), true);
  for (const other of otherKinds) {
    const below = walkKind(context, other, findings, "children");
    childPaths.set(pathOf(other), !below.holdsOtherKinds);
  }
  return { isRecursive: nestingPaths.length > 0, holdsOtherKinds };
}

/**
 * A group, and the groups of the same kind at every depth below it. Their paths
 * are added to `childPaths`, with a value that the caller corrects.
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
 * Whether some record has exactly the keys of some node of a lowest kind, or is
 * neither an object nor null. In `[{"name": "a.ts"}, {"name": "src", "files":
 * [{"name": "b.ts"}]}]`, the first record does, so a record with no children is
 * a file rather than a folder.
 */
function someLookLikeLeaves(
  json: JsonIndex,
  records: number[],
  lowestNodes: number[],
): boolean {
  const keysOf = (at: number) =>
    membersByKey(json, [at]).keys().toArray().sort().join();
  const leafKeys = new Set(ofType(json, "object", lowestNodes).map(keysOf));
  return records.some((at) =>
    json.kind(at) === "object"
      ? leafKeys.has(keysOf(at))
      : json.kind(at) !== "null"
  );
}
