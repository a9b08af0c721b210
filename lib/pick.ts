import type { FieldPaths } from "./tree/field_paths.ts";
import type { TreeNode } from "./tree/node.ts";
import { EditableValue } from "./tree/editable_value.ts";

/**
 * Returns a record with just the named fields of its nodes and what leads to
 * them, in order, or `undefined` if it has none.
 */
export function pick(
  record: TreeNode,
  paths: FieldPaths,
): TreeNode | undefined {
  return pickIn(EditableValue.ofRecord(record, paths))?.toNode();
}

/** Returns a record without the named fields of its nodes. */
export function omit(
  record: TreeNode,
  paths: FieldPaths,
): TreeNode | undefined {
  return omitIn(EditableValue.ofRecord(record, paths))?.toNode();
}

function pickIn(value: EditableValue): EditableValue | undefined {
  if (value.isNamed) return value;
  if (!value.mayHoldNamed) return undefined;

  // A node or a container stays if something in it stays. So does the document.
  const pruned = value.mapMembers(pickIn);
  return pruned.hasMembers || value.isDocument ? pruned : undefined;
}

/** The same as `omit` for any value, such as one of the wrapper. */
export function omitIn(value: EditableValue): EditableValue | undefined {
  if (value.isNamed) return undefined;
  return value.mayHoldNamed ? value.mapMembers(omitIn) : value;
}
