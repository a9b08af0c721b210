// What a detector is, and the two walks that show it the input: one through the
// wrapper, and one through the nodes of a record. Each stops at the first
// warning.
import type { KeyPath } from "../../json/events.ts";
import {
  findIn,
  type Member,
  nodePassesPrefilter,
} from "../../match/search.ts";
import type { Batch } from "../../records/read_records.ts";
import type { TreeNode } from "../../tree/node.ts";
import type { Finding } from "../finding.ts";

/**
 * The paths of `--children` that lead from a record down to a node. It is empty
 * for a record, and `["people", "animals"]` for an animal.
 */
export type Route = string[];

/**
 * Looks for one thing that a guess may have left out. All parts are optional.
 */
export interface Detector {
  /** JSON text that does not match this has nothing to find, and is skipped. */
  prefilter?: RegExp;
  /** Whether it warns even after another has, and even if `-q` answers yes. */
  isIndependent?: boolean;
  /** Whether it searches what is printed of a record, rather than all of it. */
  searchesResult?: boolean;
  /** Is shown each value of the wrapper, at every depth. */
  checkWrapperValue?(member: Member): Finding | undefined;
  /**
   * Is shown the keys that `checkWrapperValue` never sees: those that lead to
   * the records or into a very large value, and those of a map of records.
   */
  checkOuterKey?(path: KeyPath): Finding | undefined;
  /** Is shown each node, parents first. */
  checkNode?(node: TreeNode, route: Route): Finding | undefined;
  /** Whether the nodes below a parent need not be shown. */
  skipsChildrenOf?(parent: TreeNode): boolean;
  /** Is called last, with whether the filter has kept anything. */
  checkAtEnd?(hasKept: boolean): Finding | undefined;
}

/**
 * Makes the warning that a detector finds in a node wait for the end of the
 * input, so that it hides no other warning.
 */
export function warningAtEnd(detector: Detector): Detector {
  let warning: Finding | undefined;
  return {
    ...detector,
    checkNode(node, route): undefined {
      warning ??= detector.checkNode?.(node, route);
    },
    skipsChildrenOf: (parent) =>
      warning !== undefined || Boolean(detector.skipsChildrenOf?.(parent)),
    checkAtEnd: () => warning,
  };
}

export function searchWrapper(
  { json, events }: Batch,
  { prefilter, checkWrapperValue, checkOuterKey }: Detector,
): Finding | undefined {
  let found: Finding | undefined;
  for (const event of events) {
    if (event.type === "open") {
      found ??= checkOuterKey?.(event.path);
    } else if (event.type === "records" && event.form === "map") {
      for (const at of event.positions) {
        found ??= checkOuterKey?.([...event.path, json.key(at)]);
      }
    } else if (event.type === "values" && checkWrapperValue) {
      for (const at of event.positions) {
        const value = { json, at, path: event.path };
        found ??= findIn(value, checkWrapperValue, prefilter);
      }
    }
  }
  return found;
}

export function searchTree(
  node: TreeNode,
  detector: Detector,
  route: Route = [],
): Finding | undefined {
  const { prefilter, checkNode, skipsChildrenOf } = detector;
  if (!checkNode || node.kind === "null") return undefined;
  if (!nodePassesPrefilter(node, prefilter)) return undefined;

  let found = checkNode(node, route);
  if (node.kind === "leaf" || skipsChildrenOf?.(node)) return found;
  node.forEachChild((child, { rule }) => {
    found ??= searchTree(child, detector, [...route, rule.path]);
  });
  return found;
}
