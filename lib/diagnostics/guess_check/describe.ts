// Names things for warnings, by the keys that they have in the user's file.
import type { TreeNode } from "../../tree/node.ts";
import { lastKeyOf } from "../../tree/path.ts";
import type { Route } from "./detector.ts";

/** The key of the list that a node is in, such as `tests`. */
export function describeList(node: TreeNode, route: Route): string {
  if (route.length > 0) return lastKeyOf(route.at(-1)!) ?? "their parents";
  return node.context.source?.path.findLast(Boolean) ?? "the records";
}

export function describeParent({ name }: TreeNode): string {
  return name === undefined ? "a parent" : `"${name}"`;
}
