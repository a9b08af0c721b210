// Finds a key that `--omit` names, in a place that it does not reach. A path
// starts at each node, so `--omit=email` leaves the customer's address in
//
//   [{"email": "shop@…", "customer": {"email": "ann@…"}}]
//
// It also leaves any `email` in the wrapper.
//
// The user may be removing a secret, and is advised to write
// `--omit='**.email'`.
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import { findInFields } from "../../match/search.ts";
import { ANY_DEPTH, FieldPaths, isAtAnyDepth } from "../../tree/field_paths.ts";
import type { TreeNode } from "../../tree/node.ts";
import { describeKeys, parsePath } from "../../tree/path.ts";
import type { Finding } from "../finding.ts";
import type { Detector, Route } from "./detector.ts";

export interface OmittedKey extends Detector {
  path: string;
  /** Whether the path has been seen, so that no warning is to call it missing. */
  isFound(): boolean;
}

/** A detector for each path of `--omit`, if the wrapper is printed too. */
export function omittedKeys(
  { namedFields: { omitted }, output }: Intent,
  isTreeGuessed: boolean,
): OmittedKey[] {
  if (!omitted || output.printer !== "document") return [];
  return omitted.paths.map((path) => omittedKey(path, omitted, isTreeGuessed));
}

function omittedKey(
  path: string,
  omitted: FieldPaths,
  isTreeGuessed: boolean,
): OmittedKey {
  const pathAtAnyDepth = isAtAnyDepth(path) ? path : ANY_DEPTH + path;
  const sought = new FieldPaths([pathAtAnyDepth]);
  let isFound = false;

  /** Whether some keys lead to the omitted path, wherever they start. */
  function isSought(keys: KeyPath): boolean {
    return Boolean(keys.at(-1)) && sought.matchesInWrapper(keys);
  }

  function warningFor(keys: KeyPath): Finding {
    const paths = omitted.paths.map((each) =>
      each === path ? pathAtAnyDepth : each
    );
    return {
      message: `${
        describeKeys(keys)
      } is still in the output, as --omit=${path} does not reach it`,
      flags: [`--omit=${paths.join(",")}`],
    };
  }

  function checkInWrapper(keys: KeyPath): Finding | undefined {
    if (!isSought(keys)) return undefined;
    isFound = true;
    return omitted.matchesInWrapper(keys) ? undefined : warningFor(keys);
  }

  function checkNode(node: TreeNode, route: Route): Finding | undefined {
    return findInFields(node, ({ path: keys }) => {
      // `--omit` always removes a node's own keys, so only deeper ones matter.
      if (keys.length < 2 || !isSought(keys)) return undefined;
      isFound = true;
      // Another path may remove it, starting at this node or at the record.
      const isRemoved = omitted.matchesInNode(keys) ||
        omitted.matchesInNode([...route, ...keys]);
      return isRemoved ? undefined : warningFor(keys);
    });
  }

  // A user who gives `--children`, or a path such as `customer.email`, has said
  // exactly where in the records the key is to be removed.
  const searchesRecords = isTreeGuessed && parsePath(path).length === 1;
  return {
    path,
    isFound: () => isFound,
    isIndependent: true,
    searchesResult: true,
    checkOuterKey: checkInWrapper,
    checkWrapperValue: (member) => checkInWrapper(member.path),
    checkNode: searchesRecords ? checkNode : undefined,
  };
}
