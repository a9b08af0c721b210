// Finds the likeliest records of a top object: its *main list*, which is the
// list or map that takes much of its bytes. The *owner* of a list is the object
// that directly holds it. Sometimes the owner is itself the top of the tree:
//
//   {"page": 1, "items": [{"title": "Go back"}]}      the items are the records
//   {"title": "Go", "items": [{"title": "Go back"}]}  the top object is the record
import type { RowLevel } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { formatPath } from "../tree/path.ts";
import { type GuessedTree, guessTree } from "./children.ts";
import type { GuessContext } from "./context.ts";
import {
  type Group,
  groupOfNodes,
  ownersOf,
  pathOf,
  totalBytes,
} from "./groups.ts";
import { type NameChoice, RANK_LIMIT } from "./names.ts";
import { isNumberTable, type RecordList } from "./record_lists.ts";

export interface MainList {
  tree: GuessedTree;
  /** The values for `--root`. There is none if the top object is the record. */
  roots: string[];
  /** Whether it is large enough only together with its sibling lists. */
  isOfSeveralLists?: boolean;
}

/** The share of the input's bytes that a main list needs. */
export const MAIN_SHARE = 0.4;
/** The share that is enough for a list whose owner starts a recursive tree. */
const RECURSIVE_MAIN_SHARE = 0.15;

/** Returns `undefined` if no list is large enough and has anything to test. */
export function findMainList(
  sample: Sample,
  lists: RecordList[],
  context: GuessContext,
  rows: RowLevel | undefined,
): MainList | undefined {
  const { json, values } = sample;
  const isTopObjectMap = values.every((at) => context.groups.areMaps([at]));
  if (isTopObjectMap) {
    return {
      tree: guessTree(context, context.groups.groupOf([], values)),
      roots: ["*"],
    };
  }

  const largeLists = lists
    .filter(({ group, shareOfLargest }) =>
      shareOfLargest >= RECURSIVE_MAIN_SHARE && !isNumberTable(json, group)
    )
    .sort((a, b) => b.shareOfLargest - a.shareOfLargest);
  for (const list of largeLists) {
    // `--rows=records` wants the members of a list, and not one top node.
    const main = listOrItsOwner(list, sample, context, rows !== "records");
    if (main?.tree.isTestable) return main;
  }
  return largeSiblings(lists, context);
}

/** Sibling lists that are small one by one may have the share together. */
function largeSiblings(
  lists: RecordList[],
  context: GuessContext,
): MainList | undefined {
  const siblings = lists.find(({ roots, share }) =>
    roots.length > 1 && share >= MAIN_SHARE
  );
  if (siblings === undefined) return undefined;
  const tree = guessTree(context, siblings.group);
  return tree.isTestable
    ? { tree, roots: siblings.roots, isOfSeveralLists: true }
    : undefined;
}

/**
 * Decides whether the records are the members of a list, or its owner. Returns
 * `undefined` if that would be too small a share of the input.
 */
function listOrItsOwner(
  { group, roots, shareOfLargest }: RecordList,
  { json, values, endsMidValue }: Sample,
  context: GuessContext,
  mayTakeOwner: boolean,
): MainList | undefined {
  const owners = ownersOf(json, group, values);
  const fromList = { tree: guessTree(context, group), roots };
  const fromOwner = {
    tree: guessTree(context, groupOfNodes(json, owners)),
    roots: group.path.length > 1 ? [formatPath(group.path.slice(0, -1))] : [],
  };
  const childLists = context.groups.groupsIn(owners).filter((each) =>
    each.nodes.length > 0 && fromOwner.tree.childPaths.has(pathOf(each))
  );
  const listAsChildren = childLists.find(({ path }) =>
    path.length === 1 && path[0] === group.path.at(-1)
  );
  if (listAsChildren === undefined) {
    return shareOfLargest >= MAIN_SHARE ? fromList : undefined;
  }

  const { isRecursive } = fromOwner.tree;
  const ownerName = context.names.bestFor(owners);
  // A record is held whole in memory. So in a file that is larger than the
  // sample, a like name is not enough: the list is better, as it can stream.
  const isNamedAlike = !endsMidValue &&
    isNamedLikeMembers(ownerName, group, fromList.tree, isRecursive);
  // With `{"folders": […], "files": […]}` at every level, one list is not all.
  const hasSeveralLists = isRecursive && childLists.length > 1;
  const isOwnerTopNode = isNamedAlike || hasSeveralLists;

  // As the top node, the owner brings all of its lists of children.
  const share = isOwnerTopNode
    ? shareOfLargest * totalBytes(childLists) / listAsChildren.bytes
    : shareOfLargest;
  if (!isRecursive && share < MAIN_SHARE) return undefined;
  return isOwnerTopNode && mayTakeOwner ? fromOwner : fromList;
}

/**
 * Whether an owner is named by the same key as the members of its list. A weak
 * key such as `id` counts only in a recursive tree. The members of a map are
 * named by their keys, so any name will do for the owner of a recursive map.
 */
function isNamedLikeMembers(
  ownerName: NameChoice | undefined,
  list: Group,
  treeOfList: GuessedTree,
  isRecursive: boolean,
): boolean {
  if (ownerName === undefined) return false;
  if (list.isMap) return isRecursive;
  return treeOfList.namePaths[0] === ownerName.path &&
    (isRecursive || ownerName.rank < RANK_LIMIT.name);
}
