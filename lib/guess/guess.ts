// Chooses one of the candidate readings. order.ts has the order of the trials.
import type { Intent } from "../intent.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { couldMatch } from "../match/search.ts";
import { readsWithoutError, recordsReadAs } from "../records/sample_records.ts";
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
import { hasAnyField, hasMatch, hasMatchingLeaf } from "./trial.ts";

/**
 * Returns `undefined` if the sample is best read with no flags, or has no
 * records.
 */
export function guessReading(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const reading = chooseReading(sample, intent);
  return reading && withLevelToTest(sample, reading, intent);
}

/**
 * Every candidate starts with `--any-level`, under which a failed suite is kept
 * whole, with its passed tests. So if a leaf matches, this turns that flag off.
 * It also takes `childrenForLeafTest`, under which a failed suite with no tests
 * is a leaf, and so is still tested.
 *
 * A candidate has those children only if its leaves have the tested fields, and
 * are not the same sort of thing as their parents. Tests in suites qualify, as
 * no test has `tests`. Folders in folders do not.
 */
function withLevelToTest(
  sample: Sample,
  reading: GuessedReading,
  { selection: { criteria } }: Intent,
): GuessedReading {
  const children = reading.childrenForLeafTest;
  return criteria && children && hasMatchingLeaf(sample, reading, criteria)
    ? { ...reading, children, anyLevel: false }
    : reading;
}

/**
 * Takes the first of these that applies:
 *
 * 1. No reading, if there is no filter, no rows and no `--pick` or `--omit`,
 *    and the records are flat and could be countries.
 * 2. The first candidate, in the order of order.ts, under which something
 *    matches.
 * 3. The top object as one record, if the conditions are about that.
 * 4. For rows, `--pick` and `--omit`, the first candidate with a named field.
 * 5. The likeliest candidate.
 */
function chooseReading(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const { criteria } = intent.selection;
  // Candidates are compared by their matches and their fields. A command such
  // as `--count` alone has neither, and takes the likeliest.
  const comparesCandidates = criteria !== undefined ||
    usesRecordFields(intent.output);
  if (!comparesCandidates && couldBeChildlessCountries(sample, intent)) {
    return undefined;
  }

  const remaining = candidatesFor(sample, intent);
  const likeliest = remaining.next().value;
  if (!likeliest || !comparesCandidates) return likeliest;
  // Most runs end here, before any other candidate is worked out.
  if (isGoodEnough(sample, likeliest, intent)) return likeliest;

  // One quick search shows whether any reading at all could have a match.
  const mayMatch = criteria && couldMatch(sample.json, sample.values, criteria);
  const candidates = mayMatch || usesRecordFields(intent.output)
    ? withNamedFieldsFirst(sample, [likeliest, ...remaining], intent)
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
 * Whether the likeliest candidate is sure to win, so that no other need be
 * worked out. It needs a match and a printed field, if the command asks for
 * those.
 */
function isGoodEnough(
  sample: Sample,
  candidate: Candidate,
  { selection: { criteria }, namedFields: { printed } }: Intent,
): boolean {
  // These can lose even with a match: order.ts moves other candidates ahead of
  // `--children=*` and of a map of scalars, and `firstWithMatch` may replace a
  // list of strings.
  const mayStillLose = ["any JSON", "strings", "scalar entries"].includes(
    candidate.recordType,
  );
  return !mayStillLose &&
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
  if (found?.recordType !== "strings") return found;

  // With `--filter=ry` on `{"a": ["Bury"], "b": {"c": ["Derry"]}}`, one root
  // would leave the other list unpruned. `--children=*` prunes both.
  const stringLists = candidates.filter(({ recordType }) =>
    recordType === "strings"
  );
  return stringLists.filter(matches).length > 1
    ? anyJsonCandidate(intent.tree.given)
    : found;
}

/**
 * Whether to read flat records as the default tree. Under `--count`,
 * `[{"name": "Hungary"}]` is a country with no people, and gives `Hungary [0]`.
 * But a tree or CSV prints only names. For those, some record must have a
 * `name`, or `--name` must be given.
 */
function couldBeChildlessCountries(sample: Sample, { tree }: Intent): boolean {
  const { given, namesUsed } = tree;
  if (!isListOfFlatObjects(sample, given)) return false;
  if (!readsWithoutError(sample, given)) return false;
  return namesUsed !== "all" || given.name !== undefined ||
    recordsReadAs(sample, given).some(({ nameAt }) => nameAt !== NONE);
}
