import type { Warning } from "../host.ts";
import type { Intent } from "../intent.ts";
import type { KeyPath } from "../json/events.ts";
import { stepsTo } from "../json/json_view.ts";
import type { TreeNode } from "../tree/node.ts";
import { type Step, withoutListSteps } from "../tree/path.ts";

/** A warning as a check gives it, before adviser.ts has tried its advice. */
export interface Finding extends Warning {
  /** Whether its flags are to find a match that the command has missed. */
  promisesMatch?: boolean;
  /**
   * Present if the user may have meant other objects. The advice is then a path
   * for `--each`, and `flags` serve only a command that prunes a tree.
   */
  otherObjects?: OtherObjects;
}

export interface OtherObjects {
  /** The keys from the top of the input to one such object, if one is known. */
  at?: readonly Step[];
  /** Whether they are meant as well as the present matches, not in their place. */
  areAdditional?: boolean;
}

/** Is shown each record, with what is printed of it if anything is. */
export type ResultSearch = (
  record: TreeNode,
  result: TreeNode | undefined,
) => Finding | undefined;

/** The keys from the top of the input to a node, or to a value in it. */
export function keysTo(node: TreeNode, at: number = node.at): string[] {
  const { json, source } = node.context;
  const { form, path, positions } = source!;
  const record = positions.findLast((position) => position <= at)!;
  const entryKey = form === "map" ? json.key(record) : undefined;
  return [...path, entryKey, ...stepsTo(json, record, at)]
    .filter((step) => typeof step === "string");
}

/** The keys from the top along a path, which starts at a node if one is given. */
export function keysAlong(path: KeyPath, node?: TreeNode): string[] {
  return [...node ? keysTo(node) : [], ...withoutListSteps(path)];
}

/** Whether a command's result depends on a tree, and not only on its rows. */
export function prunesTree({ output }: Intent): boolean {
  const { hasRows, quiet, isCounted, limitsLevels } = output;
  return isCounted || limitsLevels || !(hasRows || quiet);
}
