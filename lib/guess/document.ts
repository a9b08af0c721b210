// A lone object may be what a condition asks about, as in a health check.
import type { Intent } from "../intent.ts";
import { isListOfObjects } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { type Field, valuesAt } from "../match/field.ts";
import { asLeaf } from "../match/search.ts";
import { isDocument } from "../records/node_reader.ts";
import { recordsIn } from "../records/root.ts";
import type { TreeNode } from "../tree/node.ts";
import { divisionsOf, parsePath } from "../tree/path.ts";
import { TreeSchema } from "../tree/schema.ts";

/** The lone objects of a sample that have all the tested fields, each as a leaf. */
export function documentsWith(
  sample: Sample,
  { tested, given: { roots, name } }: Intent,
): TreeNode[] {
  const { json, isSequence, values } = sample;
  // Every value has the path `.`, which therefore shows nothing.
  const hasKeys = tested.some(({ path }) => parsePath(path).length > 0);
  if (!hasKeys || isSequence) return [];
  const [tree, flat] = [new TreeSchema(), new TreeSchema([], name)];
  return recordsIn(sample, roots).take(values.length)
    .filter(({ form }) => isDocument(form, isSequence, tree, roots))
    .filter(({ at }) => tested.every((field) => field.isIn(json, at)))
    .map(({ at }) => asLeaf(json, at, flat))
    .toArray();
}

/** Whether a field is in a list of objects, as `labels.name` may be. */
export function isInList(node: TreeNode, { path }: Field): boolean {
  return divisionsOf(path).some(([start]) =>
    valuesAt(start)(node).some((at) => isListOfObjects(node.context.json, at))
  );
}
