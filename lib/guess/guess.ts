import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import { recordsIn } from "../records/root.ts";
import type { Warning } from "../host.ts";
import type { NodeTest, TreeNode } from "../tree/node.ts";
import { formatPath } from "../tree/path.ts";
import {
  type Candidate,
  candidatesFor,
  type Clues,
  isFlatList,
} from "./candidates.ts";
import { findText } from "./find_text.ts";
import { findMatch, type Reading, toFlags } from "./reading.ts";

export interface TrialOptions extends Clues {
  /** What the command filters by, if it does. */
  criteria?: Criteria;
  /** Whether all values may be searched when no name matches. */
  maySearchValues: boolean;
}

export interface Guess {
  flags: string[];
  /** What to tell the user if, in the end, nothing has matched. */
  noMatchWarning?: Warning;
}

const SEARCH_VALUES = `--field=${ANY_VALUE.path}`;
/** With these, the result is the same document, less what was pruned. */
const AS_DOCUMENT = ["--any-level", "--keep-shape"];
const ONLY_NAMES = {
  message: "only names were searched",
  flags: [SEARCH_VALUES],
};

/**
 * Takes the first reading of a sample under which the filter matches anything.
 * If there is none, or no filter, it takes the likeliest.
 */
export function guess(
  sample: Sample,
  options: TrialOptions,
): Guess | undefined {
  const { criteria } = options;
  // Without a filter, `[{"name": "Hungary"}]` is a country that has no people.
  if (!criteria && isFlatList(sample, options)) return undefined;

  const test = criteria && createNodeTest(criteria);
  const tried: Candidate[] = [];
  for (const candidate of candidatesFor(sample, options)) {
    if (!test || findMatch(sample, candidate, test)) return toGuess(candidate);
    tried.push(candidate);
  }
  if (tried.length === 0) return undefined;
  return searchValues(sample, tried, options) ?? toGuess(tried[0]);
}

/** Finds the pattern among the values, or says where it is. */
function searchValues(
  sample: Sample,
  candidates: Candidate[],
  { criteria, roots, maySearchValues }: TrialOptions,
): Guess | undefined {
  if (criteria?.pattern === undefined || criteria.field) return undefined;
  const { pattern, conditions } = criteria;
  const [likeliest] = candidates;
  const place = recordsIn(sample, roots)
    .map(({ at }) => findText(sample.json, at, pattern))
    .find((path) => path !== undefined);
  const test = createNodeTest({ pattern, field: ANY_VALUE, conditions });
  const found = place && firstWithMatch(sample, candidates, test);

  if (found && maySearchValues) {
    return {
      flags: [...toFlags(found.reading), SEARCH_VALUES, ...AS_DOCUMENT],
    };
  }
  if (found) {
    const inNode = findText(sample.json, found.match.at, pattern);
    const path = inNode?.length ? inNode : place;
    return toGuess(likeliest, warningOfMiss(path, [SEARCH_VALUES]));
  }
  if (place && conditions.length === 0) {
    // The text is a key, or is outside every list.
    const flags = ["--children=*", SEARCH_VALUES, ...AS_DOCUMENT];
    return toGuess(likeliest, warningOfMiss(place, flags));
  }
  return sample.isWhole ? undefined : toGuess(likeliest, ONLY_NAMES);
}

/** `--children=*` cuts records up, so large lists go first. */
function firstWithMatch(
  sample: Sample,
  candidates: Candidate[],
  test: NodeTest,
): { reading: Reading; match: TreeNode } | undefined {
  const large = candidates.filter(({ isBulk }) => isBulk);
  const others = candidates.filter(({ isBulk }) => !isBulk);
  for (const reading of [...large, ...others]) {
    const match = findMatch(sample, reading, test);
    if (match) return { reading, match };
  }
  return undefined;
}

function toGuess(reading: Reading, noMatchWarning?: Warning): Guess {
  return { flags: [...toFlags(reading), ...AS_DOCUMENT], noMatchWarning };
}

function warningOfMiss(path: string[], flags: string[]): Warning {
  return { message: `no name matches, but ${formatPath(path)} does`, flags };
}
