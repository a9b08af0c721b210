import type { Sample } from "../json/sample.ts";
import { isDocument, readAll } from "../records/node_reader.ts";
import { recordsIn } from "../records/root.ts";
import { type NodeTest, TreeNode } from "../tree/node.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";

/** One way to read an input as a tree: values for the flags of these names. */
export interface Reading {
  roots: readonly string[];
  /** Without these, the default keys apply. */
  children?: readonly string[];
  name?: string;
}

export function toFlags({ roots, children = [], name }: Reading): string[] {
  return [
    ...roots.map((root) => `--root=${root}`),
    ...children.map((chain) => `--children=${chain}`),
    ...name === undefined ? [] : [`--name=${name}`],
  ];
}

export function schemaOf({ children, name }: Reading): TreeSchema {
  return TreeSchema.fromFlags(children, name);
}

/** The records of a sample under a reading. */
export function nodesOf(
  sample: Sample,
  reading: Reading,
  onMismatch?: TreeContext["onMismatch"],
): IteratorObject<TreeNode> {
  const { json, isSequence } = sample;
  const { roots } = reading;
  const schema = schemaOf(reading);
  const shared = { json, schema, documentAt: undefined, onMismatch };
  return recordsIn(sample, roots).map(({ at, form }) => {
    const isLone = isDocument(form, isSequence, schema, roots);
    return TreeNode.readRecord(
      isLone ? { ...shared, documentAt: at } : shared,
      at,
      form,
    );
  });
}

/** Whether the flags are valid, and the sample passes the shape check. */
export function fits(sample: Sample, reading: Reading): boolean {
  let isFit = schemaOf(reading).conflict === undefined;
  for (const record of nodesOf(sample, reading, () => isFit = false)) {
    readAll(record);
    if (!isFit) break;
  }
  return isFit;
}

/** The first node of a sample that passes a test, at any level. */
export function findMatch(
  sample: Sample,
  reading: Reading,
  test: NodeTest,
): TreeNode | undefined {
  let match: TreeNode | undefined;

  function visit(node: TreeNode): void {
    if (match || node.kind === "null") return;
    if (!node.isDocument && test(node)) match = node;
    else node.forEachChild(visit);
  }

  for (const record of nodesOf(sample, reading)) {
    visit(record);
    if (match) break;
  }
  return match;
}
