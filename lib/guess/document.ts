// A lone object may be what a condition asks about, as in a health check.
import { isListOfObjects } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { type Field, valuesAt } from "../match/field.ts";
import { isDocument } from "../records/node_reader.ts";
import { recordsIn } from "../records/root.ts";
import { TreeNode } from "../tree/node.ts";
import { divisionsOf, parsePath } from "../tree/path.ts";
import { TreeSchema } from "../tree/schema.ts";

/** The lone objects of a sample that have all of some fields, each as a leaf. */
export function documentsWith(
  sample: Sample,
  fields: readonly Field[],
  { roots, name }: { roots: readonly string[]; name?: string },
): TreeNode[] {
  const { json, isSequence, values } = sample;
  // Every value has the path `.`, which therefore shows nothing.
  const hasKeys = fields.some(({ path }) => parsePath(path).length > 0);
  const schema = new TreeSchema([], name);
  return recordsIn(sample, roots).take(hasKeys ? values.length : 0)
    .filter(({ form }) => isDocument(form, isSequence, new TreeSchema(), roots))
    .filter(({ at }) => fields.every((field) => field.isIn(json, at)))
    .map(({ at }) => TreeNode.readRecord({ json, schema }, at, "single"))
    .toArray();
}

/** Whether a field is in a list of objects, as `labels.name` may be. */
export function isInList(node: TreeNode, { path }: Field): boolean {
  return divisionsOf(path).some(([start]) =>
    valuesAt(start)(node).some((at) => isListOfObjects(node.context.json, at))
  );
}
