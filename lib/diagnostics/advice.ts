import { candidatesFor, type Clues } from "../guess/candidates.ts";
import { rootOfTree } from "../guess/default_tree.ts";
import {
  fits,
  nodesOf,
  type Reading,
  schemaOf,
  toFlags,
} from "../guess/reading.ts";
import type { Sample } from "../json/sample.ts";
import { envelopeList, mayBeEnvelope } from "../records/envelope.ts";
import { listsAt, rootAt } from "../records/root.ts";
import { formatPath } from "../tree/path.ts";
import { DEFAULT_NAME } from "../tree/schema.ts";
import {
  type Correction,
  type Problem,
  SchemaCheck,
  type SchemaCheckOptions,
} from "./schema_check.ts";

export interface AdviceOptions extends Pick<SchemaCheckOptions, "namesUsed"> {
  /** How the inputs are read, guessed flags included. */
  reading: Reading;
  given: Clues;
}

/**
 * The flags to try for a problem, such as `--name=title`. They are advised only
 * if they mend it on the start of the input.
 */
export function advise(
  sample: Sample,
  problem: Problem,
  options: AdviceOptions,
): string[] | undefined {
  const trials = [...proposals(sample, problem.correction, options)]
    .map(({ reading, flags }) => ({
      flags,
      left: problemsUnder(sample, reading, options),
    }));
  const best = trials.find(({ left }) => left?.length === 0) ??
    trials.find(({ left }) => left?.every(({ flag }) => flag !== problem.flag));
  return best?.flags;
}

/** The smallest change first, and a whole new guess last. */
function* proposals(
  sample: Sample,
  correction: Correction | undefined,
  { reading, given }: AdviceOptions,
): Generator<{ reading: Reading; flags: string[] }> {
  if (correction) {
    // `--children` turns the guess off, so a guessed root must be given too.
    const roots = correction.children ? reading.roots : [];
    yield {
      reading: { ...reading, ...correction },
      flags: toFlags({ ...correction, roots }),
    };
  }

  const schema = schemaOf(reading);
  const root = schema.isDefault && given.roots.length === 0 &&
    rootOfTree(sample, schema);
  if (root) {
    yield { reading: { ...reading, roots: [root] }, flags: [`--root=${root}`] };
  }

  for (const name of new Set([given.name, undefined])) {
    const [guessed] = candidatesFor(sample, {
      ...given,
      name,
      criteria: undefined,
    });
    if (guessed === undefined) return;
    const isNew = guessed.name !== (given.name ?? DEFAULT_NAME);
    yield {
      reading: { ...guessed, name: guessed.name ?? given.name },
      flags: toFlags({ ...guessed, name: isNew ? guessed.name : undefined }),
    };
  }
}

/** Returns `undefined` for a reading under which the command would fail. */
function problemsUnder(
  sample: Sample,
  proposed: Reading,
  { namesUsed }: AdviceOptions,
): Problem[] | undefined {
  const { json, values } = sample;
  const reading = withEnvelope(sample, proposed);
  const root = rootAt(reading.roots, sample);
  const hasRoot = values.every((at) => listsAt(json, at, root).length > 0);
  if (!hasRoot || !fits(sample, reading)) return undefined;

  const check = new SchemaCheck({ schema: schemaOf(reading), namesUsed });
  for (const record of nodesOf(sample, reading)) check.note(record);
  return check.problems;
}

/** The command finds the list of an envelope with no `--root`. */
function withEnvelope({ json, values }: Sample, reading: Reading): Reading {
  const context = { json, schema: schemaOf(reading) };
  const isEnvelope = reading.roots.length === 0 && values.length === 1 &&
    mayBeEnvelope(context, values[0]);
  const list = isEnvelope ? envelopeList(json, values[0]) : undefined;
  return list === undefined
    ? reading
    : { ...reading, roots: [formatPath([json.key(list)])] };
}
