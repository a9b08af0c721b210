import type { Reading } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { isLone, readAll } from "../records/node_reader.ts";
import { recordsIn } from "../records/root.ts";
import { type NodeTest, TreeNode } from "../tree/node.ts";
import { type TreeContext, TreeSchema } from "../tree/schema.ts";

/** A reading, with the other flags that a guess fills in. */
export interface GuessedReading extends Reading {
  /** `--field='**'`. */
  searchesValues?: boolean;
  anyLevel: boolean;
  /**
   * Present if the leaves are of another kind than their parents, and have the
   * tested fields: the `--children` to use if `--any-level` is left out.
   */
  childrenToTestLeaves?: readonly string[];
  /**
   * The positions in the sample of what the roots lead to, if they are known.
   * To look them up in an object of many keys takes a pass over all of those.
   */
  lists?: number[];
}

/** A lone object as a leaf. A root keeps it from being taken for an envelope. */
export function oneRecordReading({ roots, name }: Reading): GuessedReading {
  const own = roots.length > 0 ? roots : ["."];
  return { roots: own, children: [""], name, anyLevel: true };
}

/** With `--keep-shape`, the result is the same document, less what went. */
export function flagsOf(reading: GuessedReading): string[] {
  return [
    ...toFlags(reading),
    ...reading.searchesValues ? [`--field=${ANY_VALUE.path}`] : [],
    ...reading.anyLevel ? ["--any-level"] : [],
    "--keep-shape",
  ];
}

export function toFlags({ roots, children = [], name }: Reading): string[] {
  return [
    ...roots.map((root) => `--root=${root}`),
    ...children.map((chain) => `--children=${chain}`),
    ...name === undefined ? [] : [`--name=${name}`],
  ];
}

/** Paths that take more of a line than this have data for keys. */
const MAX_FLAGS_LENGTH = 200;

export function isTooLong(reading: Reading): boolean {
  return toFlags(reading).join(" ").length > MAX_FLAGS_LENGTH;
}

/** The records of a sample under a reading. */
export function nodesOf(
  sample: Sample,
  reading: Reading & Pick<GuessedReading, "lists">,
  shapeCheck: Pick<TreeContext, "onMismatch" | "allowsAnyName"> = {},
): IteratorObject<TreeNode> {
  const { json, isSequence } = sample;
  const { roots, children, name, lists } = reading;
  const schema = TreeSchema.fromFlags(children, name);
  const { onMismatch, allowsAnyName } = shapeCheck;
  const shared = {
    json,
    schema,
    documentAt: undefined,
    onMismatch,
    allowsAnyName,
  };
  const records = lists
    ? recordsIn({ ...sample, values: lists }, ["*"])
    : recordsIn(sample, roots);
  return records.map(({ at, form }) => {
    const isDocument = !schema.isFlat && isLone(form, isSequence, roots);
    const context = isDocument ? { ...shared, documentAt: at } : shared;
    return TreeNode.readRecord(context, at, form);
  });
}

/** Whether the flags are valid, and the sample passes the shape check. */
export function fits(
  sample: Sample,
  reading: Reading,
  allowsAnyName: boolean = false,
): boolean {
  const { conflict } = TreeSchema.fromFlags(reading.children, reading.name);
  let isFit = conflict === undefined;
  const onMismatch = () => isFit = false;
  for (
    const record of nodesOf(sample, reading, { onMismatch, allowsAnyName })
  ) {
    readAll(record);
    if (!isFit) break;
  }
  return isFit;
}

/** How many nodes of a sample pass a test, at any level, up to a limit. */
export function countMatches(
  sample: Sample,
  reading: Reading,
  test: NodeTest,
  limit: number = Infinity,
): number {
  let count = 0;

  function visit(node: TreeNode): void {
    if (count === limit || node.kind === "null") return;
    if (!node.isDocument && test(node)) count++;
    else node.forEachChild(visit);
  }

  for (const record of nodesOf(sample, reading)) {
    visit(record);
    if (count === limit) break;
  }
  return count;
}
