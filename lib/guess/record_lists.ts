// Finds the lists and maps of a top object that could be its records. Siblings,
// which are lists with similar members, count as one: `{"packages": [{"name":
// "a"}], "packages-dev": [{"name": "b"}]}` has one list of records, with two
// roots.
import type { JsonIndex } from "../json/json_index.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import {
  type Group,
  type GroupFinder,
  mergeNodes,
  ownersOf,
  pathOf,
  totalBytes,
} from "./groups.ts";
import { containersByKey, sum } from "./members.ts";
import { areFlagsTooLong } from "./reading.ts";
import { withAnyLastKey } from "./to_reading.ts";

/** A list or a map, together with its siblings. */
export interface RecordList {
  /** The members of them all, under the path of the largest. */
  group: Group;
  /** The values for `--root`. */
  roots: string[];
  /** Whether there is a root for each, rather than one `*` for them all. */
  hasRootForEach: boolean;
  /** The share of the input's bytes that they take together. */
  share: number;
  /** The share that the largest of them takes alone. */
  shareOfLargest: number;
}

/**
 * Trying a list takes a walk from the top of the document. So only this many of
 * the largest are returned, and as many again that are worth trying.
 */
const MAX_LISTS = 100;
/** More siblings than this suggest that their keys are data, such as users. */
const MAX_NAMED_SIBLINGS = 8;

/** Returns the lists, the largest first. Empty ones are left out. */
export function recordListsIn(
  sample: Sample,
  finder: GroupFinder,
  isWorthTrying: (group: Group) => boolean,
): RecordList[] {
  const { json, values } = sample;
  const groups = finder.groupsIn(values)
    .filter(({ nodes }) => nodes.length > 0)
    .sort((a, b) => b.bytes - a.bytes);
  const numberBytes = totalBytes(
    groups.filter((each) => isNumberTable(json, each)),
  );
  const inputBytes = sum(values.map((at) => json.size(at))) - numberBytes;

  const lists: RecordList[] = [];
  const takenPaths = new Set<string>();
  const isFree = (group: Group) => !takenPaths.has(pathOf(group));
  // This is lazy, so it skips the groups that the loop takes as siblings.
  const largestFirst = groups.values().filter(isFree)
    .filter((group, index) => index < MAX_LISTS || isWorthTrying(group))
    .take(2 * MAX_LISTS);
  for (const largest of largestFirst) {
    const siblings = finder.siblingsOf(largest, values).filter(isFree);
    const all = [largest, ...siblings].sort(inDocumentOrder);
    for (const group of all) takenPaths.add(pathOf(group));
    const roots = rootsOf(all, sample);
    lists.push({
      group: {
        ...largest,
        nodes: mergeNodes(json, all),
        bytes: totalBytes(all),
        containers: all.flatMap((group) => group.containers),
      },
      roots,
      hasRootForEach: roots.length === all.length,
      share: totalBytes(all) / inputBytes,
      shareOfLargest: largest.bytes / inputBytes,
    });
  }
  return lists.sort((a, b) => b.share - a.share);
}

/**
 * Whether a group holds only numbers and lists, as `[[0.1, 7], [0.2, 9]]` does.
 * Such data may be most of a file, so it is left out when sizes are compared.
 */
export function isNumberTable(json: JsonIndex, { nodes }: Group): boolean {
  return nodes.every((at) => ["number", "list"].includes(json.kind(at)));
}

function inDocumentOrder(a: Group, b: Group): number {
  return a.nodes[0] - b.nodes[0];
}

/**
 * A root for each sibling. Many siblings get one root with a `*`, if that takes
 * in nothing else, or if naming them all would make the flags too long.
 */
function rootsOf(siblings: Group[], { json, values }: Sample): string[] {
  const roots = siblings.map(pathOf);
  if (siblings.length <= MAX_NAMED_SIBLINGS) return roots;
  const beside = containersByKey(json, ownersOf(json, siblings[0], values));
  const filled = [...beside.values()]
    .filter((containers) => containers.some((at) => json.first(at) !== NONE));
  return filled.length === siblings.length || areFlagsTooLong({ roots })
    ? [withAnyLastKey(roots[0])]
    : roots;
}
