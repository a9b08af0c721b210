import type { Intent } from "../intent.ts";

/**
 * Whether the user has said what the tree is, and asks only about its leaves. An
 * input with no leaves then has nothing to test. It is a clean report, such as
 * `{"results": [{"findings": []}]}`, and no sign of a misspelt field or name.
 */
export function asksOnlyAboutLeaves(
  { tree, selection, output }: Intent,
): boolean {
  const { criteria, anyLevel } = selection;
  if (tree.given.children === undefined || anyLevel) return false;
  const hasLeafRows = output.hasRows && output.rows !== "records" &&
    !output.limitsLevels;
  return criteria !== undefined || hasLeafRows;
}
