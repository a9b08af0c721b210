import { EditableValue } from "./tree/editable_value.ts";
import type { FieldPaths } from "./tree/field_paths.ts";
import type { TreeNode } from "./tree/node.ts";

/**
 * Returns a record with just the named fields of its nodes and what leads to
 * them, in order, or `undefined` if it has none. An item of `--each` always
 * stays, if only as `{}`.
 */
export function pick(
  record: TreeNode,
  paths: FieldPaths,
): TreeNode | undefined {
  const value = EditableValue.ofRecord(record, paths);
  const picked = pickIn(value);
  if (picked || !record.context.item) return picked?.toNode();
  return value.mayHoldNamed ? value.mapMembers(pickIn).toNode() : record;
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

  // A node, a list or an object stays if something in it stays. The top object
  // of a document always stays.
  const pruned = value.mapMembers(pickIn);
  return pruned.hasMembers || value.isDocument ? pruned : undefined;
}

/**
 * As `omit`, for any value. The wrapper around the records is edited with this.
 */
export function omitIn(value: EditableValue): EditableValue | undefined {
  if (value.isNamed) return undefined;
  return value.mayHoldNamed ? value.mapMembers(omitIn) : value;
}
