// The one search for what a guess left out. A lookout says what is sought.
import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { findIn, mayHold, type Visitor } from "../../match/search.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import { lastKeyOf } from "../../tree/path.ts";

export interface Lookout {
  /** Matches the JSON of whatever it could find. */
  readonly clue?: RegExp;
  /** Whether it warns after another has, and whatever `--quiet` answers. */
  readonly persists?: boolean;
  /** Judges each value of the wrapper. */
  inWrapper?: Visitor<Warning>;
  /** Judges the keys that lead to the records, or into a large wrapper. */
  onTheWay?(path: KeyPath): Warning | undefined;
  /** The tree to search, of a record and what is printed of it. */
  searchedIn?(record: TreeNode, result?: TreeNode): TreeNode | undefined;
  /** Judges each node of that tree, given the paths to children above it. */
  atNode?(node: TreeNode, chain: string[]): Warning | undefined;
  /** Whether a parent's children are judged too. By default they are. */
  enters?(parent: TreeNode): boolean;
  /** Judges all that it has seen. */
  atEnd?(hasKept: boolean): Warning | undefined;
}

export function searchWrapper(
  { json, events }: Batch,
  lookout: Lookout,
): Warning | undefined {
  const visit = lookout.inWrapper?.bind(lookout);
  let found: Warning | undefined;
  for (const event of events) {
    if (event.type === "open") {
      found ??= lookout.onTheWay?.(event.path);
    } else if (event.type === "records" && event.form === "map") {
      for (const at of event.positions) {
        found ??= lookout.onTheWay?.([...event.path, json.key(at)]);
      }
    } else if (event.type === "values" && visit) {
      const options = { clue: lookout.clue, path: event.path };
      for (const at of event.positions) {
        found ??= visit(json, at, event.path) ??
          findIn(json, at, visit, options);
      }
    }
  }
  return found;
}

export function searchTree(
  node: TreeNode,
  lookout: Lookout,
  chain: string[] = [],
): Warning | undefined {
  const { context: { json }, at, kind } = node;
  if (kind === "null" || !mayHold(json, at, lookout.clue)) return undefined;

  let found = lookout.atNode?.(node, chain);
  if (kind === "leaf" || lookout.enters?.(node) === false) return found;
  node.forEachChild((child, { rule }) => {
    found ??= searchTree(child, lookout, [...chain, rule.path]);
  });
  return found;
}

/** Searches what is in a node, except for its children. */
export function searchFields<Result>(
  { context: { json }, at, childLists }: TreeNode,
  visit: Visitor<Result>,
): Result | undefined {
  // Under `*`, all that is in a node is its children.
  if (childLists[0]?.at === at) return undefined;
  return findIn(json, at, visit, { skipped: childLists });
}

/** What the file calls the list that a node is in. */
export function listOf(node: TreeNode, chain: string[]): string {
  if (chain.length > 0) return lastKeyOf(chain.at(-1)!) ?? "their parents";
  return node.context.source?.path.findLast(Boolean) ?? "the records";
}
