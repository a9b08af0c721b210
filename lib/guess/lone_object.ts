// Which of the lists and maps in a lone object hold its records.
import type { JsonIndex } from "../json/json_index.ts";
import type { Sample } from "../json/sample.ts";
import { listsAt, rootAt } from "../records/root.ts";
import { EACH, formatPath } from "../tree/path.ts";
import type { GuessedTree, TreeGuesser } from "./children.ts";
import {
  type Group,
  groupOf,
  groupOfNodes,
  pathOf,
  selectNodes,
  sum,
} from "./groups.ts";
import { RANK } from "./labels.ts";

/** A list or a map, together with its siblings of the same shape. */
export interface RecordList {
  /** The nodes of them all, under the path of the largest. */
  group: Group;
  roots: string[];
  /** The share of the document that they take together. */
  share: number;
  /** The share of the largest alone. */
  ownShare: number;
}

export interface MainTree {
  tree: GuessedTree;
  roots: string[];
  /** Whether it took several siblings to make up the bulk. */
  isShared?: boolean;
}

/** The share of a document that its records need. */
export const BULK = 0.4;
/** Less will do for records that nest. */
const NESTED_BULK = 0.15;
/** Each list that is tried costs a walk from the top of the document. */
const MAX_LISTS = 100;
/** More siblings than this have data for keys, as in a list for each user. */
const MAX_NAMED_SIBLINGS = 8;

/** Every list and map of the sample's objects, the largest first. */
export function recordListsIn(
  { json, values }: Sample,
  guesser: TreeGuesser,
): RecordList[] {
  const groups = guesser.groups.groupsIn(values)
    .filter(({ nodes }) => nodes.length > 0)
    .sort((a, b) => b.bytes - a.bytes);
  const rawBytes = sum(
    groups.filter((each) => isRaw(json, each)).map(({ bytes }) => bytes),
  );
  const total = sum(values.map((at) => json.size(at))) - rawBytes;

  const lists: RecordList[] = [];
  const taken = new Set<string>();
  for (const largest of groups) {
    if (lists.length === MAX_LISTS) break;
    if (taken.has(pathOf(largest))) continue;
    const siblings = guesser.groups.siblingsOf(largest, values).filter((each) =>
      !taken.has(pathOf(each))
    );
    const all = [largest, ...siblings].sort((a, b) => a.nodes[0] - b.nodes[0]);
    for (const group of all) taken.add(pathOf(group));

    const nodes = selectNodes(
      json,
      () => all.values().flatMap((each) => each.nodes),
    );
    const bytes = sum(all.map((each) => each.bytes));
    lists.push({
      group: { ...largest, nodes, bytes },
      roots: rootsOf(all, groups),
      share: bytes / total,
      ownShare: largest.bytes / total,
    });
  }
  return lists.sort((a, b) => b.share - a.share);
}

/** The tree that is the bulk of the document, if there is one. */
export function mainTree(
  sample: Sample,
  lists: RecordList[],
  guesser: TreeGuesser,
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
    const main = treeAround(list, sample, guesser);
    if (main?.tree.isTestable) return main;
  }

  const shared = lists.find(({ roots, share }) =>
    roots.length > 1 && share >= BULK
  );
  const tree = shared && guesser.guess(shared.group);
  return tree?.isTestable
    ? { tree, roots: shared!.roots, isShared: true }
    : undefined;
}

/** Takes a list for the records, or else the object that has it for a tree's top. */
function treeAround(
  { group, roots, ownShare }: RecordList,
  sample: Sample,
  guesser: TreeGuesser,
): MainTree | undefined {
  const { json, values, isCut } = sample;
  const above = formatPath(group.path.slice(0, -1));
  const root = rootAt([above], sample);
  const owners = values.flatMap((value) => listsAt(json, value, root)).map((
    { at },
  ) => at);
  const inner = guesser.guess(group);
  const outer = guesser.guess(groupOfNodes(json, owners));
  const children = guesser.groups.groupsIn(owners)
    .filter((each) => each.nodes.length > 0 && outer.paths.has(pathOf(each)));
  const child = children.find(({ path }) => `${path}` === group.path.at(-1));
  const isNested = child !== undefined && outer.isRecursive;

  // As in `{"title": "Menu", "items": [{"title": "File"}]}`.
  const label = guesser.labels.labelOf(owners);
  const isNamedAlike = child !== undefined && label !== undefined &&
    (group.isMap ? isNested : inner.names[0] === label.path) &&
    (isNested || label.rank < RANK.name);
  // The top of a tree is held whole, so in a large file the list is preferred.
  const isTop = (isNamedAlike && !isCut) || (isNested && children.length > 1);

  if (!isTop) {
    return isNested || ownShare >= BULK ? { tree: inner, roots } : undefined;
  }
  const share = ownShare * sum(children.map(({ bytes }) => bytes)) /
    child!.bytes;
  if (!isNested && share < BULK) return undefined;
  return { tree: outer, roots: group.path.length > 1 ? [above] : [] };
}

/** A `--root` for each sibling, or one with `*` if they are many and no other list is beside them. */
function rootsOf(siblings: Group[], groups: Group[]): string[] {
  const above = siblings[0].path.slice(0, -1);
  const isAll = () =>
    groups.filter(({ path }) => `${path.slice(0, above.length)}` === `${above}`)
      .length <=
      siblings.length;
  return siblings.length > MAX_NAMED_SIBLINGS && isAll()
    ? [formatPath([...above, EACH, EACH])]
    : siblings.map(pathOf);
}

/** Rows of numbers may be most of a file, but are never what it is about. */
function isRaw(json: JsonIndex, { nodes }: Group): boolean {
  return nodes.every((at) => ["number", "list"].includes(json.kind(at)));
}
