import type { KeyPath } from "../json/events.ts";
import { isContainer, type JsonView, NONE, textOf } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { ANY_VALUE } from "../match/field.ts";
import { createNodeTest, type Criteria } from "../match/node_matcher.ts";
import type { TextPattern } from "../match/pattern.ts";
import { recordsIn } from "../records/root.ts";
import { shellWord } from "../text/escape.ts";
import { formatPath } from "../tree/path.ts";
import {
  type Candidate,
  candidatesFor,
  type Clues,
  isFlatList,
} from "./candidates.ts";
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
  noMatchWarning?: string;
}

const SEARCH_VALUES = `--field=${ANY_VALUE.path}`;
/** With these, the result is the same document, less what was pruned. */
const AS_DOCUMENT = ["--any-level", "--keep-shape"];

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
  return criteria?.pattern && !criteria.field
    ? searchValues(sample, tried, criteria.pattern, options)
    : toGuess(tried[0]);
}

/** No name matches, so tries the same readings on every value. */
function searchValues(
  sample: Sample,
  candidates: Candidate[],
  pattern: TextPattern,
  { criteria, roots, maySearchValues }: TrialOptions,
): Guess {
  const conditions = criteria?.conditions ?? [];
  const { json, isWhole } = sample;
  const [likeliest] = candidates;
  const place = recordsIn(sample, roots)
    .map(({ at }) => findText(json, at, pattern))
    .find((path) => path !== undefined);
  if (place === undefined) {
    const warning = `only names were searched; try ${shellWord(SEARCH_VALUES)}`;
    return toGuess(likeliest, isWhole ? undefined : warning);
  }

  // `--children=*` finds any value, but cuts records up. Large lists go first.
  const test = createNodeTest({ pattern, field: ANY_VALUE, conditions });
  for (
    const candidate of candidates.toSorted((a, b) => +b.isBulk - +a.isBulk)
  ) {
    const match = findMatch(sample, candidate, test);
    if (match === undefined) continue;
    if (maySearchValues) {
      return { flags: [...toFlags(candidate), SEARCH_VALUES, ...AS_DOCUMENT] };
    }
    const inNode = findText(json, match.at, pattern) ?? [];
    return toGuess(
      likeliest,
      missedAt(inNode.length > 0 ? inNode : place, [SEARCH_VALUES]),
    );
  }
  if (conditions.length > 0) return toGuess(likeliest);
  // The text is a key, or is outside every list.
  return toGuess(
    likeliest,
    missedAt(place, ["--children=*", SEARCH_VALUES, ...AS_DOCUMENT]),
  );
}

function toGuess(reading: Reading, noMatchWarning?: string): Guess {
  return { flags: [...toFlags(reading), ...AS_DOCUMENT], noMatchWarning };
}

function missedAt(path: KeyPath, flags: string[]): string {
  const place = formatPath(path.filter((key) => key !== undefined));
  return `no name matches, but ${place} does; try ${
    flags.map(shellWord).join(" ")
  }`;
}

/** The path from a value to the first key or scalar in it that matches. */
function findText(
  json: JsonView,
  value: number,
  pattern: TextPattern,
): KeyPath | undefined {
  const kind = json.kind(value);
  if (!isContainer(kind)) {
    const text = textOf(json, value);
    return text !== undefined && pattern.test(text) ? [] : undefined;
  }
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const key = kind === "object" ? json.key(at) : undefined;
    const below = key !== undefined && pattern.test(key)
      ? []
      : findText(json, at, pattern);
    if (below) return [key, ...below];
  }
  return undefined;
}
