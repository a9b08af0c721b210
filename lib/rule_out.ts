// A step before the filter that only saves time. For `--filter=ry`, a person whose
// text has no `ry` cannot stay, so their animals need not be tested one by one.
import { type FilterSettings, isMatch } from "./filter.ts";
import type { NodeTest, TreeNode } from "./tree/node.ts";

/**
 * Returns a node without those in it of which the filter would keep nothing.
 *
 * @param isRuledOut A quick test for such a node. It may miss some.
 */
export function ruleOut(
  node: TreeNode,
  isRuledOut: NodeTest,
  settings: FilterSettings,
): TreeNode | undefined {
  if (isRuledOut(node)) return undefined;
  // A parent that matches is kept whole.
  if (node.kind !== "parent" || isMatch(node, settings)) return node;
  return node.mapChildren((child) => ruleOut(child, isRuledOut, settings));
}
