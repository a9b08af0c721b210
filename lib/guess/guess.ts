import type { Intent } from "../intent.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { couldMatch } from "../match/search.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  asOneRecord,
  type Candidate,
  candidatesFor,
  goesByRecords,
  isFlatList,
} from "./candidates.ts";
import { documentsWith, isInList, isUnaskedNull } from "./document.ts";
import { countMatches, fits, type GuessedReading, nodesOf } from "./reading.ts";
import { firstWithMatch, hasMatchingLeaf, matchesUnder } from "./trial.ts";

/** Fills in `--root`, `--children`, `--name` and how nodes are to be tested. */
export function guess(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const reading = chooseReading(sample, intent);
  const children = reading?.childrenToTestLeaves;
  // A failed file of tests is not to be kept, or removed, with its passed ones.
  return children && hasMatchingLeaf(sample, reading, intent.criteria!)
    ? { ...reading, children, anyLevel: false }
    : reading;
}

/**
 * Takes the first reading of a sample under which the filter matches anything.
 * If there is none, or no filter, it takes the first that has the named fields,
 * and else the likeliest.
 */
function chooseReading(
  sample: Sample,
  intent: Intent,
): GuessedReading | undefined {
  const { criteria } = intent;
  const hasEvidence = criteria !== undefined || goesByRecords(intent);
  if (!hasEvidence && isListOfCountries(sample, intent)) return undefined;
  const others = candidatesFor(sample, intent);
  const likeliest = others.next().value;
  if (!likeliest || !hasEvidence) return likeliest;

  // Most runs end here, before any other reading is worked out.
  const isSettled = ["objects", "other"].includes(likeliest.records) &&
    (intent.shown.length === 0 || hasField(sample, likeliest, intent.shown)) &&
    (!criteria || matchesUnder(sample, likeliest, criteria, 1) > 0);
  if (isSettled) return likeliest;

  const mayMatch = criteria && couldMatch(sample.json, sample.values, criteria);
  const candidates = mayMatch || goesByRecords(intent)
    ? byEvidence(sample, [likeliest, ...others], intent)
    : [likeliest];
  const found = mayMatch &&
    firstWithMatch(sample, candidates, criteria, intent);
  if (found) return found;
  return asksDocument(sample, candidates[0], intent)
    ? asOneRecord(intent)
    : candidates[0];
}

/**
 * Whether the tested fields are those of a lone object itself, as `isDraft` is
 * in `{"isDraft": false, "labels": […]}`.
 */
function asksDocument(
  sample: Sample,
  best: Candidate,
  intent: Intent,
): boolean {
  const { tested, quiet, criteria } = intent;
  const [document] = documentsWith(sample, intent);
  // Beyond the sample, a list may yet have a match.
  if (!document || !sample.isWhole) return false;
  // A path such as `labels.name` asks for the list to be pruned, unless the
  // answer is only yes or no.
  if (!quiet && tested.some((field) => isInList(document, field))) return false;
  if (best.records === "anything") return true;
  return tested.some((field) =>
    !hasField(sample, best, [field]) &&
    !isUnaskedNull(document, field, criteria!)
  );
}

/**
 * For what counts or prints fields, puts the readings that have those first.
 * The leaves of `--children=*` are single scalars, which make no rows.
 */
function byEvidence(
  sample: Sample,
  candidates: Candidate[],
  intent: Intent,
): Candidate[] {
  if (!goesByRecords(intent)) return candidates;
  const { shown, fields, hasRows } = intent;
  const named = shown.length > 0 ? shown : fields;
  const isEvident = (each: Candidate) => hasField(sample, each, named);
  const records = candidates.filter((each) => each.records !== "anything");
  const others = candidates.filter((each) => each.records === "anything");
  const bulk = records.filter(({ isBulk }) => isBulk);
  const evident = records.filter(isEvident);
  if (!hasRows) evident.push(...others.filter(isEvident));

  const makesRows = hasRows && shown.length > 0 && records.length > 0;
  return [
    ...new Set([...evident, ...bulk, ...makesRows ? records : candidates]),
  ];
}

function hasField(
  sample: Sample,
  reading: GuessedReading,
  fields: readonly Field[],
): boolean {
  const test = ({ at }: TreeNode) =>
    fields.some((field) => field.isIn(sample.json, at));
  return fields.length > 0 && countMatches(sample, reading, test, 1) > 0;
}

/** Without a filter, `[{"name": "Hungary"}]` is a country with no people. */
function isListOfCountries(sample: Sample, intent: Intent): boolean {
  const reading = intent.given;
  if (!isFlatList(sample, intent) || !fits(sample, reading)) return false;
  return intent.namesUsed !== "all" || reading.name !== undefined ||
    nodesOf(sample, reading).some(({ nameAt }) => nameAt !== NONE);
}
