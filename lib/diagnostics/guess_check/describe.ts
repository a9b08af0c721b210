// Names things for warnings, by the keys that they have in the user's file.
import type { OutputIntent, TreeIntent } from "../../intent.ts";
import { shorten } from "../../text/shorten.ts";
import type { TreeNode } from "../../tree/node.ts";
import { lastKeyOf } from "../../tree/path.ts";
import type { Route } from "./detector.ts";

export const THE_RECORDS = "the records";

/** The key of the list that a node is in, such as `tests`, if it has one. */
export function listKeyOf(node: TreeNode, route: Route): string | undefined {
  if (route.length > 0) return lastKeyOf(route.at(-1)!);
  return node.context.source?.path.findLast(Boolean);
}

/**
 * A node together with those like it: `jobs`, or "the records" if that has no
 * key.
 */
export function describeLevel(
  node: TreeNode,
  route: Route,
  { reading }: TreeIntent,
): string {
  const key = listKeyOf(node, route);
  if (route.length > 0) return key ?? "their parents";
  const isTopObject = node.isDocument || reading.roots.includes(".");
  return key ?? (isTopObject ? "the top object" : THE_RECORDS);
}

/**
 * The keys of the lists that hold the leaves, such as `tests`, if they have
 * any.
 */
export function leafKeysOf({ schema, reading }: TreeIntent): string[] {
  const paths = schema.isFlat ? reading.roots : schema.leafPaths;
  return [...new Set(paths.flatMap((path) => lastKeyOf(path) ?? []))];
}

/** The leaves, as in "only its tests were tested". */
export function describeLeaves(tree: TreeIntent): string {
  return leafKeysOf(tree).join(" and ") || "members";
}

export function describeParent({ name }: TreeNode): string {
  return name === undefined ? "a parent" : `"${shorten(name)}"`;
}

/** What the command did with its rows. */
export function verbFor({ printer }: OutputIntent): string {
  return printer === "columns" ? "listed" : "counted";
}
