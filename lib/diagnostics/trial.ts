// Tries whether advised flags would find a match that the command does not. It
// runs both commands on a sample, and prints nothing.
import { isMatch } from "../filter.ts";
import type { GuessedReading } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest } from "../match/node_matcher.ts";
import { envelopeList, mayBeEnvelope } from "../records/envelope.ts";
import { recordsReadAs } from "../records/sample_records.ts";
import type { TreeNode } from "../tree/node.ts";
import { TreeSchema } from "../tree/schema.ts";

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
    recordsReadAs(sample, inEnvelope(sample, reading));
  for (const record of records) visit(record);
  return matches;
}

/** With no root, the records of `{"data": […]}` are the elements of its list. */
function inEnvelope(sample: Sample, reading: GuessedReading): GuessedReading {
  const { json, values: [first], isSequence } = sample;
  if (reading.roots.length > 0 || isSequence || first === undefined) {
    return reading;
  }
  const schema = TreeSchema.fromFlags(reading.children, reading.name);
  const list = mayBeEnvelope({ json, schema }, first)
    ? envelopeList(json, first)
    : undefined;
  return list === undefined ? reading : { ...reading, rootPositions: [list] };
}
