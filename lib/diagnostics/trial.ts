// Reads a sample as a command would, so that advice is tried on the same records as
// the run. It prints nothing.
import { isMatch } from "../filter.ts";
import type { GuessedReading } from "../guess/reading.ts";
import type { Intent, Reading } from "../intent.ts";
import { NONE, stepsTo } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import { envelopeList, mayBeEnvelope } from "../records/envelope.ts";
import { readsWithoutError, recordsReadAs } from "../records/sample_records.ts";
import type { TreeNode } from "../tree/node.ts";
import { TreeSchema } from "../tree/schema.ts";

export function recordsOf(
  sample: Sample,
  reading: Reading,
): IteratorObject<TreeNode> {
  return recordsReadAs(sample, inEnvelope(sample, reading));
}

/** Whether the records of a sample have the shape that a reading needs. */
export function canBeRead(
  sample: Sample,
  reading: Reading,
  allowsAnyName: boolean,
): boolean {
  return readsWithoutError(sample, inEnvelope(sample, reading), allowsAnyName);
}

/** The keys from the top of a sample to a value in it. */
export function keysInSample({ json, values }: Sample, at: number): string[] {
  const top = values.findLast((value) => value <= at)!;
  return stepsTo(json, top, at).filter((step) => typeof step === "string");
}

/**
 * Whether some match of the advised command is in no match of the current one.
 *
 * @param reading How the advised command reads the input, if its flags do not
 * say.
 */
export function findsNewMatch(
  sample: Sample,
  current: Intent,
  advised: Intent,
  reading: GuessedReading = readingOf(advised),
): boolean {
  const { json } = sample;
  const isInOldMatch = new Uint8Array(sample.size);
  for (const at of matchesOf(sample, current, readingOf(current))) {
    isInOldMatch.fill(1, json.start(at), json.end(at));
  }
  return matchesOf(sample, advised, reading)
    .some((at) => !isInOldMatch[json.start(at)]);
}

export function findsMatch(sample: Sample, intent: Intent): boolean {
  return matchesOf(sample, intent, readingOf(intent)).length > 0;
}

export function readingOf({ tree, selection }: Intent): GuessedReading {
  return { ...tree.reading, anyLevel: selection.anyLevel };
}

/** The positions of the outermost nodes that match. */
function matchesOf(
  sample: Sample,
  { selection: { criteria }, items }: Intent,
  reading: GuessedReading,
): number[] {
  if (criteria === undefined) return [];
  const field = reading.searchesValues ? ANY_VALUE : criteria.field;
  const settings = {
    test: createNodeTest({ ...criteria, field }),
    anyLevel: reading.anyLevel,
  };
  const matches: number[] = [];

  function visit(node: TreeNode): void {
    if (isMatch(node, settings)) matches.push(node.at);
    else node.forEachChild(visit);
  }

  const records = items?.allIn(sample.json, sample.values) ??
    recordsOf(sample, reading);
  for (const record of records) visit(record);
  return matches;
}

/** With no root, the records of `{"data": […]}` are the elements of its list. */
function inEnvelope(
  sample: Sample,
  reading: Reading,
): Reading & { rootPositions?: number[] } {
  const { json, values: [first], isSequence } = sample;
  if (reading.roots.length > 0 || isSequence || first === undefined) {
    return reading;
  }
  const schema = TreeSchema.fromFlags(reading.children, reading.name);
  const list = mayBeEnvelope({ json, schema }, first)
    ? envelopeList(json, first)
    : undefined;
  // Around an empty list, the only record that there can be is the object itself.
  const hasRecords = list !== undefined && json.first(list) !== NONE;
  return hasRecords ? { ...reading, rootPositions: [list] } : reading;
}
