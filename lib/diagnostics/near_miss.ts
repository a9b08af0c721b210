// When nothing has matched, looks for a small change to the command under which
// something would: `-i` for `--where=status=fail`, if the data has `FAIL`. It
// runs only at the end, and only on the first MiB of the input.
import { guessReading } from "../guess/guess.ts";
import { flagsReadingEveryKey, type GuessedReading } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Condition } from "../match/condition.ts";
import { hasAllFields } from "../match/field.ts";
import type { Criteria } from "../match/node_matcher.ts";
import type { NodeTest } from "../tree/node.ts";
import type { IntentWithFlags } from "./advice_check.ts";
import type { Finding } from "./finding.ts";
import { findsMatch, findsNewMatch, readingOf, recordsOf } from "./trial.ts";

/** Some flags to try, and the words that say what they change. */
interface Change {
  flags: string[];
  effect: string;
  otherObjects?: Finding["otherObjects"];
}

/**
 * The characters that suggest a regular expression. A dot is left out, as `v1.2`
 * and `.md` are seldom meant as one.
 */
const REGEX_SYNTAX = /[|^$*+?[\\]/;

const IGNORING_CASE: Change = {
  flags: ["-i"],
  effect: "letter case were ignored",
};

export function findNearMiss(
  sample: Sample,
  intent: Intent,
  criteria: Criteria,
  intentWith: IntentWithFlags,
): Finding | undefined {
  /** The tree flags that the advised command would run with. */
  function readingFor(advised: Intent): GuessedReading | undefined {
    // Unlike `intent`, `advised` has not been through the guess yet.
    const hasChildrenFlag = !advised.tree.schema.isDefault;
    if (hasChildrenFlag) return readingOf(advised);
    // Countries, people and animals are read alike whatever the filter. Any other
    // tree is guessed by what matches, so even `-i` may change the guess.
    return intent.tree.schema.isDefault
      ? readingOf(intent)
      : guessReading(sample, advised);
  }

  // An empty output is not always a miss: a match that lacks the fields of
  // `--pick` prints nothing either.
  if (findsMatch(sample, intent)) return undefined;
  const change = changesFor(sample, intent, criteria).find(({ flags }) => {
    const advised = intentWith(flags);
    return advised && !matchesAnyText(advised) &&
      findsNewMatch(sample, intent, advised, readingFor(advised));
  });
  return change && {
    message: `nothing matches, but something would if ${change.effect}`,
    flags: change.flags,
    otherObjects: change.otherObjects,
  };
}

/** The changes that could help a command, the smallest first. */
function changesFor(
  sample: Sample,
  intent: Intent,
  criteria: Criteria,
): Change[] {
  const { given, schema } = intent.tree;
  const changes = [IGNORING_CASE];
  const flags = flagsForRegex(criteria);
  if (flags.length > 0) {
    const effect = "the text were read as a regular expression";
    changes.push({ flags, effect }, {
      flags: [...flags, ...IGNORING_CASE.flags],
      effect: `${effect}, and ${IGNORING_CASE.effect}`,
    });
  }
  if (!intent.items && doLeavesLackFields(sample, intent)) {
    changes.push({ flags: ["--any-level"], effect: "parents were tested too" });
  }
  const isTreeGuessed = given.children === undefined && !schema.isDefault &&
    !intent.items;
  if (isTreeGuessed && criteria.conditions.length > 0) {
    changes.push({
      flags: flagsReadingEveryKey(),
      otherObjects: { areAdditional: true },
      effect: "every nested object were tested too",
    });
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

/** `-E` for `--filter='a|b'`, and `level~a|b` for `level=a|b`. */
function flagsForRegex({ pattern, conditions }: Criteria): string[] {
  const mayBeRegex = ({ parts: [, operator, value] }: Condition) =>
    operator.startsWith("=") && REGEX_SYNTAX.test(value);
  const asRegex = conditions.map((condition) => {
    const { parts } = condition;
    return `--where=${
      (mayBeRegex(condition) ? parts.with(1, "~") : parts).join("")
    }`;
  });
  return [
    ...pattern?.texts.some((text) => REGEX_SYNTAX.test(text)) ? ["-E"] : [],
    ...conditions.some(mayBeRegex) ? asRegex : [],
  ];
}

/** As a regular expression, `x?` or `a|` matches anything, which is no help. */
function matchesAnyText({ selection: { criteria } }: Intent): boolean {
  const acceptsEmptyText = ({ parts: [, operator], isValue }: Condition) =>
    operator === "~" && isValue("", "string");
  return Boolean(
    criteria?.pattern?.test("") || criteria?.conditions.some(acceptsEmptyText),
  );
}
