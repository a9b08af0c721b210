// Chooses one of the candidate readings. order.ts has the order of the trials.
import type { Intent } from "../intent.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { couldMatch } from "../match/search.ts";
import {
  anyJsonCandidate,
  type Candidate,
  candidatesFor,
  isListOfFlatObjects,
  oneRecordCandidate,
  usesRecordFields,
} from "./candidates.ts";
import { isAboutDocument } from "./document.ts";
import { inOrderOfTrial, withNamedFieldsFirst } from "./order.ts";
import type { GuessedReading } from "./reading.ts";
import {
  hasAnyField,
  hasMatch,
  hasMatchingLeaf,
  readsWithoutError,
  recordsUnder,
} from "./trial.ts";

/** Returns `undefined` if the sample is best read with no flags added. */
export function guessReading(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const reading = chooseReading(sample, intent);
  return reading && testingLeavesIfTheyMatch(sample, reading, intent);
}

/**
 * Turns `--any-level` off if a leaf of another kind matches. Otherwise
 * `--where=state=failed` would keep all of a failed suite, with its passed
 * tests.
 */
function testingLeavesIfTheyMatch(
  sample: Sample,
  reading: GuessedReading,
  { selection: { criteria } }: Intent,
): GuessedReading {
  const children = reading.childrenToTestLeaves;
  return children && hasMatchingLeaf(sample, reading, criteria!)
    ? { ...reading, children, anyLevel: false }
    : reading;
}

/**
 * Takes the first reading under which the filter matches anything. If there is
 * none, or no filter, it takes the first that has the named fields, and
 * otherwise the likeliest.
 */
function chooseReading(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const { criteria } = intent.selection;
  // `--count` alone, for example, gives no reason to prefer another reading.
  const canCompare = criteria !== undefined || usesRecordFields(intent.output);
  if (!canCompare && couldBeChildlessCountries(sample, intent)) {
    return undefined;
  }

  const others = candidatesFor(sample, intent);
  const likeliest = others.next().value;
  if (!likeliest || !canCompare) return likeliest;
  // Most runs end here, before any other candidate is worked out.
  if (isGoodEnough(sample, likeliest, intent)) return likeliest;

  const mayMatch = criteria && couldMatch(sample.json, sample.values, criteria);
  const candidates = mayMatch || usesRecordFields(intent.output)
    ? withNamedFieldsFirst(sample, [likeliest, ...others], intent)
    : [likeliest];
  const found = mayMatch &&
    firstWithMatch(sample, candidates, criteria, intent);
  if (found) return found;

  const [fallback] = candidates;
  return isAboutDocument(sample, fallback, intent)
    ? oneRecordCandidate(intent.tree.given)
    : fallback;
}

/**
 * Whether a candidate has a match and a printed field, where the command asks
 * for those. Records that are strings, and `--children=*`, are never enough,
 * since another candidate may come before them in the order of the trials.
 */
function isGoodEnough(
  sample: Sample,
  candidate: Candidate,
  { selection: { criteria }, namedFields: { printed } }: Intent,
): boolean {
  return ["objects", "other"].includes(candidate.records) &&
    (printed.length === 0 || hasAnyField(sample, candidate, printed)) &&
    (!criteria || hasMatch(sample, candidate, criteria));
}

function firstWithMatch(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  intent: Intent,
): Candidate | undefined {
  const matches = (candidate: Candidate) =>
    hasMatch(sample, candidate, criteria);
  const found = inOrderOfTrial(sample, candidates, criteria, intent).find(
    matches,
  );
  if (found?.records !== "strings") return found;

  // With `--filter=ry` on `{"a": ["Bury"], "b": {"c": ["Derry"]}}`, one root
  // would leave the other list unpruned. `--children=*` prunes both.
  const stringLists = candidates.filter(({ records }) => records === "strings");
  return stringLists.filter(matches).length > 1
    ? anyJsonCandidate(intent.tree.given)
    : found;
}

/**
 * Whether to read flat records as the default tree. Under `--count`,
 * `[{"name": "Hungary"}]` is a country with no people, and gives `Hungary [0]`.
 * If names are to be printed, the records must have one.
 */
function couldBeChildlessCountries(sample: Sample, { tree }: Intent): boolean {
  const { given, namesUsed } = tree;
  if (!isListOfFlatObjects(sample, given)) return false;
  if (!readsWithoutError(sample, given)) return false;
  return namesUsed !== "all" || given.name !== undefined ||
    recordsUnder(sample, given).some(({ nameAt }) => nameAt !== NONE);
}
