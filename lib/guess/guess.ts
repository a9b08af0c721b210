import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { fieldsOf } from "../match/node_matcher.ts";
import { couldMatch } from "../match/search.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  asOneRecord,
  type Candidate,
  candidatesFor,
  goesByRecords,
  isFlatList,
} from "./candidates.ts";
import { documentsWith, isInList } from "./document.ts";
import { countMatches, fits, type GuessedReading, nodesOf } from "./reading.ts";
import {
  firstWithMatch,
  hasMatchingLeaf,
  matchesUnder,
  type TrialOptions,
} from "./trial.ts";

/** Fills in `--root`, `--children`, `--name` and how nodes are to be tested. */
export function guess(
  sample: Sample,
  options: TrialOptions,
): GuessedReading | undefined {
  const reading = chooseReading(sample, options);
  const children = reading?.childrenToTestLeaves;
  // A failed file of tests is not to be kept, or removed, with its passed ones.
  return children && hasMatchingLeaf(sample, reading, options.criteria!)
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
  options: TrialOptions,
): GuessedReading | undefined {
  const { criteria } = options;
  const hasEvidence = criteria !== undefined || goesByRecords(options);
  if (!hasEvidence && isListOfCountries(sample, options)) return undefined;
  const others = candidatesFor(sample, options);
  const likeliest = others.next().value;
  if (!likeliest || !hasEvidence) return likeliest;

  // Most runs end here, before any other reading is worked out.
  const isSettled = ["objects", "other"].includes(likeliest.records) &&
    (!options.shown?.length || hasField(sample, likeliest, options.shown)) &&
    (!criteria || matchesUnder(sample, likeliest, criteria, 1) > 0);
  if (isSettled) return likeliest;

  const mayMatch = criteria && couldMatch(sample.json, sample.values, criteria);
  const candidates = mayMatch || goesByRecords(options)
    ? byEvidence(sample, [likeliest, ...others], options)
    : [likeliest];
  const found = mayMatch &&
    firstWithMatch(sample, candidates, criteria, options);
  if (found) return found;
  return asksDocument(sample, candidates[0], options)
    ? asOneRecord(options)
    : candidates[0];
}

/**
 * Whether the tested fields are those of a lone object itself. Fields that its
 * lists have ask for those to be pruned, unless the answer is only yes or no.
 */
function asksDocument(
  sample: Sample,
  best: Candidate,
  options: TrialOptions,
): boolean {
  const tested = options.criteria ? fieldsOf(options.criteria) : [];
  const [document] = documentsWith(sample, tested, options);
  // Beyond the sample, a list may yet have a match.
  if (!document || !sample.isWhole) return false;
  const isOfList = (field: Field) =>
    best.records !== "anything" && hasField(sample, best, [field]);
  return options.quiet ||
    !(tested.some((field) => isInList(document, field)) ||
      tested.every(isOfList));
}

/**
 * For what counts or prints fields, puts the readings that have those first.
 * The leaves of `--children=*` are single scalars, which make no rows.
 */
function byEvidence(
  sample: Sample,
  candidates: Candidate[],
  options: TrialOptions,
): Candidate[] {
  if (!goesByRecords(options)) return candidates;
  const { shown = [], fields, countsLeaves } = options;
  const named = shown.length > 0 ? shown : fields;
  const isEvident = (each: Candidate) => hasField(sample, each, named);
  const records = candidates.filter((each) => each.records !== "anything");
  const others = candidates.filter((each) => each.records === "anything");
  const bulk = records.filter(({ isBulk }) => isBulk);
  const evident = records.filter(isEvident);
  if (!countsLeaves) evident.push(...others.filter(isEvident));

  const makesRows = countsLeaves && shown.length > 0 && records.length > 0;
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
function isListOfCountries(sample: Sample, options: TrialOptions): boolean {
  const reading = { roots: [], name: options.name };
  if (!isFlatList(sample, options) || !fits(sample, reading)) return false;
  return !options.printsNames || options.name !== undefined ||
    nodesOf(sample, reading).some(({ nameAt }) => nameAt !== NONE);
}
