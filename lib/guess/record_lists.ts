import type { JsonIndex } from "../json/json_index.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import {
  containersBeside,
  type Group,
  type GroupFinder,
  mergeNodes,
  pathOf,
  totalBytes,
} from "./groups.ts";
import { isTooLong } from "./reading.ts";
import { withAnyKey } from "./to_reading.ts";

/** A list or a map of a lone object, with its siblings of one shape. */
export interface RecordList {
  /** The nodes of them all, under the path of the largest. */
  group: Group;
  roots: string[];
  /** Whether there is a root for each, and not one `*` for them all. */
  isEachNamed: boolean;
  /** The share of the document that they take together. */
  share: number;
  /** The share of the largest alone. */
  ownShare: number;
}

/** Each list that is tried costs a walk from the top of the document. */
const MAX_LISTS = 100;
/** More siblings than this have data for keys, as in a list for each user. */
const MAX_NAMED_SIBLINGS = 8;

/**
 * Whatever could be the records of a lone object, the largest first. Of very
 * many lists, the small ones are there only if they are worth trying.
 */
export function recordListsIn(
  sample: Sample,
  finder: GroupFinder,
  isWorthTrying: (group: Group) => boolean,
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
  const chosen = groups.values().filter(isFree)
    .filter((group, index) => index < MAX_LISTS || isWorthTrying(group))
    .take(2 * MAX_LISTS);
  for (const largest of chosen) {
    const siblings = finder.siblingsOf(largest, values).filter(isFree);
    const all = [largest, ...siblings].sort((a, b) => a.nodes[0] - b.nodes[0]);
    for (const group of all) taken.add(pathOf(group));
    const roots = rootsOf(all, sample);
    lists.push({
      group: {
        ...largest,
        nodes: mergeNodes(json, all),
        bytes: totalBytes(all),
        containers: all.flatMap((group) => group.containers),
      },
      roots,
      isEachNamed: roots.length === all.length,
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

/** Names each sibling, unless `*` matches no more, or that takes too long. */
function rootsOf(siblings: Group[], { json, values }: Sample): string[] {
  const roots = siblings.map(pathOf);
  if (siblings.length <= MAX_NAMED_SIBLINGS) return roots;
  const filled = [...containersBeside(json, siblings[0], values).values()]
    .filter((containers) => containers.some((at) => json.first(at) !== NONE));
  return filled.length === siblings.length || isTooLong({ roots })
    ? [withAnyKey(roots[0])]
    : roots;
}
