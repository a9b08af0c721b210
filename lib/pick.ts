import type { FieldPaths } from "./tree/field_paths.ts";
import type { TreeNode } from "./tree/node.ts";
import { Part } from "./tree/part.ts";

/**
 * Returns a record with just the named fields of its nodes and what leads to
 * them, in order, or `undefined` if it has none.
 */
export function pick(
  record: TreeNode,
  paths: FieldPaths,
): TreeNode | undefined {
  return pickIn(Part.ofRecord(record, paths))?.toNode();
}

/** Returns a record without the named fields of its nodes. */
export function omit(
  record: TreeNode,
  paths: FieldPaths,
): TreeNode | undefined {
  return omitIn(Part.ofRecord(record, paths))?.toNode();
}

function pickIn(part: Part): Part | undefined {
  if (part.isNamed) return part;
  if (!part.mayHoldNamed) return undefined;

  // A node or a container stays if something in it stays. So does the document.
  const pruned = part.mapMembers(pickIn);
  return pruned.hasMembers || part.isDocument ? pruned : undefined;
}

/** The same as `omit` for any part, such as one of the wrapper. */
export function omitIn(part: Part): Part | undefined {
  if (part.isNamed) return undefined;
  return part.mayHoldNamed ? part.mapMembers(omitIn) : part;
}
