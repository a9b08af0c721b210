// Reads the records of a sample as the command would, so that flags can be tried.
import type { Sample } from "../json/sample.ts";
import { TreeNode } from "../tree/node.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";
import { isDocument } from "./document.ts";
import { recordsIn } from "./root.ts";

/** The values of `--root`, `--children` and `--name`. */
interface TreeFlags {
  roots: readonly string[];
  children?: readonly string[];
  name?: string;
  /** The positions of the lists or maps that the roots lead to, if known. */
  rootPositions?: number[];
}

/** What to do about a value of the wrong type. By default it is ignored. */
type ShapeCheck = Pick<TreeContext, "onWrongShape" | "allowsAnyName">;

/** The records of a sample, as nodes of the tree that some flags describe. */
export function recordsReadAs(
  sample: Sample,
  reading: TreeFlags,
  { onWrongShape, allowsAnyName }: ShapeCheck = {},
): IteratorObject<TreeNode> {
  const { json, isSequence } = sample;
  const { roots, children, name, rootPositions } = reading;
  const schema = TreeSchema.fromFlags(children, name);
  const context = {
    json,
    schema,
    documentAt: undefined,
    onWrongShape,
    allowsAnyName,
  };
  // If the positions of the lists are known, their members are the records.
  // That gives the same as following the roots, only sooner.
  const records = rootPositions
    ? recordsIn({ ...sample, values: rootPositions }, ["*"])
    : recordsIn(sample, roots);
  return records.map(({ at, form }) =>
    isDocument(schema, { form, isSequence, roots })
      ? TreeNode.readRecord({ ...context, documentAt: at }, at, form)
      : TreeNode.readRecord(context, at, form)
  );
}

/**
 * Whether the command could read the sample under these flags with no error.
 * `--children=tests` could not read `[{"tests": 7}]`, for example. It is also
 * an error if `--name` and `--children` have the same path.
 *
 * @param allowsAnyName Whether a name may be a list or an object, as it may for
 * a command that uses no names. The guess itself never allows that.
 */
export function readsWithoutError(
  sample: Sample,
  reading: TreeFlags,
  allowsAnyName: boolean = false,
): boolean {
  const { conflict } = TreeSchema.fromFlags(reading.children, reading.name);
  let hasError = conflict !== undefined;
  const shapeCheck = { onWrongShape: () => hasError = true, allowsAnyName };
  for (const record of recordsReadAs(sample, reading, shapeCheck)) {
    record.checkBelow();
    if (hasError) break;
  }
  return !hasError;
}
