import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE, type Field } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import { couldMatch } from "../match/search.ts";
import type { TreeNode } from "../tree/node.ts";
import {
  anyJson,
  type Candidate,
  candidatesFor,
  type Clues,
  goesByRecords,
  isFlatList,
} from "./candidates.ts";
import { countMatches, fits, type GuessedReading, nodesOf } from "./reading.ts";

export interface TrialOptions extends Clues {
  invert: boolean;
  quiet: boolean;
  /** Whether the output shows nothing of a node but its name. */
  printsNames: boolean;
}

/**
 * Takes the first reading of a sample under which the filter matches anything.
 * If there is none, or no filter, it takes the first that has the named fields,
 * and else the likeliest.
 */
export function guess(
  sample: Sample,
  options: TrialOptions,
): GuessedReading | undefined {
  const { criteria } = options;
  const isOpen = criteria !== undefined || goesByRecords(options);
  if (!isOpen && isListOfCountries(sample, options)) return undefined;
  const others = candidatesFor(sample, options);
  const likeliest = others.next().value;
  if (!likeliest || !isOpen) return likeliest;

  // Most runs end here, before any other reading is worked out.
  const isSettled = likeliest.records === "objects" &&
    (!options.shown?.length || hasField(sample, likeliest, options.shown)) &&
    (!criteria || matchesUnder(sample, likeliest, criteria, 1) > 0);
  if (isSettled) return likeliest;

  const mayMatch = criteria && couldMatch(sample.json, sample.values, criteria);
  if (!mayMatch && !goesByRecords(options)) return likeliest;
  const candidates = byEvidence(sample, [likeliest, ...others], options);
  return (mayMatch && firstWithMatch(sample, candidates, criteria, options)) ||
    candidates[0];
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
  const records = candidates.filter((each) => each.records !== "anything");
  const makesRows = countsLeaves && shown.length > 0 && records.length > 0;
  const usable = makesRows ? records : candidates;
  const evident = (countsLeaves ? records : [...records, ...usable])
    .filter((each) =>
      hasField(sample, each, shown.length > 0 ? shown : fields)
    );
  const bulk = records.filter(({ isBulk }) => isBulk);
  return [...new Set([...evident, ...bulk, ...usable])];
}

function firstWithMatch(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  options: TrialOptions,
): Candidate | undefined {
  const matches = (candidate: Candidate) =>
    matchesUnder(sample, candidate, criteria, 1) > 0;
  const found = inOrderOfTrial(sample, candidates, criteria, options).find(
    matches,
  );
  // Only `*` prunes lists of names wherever they are.
  const hasScatteredNames = found?.records === "names" && candidates
    .some((each) =>
      each !== found && each.records === "names" && matches(each)
    );
  return hasScatteredNames ? anyJson(options) : found;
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

/**
 * Names go before values, and maps of scalars come last. But `--children=*`
 * cuts records up and drops the rest of the document, so any list of objects
 * goes before it. Under `-v` it drops only the matches, and keeps its place.
 */
function inOrderOfTrial(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  { invert, quiet }: TrialOptions,
): Candidate[] {
  const holding = (records: Candidate["records"]) =>
    candidates.filter((each) => each.records === records);
  // A command that removes, or that decides for a script, is never widened.
  const searchesValues = !invert && !quiet && criteria.pattern &&
    !criteria.field;
  const byValue = (some: Candidate[]) =>
    searchesValues
      ? some.map((each) => ({ ...each, searchesValues: true }))
      : [];
  const findsAllOf = (any: Candidate, other: Candidate) =>
    matchesUnder(sample, other, criteria) ===
      matchesUnder(sample, any, criteria);

  const scalarMaps = holding("scalar entries");
  const usual = candidates.filter((each) => !scalarMaps.includes(each));
  const byName = usual.flatMap((each) =>
    each.records !== "anything" || invert ? each : [
      ...holding("objects"),
      ...byValue(holding("objects")),
      ...scalarMaps.filter((map) => map.isBulk && findsAllOf(each, map)),
      each,
    ]
  );
  const bulkFirst = usual.toSorted((a, b) =>
    Number(b.isBulk) - Number(a.isBulk)
  );
  return [...new Set([...byName, ...byValue(bulkFirst), ...scalarMaps])];
}

function matchesUnder(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
  limit?: number,
): number {
  const field = reading.searchesValues ? ANY_VALUE : criteria.field;
  const test = createNodeTest({ ...criteria, field });
  return countMatches(sample, reading, test, limit);
}
