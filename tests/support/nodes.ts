// Plain values as nodes, and back, for tests of the operations on nodes.
import { ObjectView } from "../../lib/json/object_view.ts";
import { TreeNode } from "../../lib/tree/node.ts";
import { TreeSchema } from "../../lib/tree/schema.ts";

export function nodeOf(
  record: unknown,
  { schema = new TreeSchema(), isDocument = false } = {},
) {
  const json = new ObjectView([record], "name");
  const at = json.first(0);
  const documentAt = isDocument ? at : undefined;
  return TreeNode.readRecord({ json, schema, documentAt }, at, "list");
}

export function valueOf(node: TreeNode | undefined) {
  return node && (node.context.json as ObjectView).toPlain(node);
}
