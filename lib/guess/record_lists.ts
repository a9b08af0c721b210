import type { JsonIndex } from "../json/json_index.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { EACH, formatPath } from "../tree/path.ts";
import {
  containersBeside,
  type Group,
  type GroupFinder,
  mergeNodes,
  pathOf,
  siblingsOf,
  totalBytes,
} from "./groups.ts";

/** A list or a map of a lone object, with its siblings of one shape. */
export interface RecordList {
  /** The nodes of them all, under the path of the largest. */
  group: Group;
  roots: string[];
  /** The share of the document that they take together. */
  share: number;
  /** The share of the largest alone. */
  ownShare: number;
}

/** Each list that is tried costs a walk from the top of the document. */
const MAX_LISTS = 100;
/** More siblings than this have data for keys, as in a list for each user. */
const MAX_NAMED_SIBLINGS = 8;

/** Whatever could be the records of a lone object, the largest first. */
export function recordListsIn(
  sample: Sample,
  finder: GroupFinder,
): RecordList[] {
  const { json, values } = sample;
  const groups = finder.groupsIn(values)
    .filter(({ nodes }) => nodes.length > 0)
    .sort((a, b) => b.bytes - a.bytes);
  const size = values.reduce((sum, at) => sum + json.size(at), 0);
  const total = size - totalBytes(groups.filter((each) => isRaw(json, each)));

  const lists: RecordList[] = [];
  const taken = new Set<string>();
  const isFree = (group: Group) => !taken.has(pathOf(group));
  for (const largest of groups.values().filter(isFree).take(MAX_LISTS)) {
    const siblings = siblingsOf(json, largest, values).filter(isFree);
    const all = [largest, ...siblings].sort((a, b) => a.nodes[0] - b.nodes[0]);
    for (const group of all) taken.add(pathOf(group));
    lists.push({
      group: {
        ...largest,
        nodes: mergeNodes(json, all),
        bytes: totalBytes(all),
      },
      roots: rootsOf(all, sample),
      share: totalBytes(all) / total,
      ownShare: largest.bytes / total,
    });
  }
  return lists.sort((a, b) => b.share - a.share);
}

/** Rows of numbers may be most of a file, but are never what it is about. */
export function isRaw(json: JsonIndex, { nodes }: Group): boolean {
  return nodes.every((at) => ["number", "list"].includes(json.kind(at)));
}

/** Names each sibling, unless they are many and `*` matches no other. */
function rootsOf(siblings: Group[], { json, values }: Sample): string[] {
  if (siblings.length <= MAX_NAMED_SIBLINGS) return siblings.map(pathOf);
  const [first] = siblings;
  const filled = [...containersBeside(json, first, values).values()]
    .filter((containers) => containers.some((at) => json.first(at) !== NONE));
  return filled.length === siblings.length
    ? [formatPath([...first.path.slice(0, -1), EACH, EACH])]
    : siblings.map(pathOf);
}
