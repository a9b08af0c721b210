// A lone object may be what a condition asks about, as in a health check.
import type { Intent } from "../intent.ts";
import { isListOfObjects } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { type Field, valuesAt } from "../match/field.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { asNode } from "../match/search.ts";
import { isLone } from "../records/node_reader.ts";
import { recordsIn } from "../records/root.ts";
import type { TreeNode } from "../tree/node.ts";
import { divisionsOf } from "../tree/path.ts";

/** The lone objects of a sample that have all the tested fields. */
export function documentsWith(sample: Sample, intent: Intent): TreeNode[] {
  const { json, isSequence, values } = sample;
  const { tested, schema, given: { roots } } = intent;
  // Every value has the path `.`, which therefore shows nothing.
  if (isSequence || tested.every(({ path }) => path === ".")) return [];
  return recordsIn(sample, roots).take(values.length)
    .filter(({ form }) => isLone(form, isSequence, roots))
    .filter(({ at }) => tested.every((field) => field.isIn(json, at)))
    .map(({ at }) => asNode(json, at, schema))
    .toArray();
}

/** Whether a field is in a list of objects, as `labels.name` may be. */
export function isInList(node: TreeNode, { path }: Field): boolean {
  return divisionsOf(path).some(([start]) =>
    valuesAt(start)(node).some((at) => isListOfObjects(node.context.json, at))
  );
}

/**
 * Whether a field is null, although no condition asks for null. With
 * `--where=error`, the wrapper's `"error": null` does not show that the user
 * means the wrapper. With `--where=error=null` it does.
 */
export function isUnaskedNull(
  document: TreeNode,
  field: Field,
  { conditions }: Criteria,
): boolean {
  const hasValue = field.some(document, (_text, kind) => kind !== "null");
  const isNullAsked = conditions.some((condition) =>
    condition.field.path === field.path && condition.testOf(field)(document)
  );
  return !hasValue && !isNullAsked;
}
