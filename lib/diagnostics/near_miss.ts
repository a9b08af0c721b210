// When nothing has matched, looks for a small change to the command under which
// something would: `-i` for `--where=status=fail`, if the data has `FAIL`. It
// runs only at the end, and only on the first MiB of the input.
import type { GuessedReading } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { hasAllFields } from "../match/field.ts";
import type { Criteria } from "../match/node_matcher.ts";
import type { NodeTest } from "../tree/node.ts";
import type { IntentWithFlags } from "./advice_check.ts";
import type { Finding } from "./finding.ts";
import { escapeRegex, plainRegexOf } from "./plain_pieces.ts";
import { findsMatch, findsNewMatch, readingOf, recordsOf } from "./trial.ts";

/** Some flags to advise, and the words that say what they change. */
interface Change {
  flags: string[];
  effect: string;
  otherObjects?: Finding["otherObjects"];
}

const IGNORING_CASE: Change = {
  flags: ["-i"],
  effect: "letter case were ignored",
};

/** These flags are spelled out here so that `--each` loads no code of the guess. */
const TESTING_EVERY_OBJECT: Change = {
  flags: ["--children=*", "--any-level", "--keep-shape"],
  effect: "every nested object were tested too",
  otherObjects: { areAdditional: true },
};

export async function findNearMiss(
  sample: Sample,
  intent: Intent,
  criteria: Criteria,
  intentWith: IntentWithFlags,
): Promise<Finding | undefined> {
  // An empty output is not always a miss: a match that lacks the fields of
  // `--pick` prints nothing either.
  if (findsMatch(sample, intent)) return undefined;
  for (
    const { flags, effect, otherObjects } of changesFor(
      sample,
      intent,
      criteria,
    )
  ) {
    const advised = intentWith(flags);
    if (advised === undefined) continue;
    const reading = await readingFor(sample, intent, advised);
    if (!findsNewMatch(sample, intent, advised, reading)) continue;
    return {
      message: `nothing matches, but something would if ${effect}`,
      flags,
      otherObjects,
    };
  }
  return undefined;
}

/** The tree flags that an advised command would run with, once it has been guessed. */
async function readingFor(
  sample: Sample,
  current: Intent,
  advised: Intent,
): Promise<GuessedReading | undefined> {
  const hasChildrenFlag = !advised.tree.schema.isDefault;
  if (hasChildrenFlag) return readingOf(advised);
  // Countries, people and animals are read alike whatever the filter. Any other
  // tree is guessed by what matches, so even `-i` may change the guess.
  if (current.tree.schema.isDefault) {
    return { ...readingOf(current), anyLevel: advised.selection.anyLevel };
  }
  const { guessReading } = await import("../guess/guess.ts");
  return guessReading(sample, advised);
}

/** The changes that could help a command, the smallest first. */
function changesFor(
  sample: Sample,
  intent: Intent,
  criteria: Criteria,
): Change[] {
  const { given, schema } = intent.tree;
  const changes = [IGNORING_CASE, ...changesToRegex(criteria)];
  if (intent.items) return changes;

  if (doLeavesLackFields(sample, intent)) {
    changes.push({ flags: ["--any-level"], effect: "parents were tested too" });
  }
  const isTreeGuessed = given.children === undefined && !schema.isDefault;
  if (isTreeGuessed && criteria.conditions.length > 0) {
    changes.push(TESTING_EVERY_OBJECT);
  }
  return changes;
}

/**
 * Whether only leaves are tested, although none of them has the tested fields.
 * On `{"risk": "high", "findings": [{"id": 1}]}`, `--where=risk=high` then matches
 * nothing. Without a warning, `--strict -q` would take that for a sure no.
 */
function doLeavesLackFields(
  sample: Sample,
  { tree, selection, namedFields }: Intent,
): boolean {
  const someLeaf = (test: NodeTest) =>
    recordsOf(sample, tree.reading).some((record) =>
      record.some((node) => node.kind === "leaf" && test(node))
    );
  return !selection.anyLevel && someLeaf(() => true) &&
    !someLeaf((leaf) => hasAllFields(leaf, namedFields.tested));
}

/** `-E` for `--filter='a|b'`, and `-E --filter='\.png$'` for `--filter='*.png'`. */
function changesToRegex({ pattern }: Criteria): Change[] {
  if (pattern === undefined || pattern.isRegex) return [];
  const regexes = pattern.texts.map(plainRegexOf);
  if (!regexes.some(Boolean)) return [];

  const sources = pattern.texts.map((text, index) =>
    regexes[index] ?? escapeRegex(text)
  );
  // The text as it was typed is run only if it is nothing but its plain pieces.
  const isUnchanged = sources.every((source, index) =>
    source === pattern.texts[index]
  );
  const flags = [
    "-E",
    ...isUnchanged ? [] : sources.map((source) => `--filter=${source}`),
  ];
  const effect = "the text were read as a regular expression";
  return [{ flags, effect }, {
    flags: [...flags, "-i"],
    effect: `${effect}, and ${IGNORING_CASE.effect}`,
  }];
}
