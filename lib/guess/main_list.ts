import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { formatPath } from "../tree/path.ts";
import type { GuessedTree, TreeGuesser } from "./children.ts";
import {
  groupOf,
  groupOfNodes,
  ownersOf,
  pathOf,
  totalBytes,
} from "./groups.ts";
import { RANK } from "./names.ts";
import { isRaw, type RecordList } from "./record_lists.ts";

export interface MainTree {
  tree: GuessedTree;
  roots: string[];
  /** Whether it takes several siblings to make up the bulk. */
  isShared?: boolean;
}

/** The share of a document that its records need. */
export const BULK = 0.4;
/** Less will do for records that nest. */
const NESTED_BULK = 0.15;

/** The tree that is the bulk of a lone object, if there is one. */
export function mainTree(
  sample: Sample,
  lists: RecordList[],
  guesser: TreeGuesser,
  { rows }: Intent,
): MainTree | undefined {
  const { json, values } = sample;
  if (values.every((at) => guesser.groups.isMap([at]))) {
    return { tree: guesser.guess(groupOf(json, [], values)), roots: ["*"] };
  }

  const large = lists
    .filter(({ group, ownShare }) =>
      ownShare >= NESTED_BULK && !isRaw(json, group)
    )
    .sort((a, b) => b.ownShare - a.ownShare);
  for (const list of large) {
    const main = treeAround(list, sample, guesser, rows !== "records");
    if (main?.tree.isTestable) return main;
  }

  const shared = lists.find(({ roots, share }) =>
    roots.length > 1 && share >= BULK
  );
  if (shared === undefined) return undefined;
  const tree = guesser.guess(shared.group);
  return tree.isTestable
    ? { tree, roots: shared.roots, isShared: true }
    : undefined;
}

/**
 * Takes a list for the records, as in `{"page": 1, "items": […]}`, or takes its
 * owner for the top node, as in `{"title": "Menu", "items": [{"title": …}]}`.
 */
function treeAround(
  { group, roots, ownShare }: RecordList,
  { json, values, endsMidValue }: Sample,
  guesser: TreeGuesser,
  allowsOneRecord: boolean,
): MainTree | undefined {
  const owners = ownersOf(json, group, values);
  const fromList = { tree: guesser.guess(group), roots };
  const fromOwner = {
    tree: guesser.guess(groupOfNodes(json, owners)),
    roots: group.path.length > 1 ? [formatPath(group.path.slice(0, -1))] : [],
  };
  const children = guesser.groups.groupsIn(owners)
    .filter((each) =>
      each.nodes.length > 0 && fromOwner.tree.paths.has(pathOf(each))
    );
  const child = children.find(({ path }) =>
    path.length === 1 && path[0] === group.path.at(-1)
  );
  if (child === undefined) return ownShare >= BULK ? fromList : undefined;

  const isNested = fromOwner.tree.isRecursive;
  const label = guesser.labels.labelOf(owners);
  const isNamedAlike = label !== undefined &&
    (group.isMap ? isNested : fromList.tree.names[0] === label.path) &&
    (isNested || label.rank < RANK.name);
  // A top node is held whole, so in a large file the list, which streams, wins.
  const isTop = (isNamedAlike && !endsMidValue) ||
    (isNested && children.length > 1);

  const share = isTop
    ? ownShare * totalBytes(children) / child.bytes
    : ownShare;
  if (!isNested && share < BULK) return undefined;
  return isTop && allowsOneRecord ? fromOwner : fromList;
}
