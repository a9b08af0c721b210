// The one search for what a guess left out. A detector says what is sought.
import { flagsOf, type GuessedReading } from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { findIn, mayHold, type Member } from "../../match/search.ts";
import type { Batch } from "../../records/read_records.ts";
import { OWN_KEY, type TreeNode } from "../../tree/node.ts";
import { formatKeyPath, lastKeyOf } from "../../tree/path.ts";

export interface Detector {
  /** Matches the JSON of whatever it could find. */
  prefilter?: RegExp;
  /** Whether it warns after another has, and whatever `--quiet` answers. */
  persists?: boolean;
  /** Whether it searches what is printed of a record, rather than all of it. */
  seesResult?: boolean;
  /** Judges each value of the wrapper. */
  inWrapper?(member: Member): Warning | undefined;
  /** Judges the keys that lead to the records, or into a large wrapper. */
  onTheWay?(path: KeyPath): Warning | undefined;
  /** Judges each node, given the paths to children that lead to it. */
  atNode?(node: TreeNode, chain: string[]): Warning | undefined;
  /** Whether the nodes below a parent are left unjudged. */
  stopsAt?(parent: TreeNode): boolean;
  /** Judges all that it has seen. */
  atEnd?(hasKept: boolean): Warning | undefined;
}

export function searchWrapper(
  { json, events }: Batch,
  { prefilter, inWrapper, onTheWay }: Detector,
): Warning | undefined {
  let found: Warning | undefined;
  for (const event of events) {
    if (event.type === "open") {
      found ??= onTheWay?.(event.path);
    } else if (event.type === "records" && event.form === "map") {
      for (const at of event.positions) {
        found ??= onTheWay?.([...event.path, json.key(at)]);
      }
    } else if (event.type === "values" && inWrapper) {
      for (const at of event.positions) {
        found ??= findIn({ json, at, path: event.path }, inWrapper, prefilter);
      }
    }
  }
  return found;
}

export function searchTree(
  node: TreeNode,
  detector: Detector,
  chain: string[] = [],
): Warning | undefined {
  const { prefilter, atNode, stopsAt } = detector;
  if (!atNode || node.kind === "null") return undefined;
  const { context: { json }, at, nameAt } = node;
  // The name of a map's entry is its key, which is outside its JSON.
  const hasPrefilterInKey = nameAt === OWN_KEY && prefilter?.test(json.key(at));
  if (!hasPrefilterInKey && !mayHold(json, at, prefilter)) return undefined;

  let found = atNode(node, chain);
  if (node.kind === "leaf" || stopsAt?.(node)) return found;
  node.forEachChild((child, { rule }) => {
    found ??= searchTree(child, detector, [...chain, rule.path]);
  });
  return found;
}

/** What the file calls the list that a node is in. */
export function listOf(node: TreeNode, chain: string[]): string {
  if (chain.length > 0) return lastKeyOf(chain.at(-1)!) ?? "their parents";
  return node.context.source?.path.findLast(Boolean) ?? "the records";
}

/** The path, as flags take it, of the list or the map that a member is in. */
export function holderOf(member: KeyPath): string {
  // A last `*` means the members, which a list under a key has without it.
  const isKeyedList = member.at(-1) === undefined &&
    member.at(-2) !== undefined;
  const holder = member.slice(0, -1);
  return formatKeyPath(isKeyedList ? holder : [...holder, undefined]);
}

/** The guessed flags and one more, which takes in a member and its siblings. */
export function withOneMore(
  reading: GuessedReading,
  flag: "roots" | "children",
  member: KeyPath,
): string[] {
  const paths = [...reading[flag]!.filter(Boolean), holderOf(member)];
  return flagsOf({ ...reading, [flag]: paths });
}
