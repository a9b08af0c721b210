import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import { findInFields } from "../../match/search.ts";
import { FieldPaths, isAtAnyDepth } from "../../tree/field_paths.ts";
import type { TreeNode } from "../../tree/node.ts";
import { formatFieldPath, parsePath } from "../../tree/path.ts";
import type { Lookout } from "./search.ts";

/**
 * Looks for a path of `--omit` where that does not reach, as secrets may be.
 *
 * @param seen Gains the path if it is anywhere, which shows it is no mistake.
 */
export function omittedKey(
  path: string,
  omitted: FieldPaths,
  isGuessed: boolean,
  seen: Set<string>,
): Lookout {
  const anywhere = isAtAnyDepth(path) ? path : `**.${path}`;
  const sought = new FieldPaths([anywhere]);

  /** @param chain The paths to the node that the keys are in, if they are. */
  function judge(keys: KeyPath, chain?: string[]): Warning | undefined {
    if (keys.at(-1) === undefined || !sought.namesInWrapper(keys)) {
      return undefined;
    }
    seen.add(path);
    const isGone = chain
      ? omitted.namesInNode(keys) || omitted.namesInNode([...chain, ...keys])
      : omitted.namesInWrapper(keys);
    const place = chain ? "a record" : "the wrapper";
    const message = `${formatFieldPath(keys)} is left in ${place}`;
    return isGone ? undefined : { message, flags: [`--omit=${anywhere}`] };
  }

  function atNode(node: TreeNode, chain: string[]): Warning | undefined {
    return findInFields(
      node,
      ({ path }) => path.length > 1 ? judge(path, chain) : undefined,
    );
  }

  return {
    persists: true,
    seesResult: true,
    onTheWay: judge,
    inWrapper: ({ path }) => judge(path),
    // In a record, a path of several keys is meant as it stands.
    atNode: isGuessed && parsePath(path).length === 1 ? atNode : undefined,
  };
}
