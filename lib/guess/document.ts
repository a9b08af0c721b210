// A condition may be about the top object itself, and not about a list in it.
// On `{"isDraft": false, "labels": […]}`, `--where=isDraft=false` is. The top
// object, which this file calls the document, is then read as one record.
import type { Intent } from "../intent.ts";
import { isListOfObjects } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { isUnaskedNull } from "../match/condition.ts";
import { type Field, fieldAt, valuesAt } from "../match/field.ts";
import { isPosition } from "../match/find_values.ts";
import { asNode } from "../match/search.ts";
import { isLoneObject } from "../records/document.ts";
import { recordsIn } from "../records/root.ts";
import { ANY_DEPTH, isAtAnyDepth } from "../tree/field_paths.ts";
import type { TreeNode } from "../tree/node.ts";
import { divisionsOf } from "../tree/path.ts";
import type { Candidate } from "./candidates.ts";
import { hasAnyField } from "./trial.ts";

/**
 * Whether to test the document, now that no node of any reading has matched.
 *
 * @param fallback The reading that is taken otherwise.
 */
export function isAboutDocument(
  sample: Sample,
  fallback: Candidate,
  intent: Intent,
): boolean {
  const { namedFields: { tested }, selection, output } = intent;
  const [document] = documentsWithTestedFields(sample, intent);
  // If the input goes on after the sample, a list may yet have a match.
  if (!document || !sample.isWhole) return false;
  // A path such as `labels.name` asks for the labels to be pruned, and not for
  // the whole object. `-q` only wants a yes or no, which the document can give.
  const testsList = tested.some((field) => leadsThroughList(document, field));
  if (testsList && !output.quiet) return false;
  // Under `--children=*` there is no list of records that could be meant.
  if (fallback.recordType === "any JSON") return true;

  // A field that the records have too is taken to be about the records.
  return tested.some((field) =>
    !hasAnyField(sample, fallback, [field]) &&
    !isUnaskedNull(document, field, selection.criteria?.conditions ?? [])
  );
}

/** The documents that have all the tested fields. Each file may give one. */
export function documentsWithTestedFields(
  sample: Sample,
  { tree, namedFields: { tested } }: Intent,
): TreeNode[] {
  const { json, isSequence, values } = sample;
  const { roots } = tree.given;
  // Every value has the path `.`, so that path does not point to the document.
  if (isSequence || tested.every(({ path }) => path === ".")) return [];
  return recordsIn(sample, roots).take(values.length)
    .filter(({ form }) => isLoneObject({ form, isSequence, roots }))
    .filter(({ at }) => tested.every((field) => field.isIn(json, at)))
    .map(({ at }) => asNode(json, at, tree.schema))
    .toArray();
}

/**
 * Whether a field's path passes through a list of objects, as `labels.name`
 * does in `{"labels": [{"name": "bug"}]}`. `**.name` is taken to do so too, unless
 * the node itself has a `name`.
 */
export function leadsThroughList(node: TreeNode, { path }: Field): boolean {
  if (isAtAnyDepth(path)) {
    return !fieldAt(path.slice(ANY_DEPTH.length)).isInNode(node);
  }
  return divisionsOf(path).some(([start]) =>
    valuesAt(start)(node).filter(isPosition).some((at) =>
      isListOfObjects(node.context.json, at)
    )
  );
}
