// The order in which candidates are tried. The first one with a match wins.
//
// candidates.ts yields them in the order below, the likeliest first. An input
// that is a list or NDJSON, or has a given `--root`, has known records. Its
// candidate is the tree below those, or `--children=*` if that tree cannot be
// read. An input that is one object, or one object in each file, has these:
//
// 1. Its main list: a list or map that is *large*, with 40% of the bytes.
//    Several small lists with similar members can be that together.
// 2. The object as one record, for `--pick`, `--omit` and `--count-by`, unless
//    `--filter` is given.
// 3. If there is no main list, `--children=*`, which reads any JSON.
// 4. Each other list, and each map of objects, the largest first. Then
//    `--children=*`, if the main list was made up of several small ones.
// 5. The object as a record, if it holds only scalars or there are several
//    files.
// 6. Each map of scalars, such as `{"en": "Hello", "fr": "Salut"}`.
//
// This file then makes three changes, in this order:
//
// A. For rows, `--pick` and `--omit`, candidates with a named field go first,
//    and then the large ones.
// B. Unless `-v`, `-q` or `--field` is given, the pattern of `--filter` gets a
//    second round, in which it is tried on every value, and not only on names.
//    That round comes before 6, and takes the large candidates first.
// C. Unless `-v` is given, some candidates move ahead of `--children=*`: all
//    lists of objects, then their second round, and then a large map of scalars
//    that has all the matches.
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { type Candidate, usesRecordFields } from "./candidates.ts";
import { countMatches, hasAnyField } from "./trial.ts";

/**
 * Change A. `--count-by=role` should read the list that has roles, even if
 * another list is larger.
 */
export function withNamedFieldsFirst(
  sample: Sample,
  candidates: Candidate[],
  { namedFields, output }: Intent,
): Candidate[] {
  if (!usesRecordFields(output)) return candidates;
  // The fields of `--pick`, `--omit` and `--count-by` decide. Only a command
  // without those, such as `--total`, goes by the fields that it tests.
  const { printed, all } = namedFields;
  const fields = printed.length > 0 ? printed : all;
  const specific = candidates.filter((each) => !isAnyJson(each));

  // The leaves of `--children=*` are single scalars, which have no fields. So
  // it never goes first for rows, and is left out if the rows need columns.
  const mayGoFirst = output.hasRows
    ? specific
    : [...specific, ...candidates.filter(isAnyJson)];
  const needsColumns = output.hasRows && printed.length > 0;
  return withoutRepeats([
    ...mayGoFirst.filter((each) => hasAnyField(sample, each, fields)),
    ...specific.filter(({ isLarge }) => isLarge),
    ...(needsColumns && specific.length > 0 ? specific : candidates),
  ]);
}

/** Changes B and C, which apply when there are criteria to try. */
export function inOrderOfTrial(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  intent: Intent,
): Candidate[] {
  const scalarMaps = candidates.filter(({ recordType }) =>
    recordType === "scalar entries"
  );
  const objectLists = candidates.filter(({ recordType }) =>
    recordType === "objects"
  );
  const others = candidates.filter((each) => !scalarMaps.includes(each));

  function secondRoundOf(some: Candidate[]): Candidate[] {
    if (!maySearchValues(criteria, intent)) return [];
    return some.map((each) => ({ ...each, searchesValues: true }));
  }

  /**
   * `--children=*` keeps only the key that matches, and drops the rest of its
   * object and of the document. These candidates keep more, and so go first.
   */
  function candidatesAheadOf(anyJson: Candidate): Candidate[] {
    const hasAllMatches = (map: Candidate) =>
      countMatches(sample, map, criteria) ===
        countMatches(sample, anyJson, criteria);
    return [
      ...objectLists,
      ...secondRoundOf(objectLists),
      ...scalarMaps.filter((map) => map.isLarge && hasAllMatches(map)),
    ];
  }

  // Under `-v`, `--children=*` drops only the matches, so it keeps its place.
  const firstRound = others.flatMap((each) =>
    isAnyJson(each) && !intent.selection.invert
      ? [...candidatesAheadOf(each), each]
      : each
  );
  const largeFirst = others.toSorted((a, b) =>
    Number(b.isLarge) - Number(a.isLarge)
  );
  return withoutRepeats([
    ...firstRound,
    ...secondRoundOf(largeFirst),
    ...scalarMaps,
  ]);
}

/**
 * Searching every value is too loose for `-v`, which deletes, and for `-q`,
 * which scripts rely on. A given `--field` already says where to look.
 */
function maySearchValues(
  { pattern, field }: Criteria,
  { selection, output }: Intent,
): boolean {
  return pattern !== undefined && !field && !selection.invert && !output.quiet;
}

/** Whether a candidate is `--children=*`. */
function isAnyJson({ recordType }: Candidate): boolean {
  return recordType === "any JSON";
}

/**
 * A candidate that is listed twice keeps its first place, which moves it up.
 */
function withoutRepeats(candidates: Candidate[]): Candidate[] {
  return [...new Set(candidates)];
}
