// Tries the filter on the readings of a sample.
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import type { NodeTest } from "../tree/node.ts";
import { anyJson, type Candidate } from "./candidates.ts";
import { countMatches, type GuessedReading, nodesOf } from "./reading.ts";

export function firstWithMatch(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  intent: Intent,
): Candidate | undefined {
  const matches = (candidate: Candidate) =>
    matchesUnder(sample, candidate, criteria, 1) > 0;
  const trials = inOrderOfTrial(sample, candidates, criteria, intent);
  const found = trials.find(matches);
  if (found?.records !== "names") return found;

  // Only `*` prunes lists of names wherever they are.
  const lists = candidates.filter(({ records }) => records === "names");
  return lists.filter(matches).length > 1 ? anyJson(intent) : found;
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
  { invert, quiet }: Intent,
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

export function matchesUnder(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
  limit?: number,
): number {
  return countMatches(sample, reading, testUnder(reading, criteria), limit);
}

/** Whether any leaf matches. A record with no children does not count. */
export function hasMatchingLeaf(
  sample: Sample,
  reading: GuessedReading,
  criteria: Criteria,
): boolean {
  const test = testUnder(reading, criteria);
  return nodesOf(sample, reading).some((record) =>
    record.someBelow((node) => node.kind === "leaf" && test(node))
  );
}

function testUnder(reading: GuessedReading, criteria: Criteria): NodeTest {
  const field = reading.searchesValues ? ANY_VALUE : criteria.field;
  return createNodeTest({ ...criteria, field });
}
