// The order in which readings are tried. The first one with a match wins.
//
// candidates.ts yields them in this order, the likeliest first. For a top-level
// list, a log or a given root, there is only step 1, or else step 3. For one
// top object there are all six:
//
// 1. The main list: the list or map that is much of the input.
// 2. The top object as one record, if fields are picked, omitted or counted by
//    and there is no pattern.
// 3. `--children=*`, if there is no main list.
// 4. Each other list, and each map of objects, the largest first. Then
//    `--children=*`, if the main list was put together from several lists.
// 5. Each top object as a record, if it is flat or there are several files.
// 6. Each map of scalars, such as `{"en": "Hello", "fr": "Salut"}`.
//
// This file then makes three changes to that order:
//
// A. For rows, `--pick` and `--omit`, readings that have a named field go
//    first.
// B. Unless `-v` is given, lists of objects go before `--children=*`.
// C. Unless `-v` or `-q` is given, a pattern is tried on every value, with
//    `--field='**'`. That comes after all names were tried, and before step 6.
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { type Candidate, usesRecordFields } from "./candidates.ts";
import { countMatches, hasAnyField } from "./trial.ts";

/**
 * Change A. `--count-by=role` should read the list that has roles, even if
 * another list is larger. After those come the large lists, and then the rest.
 */
export function withNamedFieldsFirst(
  sample: Sample,
  candidates: Candidate[],
  { namedFields, output }: Intent,
): Candidate[] {
  if (!usesRecordFields(output)) return candidates;
  const { printed, all } = namedFields;
  const hasField = (each: Candidate) =>
    hasAnyField(sample, each, printed.length > 0 ? printed : all);
  const anyJson = candidates.filter((each) => each.records === "anything");
  const specific = candidates.filter((each) => each.records !== "anything");

  // The leaves of `--children=*` are scalars. They have no fields for columns,
  // so for rows that reading does not go first, and is dropped if it can be.
  const withField = [...specific, ...output.hasRows ? [] : anyJson].filter(
    hasField,
  );
  const dropsAnyJson = output.hasRows && printed.length > 0 &&
    specific.length > 0;
  const large = specific.filter(({ isLarge }) => isLarge);
  const rest = dropsAnyJson ? specific : candidates;
  return [...new Set([...withField, ...large, ...rest])];
}

/** Changes B and C, which apply when there is a filter to try. */
export function inOrderOfTrial(
  sample: Sample,
  candidates: Candidate[],
  criteria: Criteria,
  intent: Intent,
): Candidate[] {
  const scalarMaps = candidates.filter(({ records }) =>
    records === "scalar entries"
  );
  const others = candidates.filter((each) => !scalarMaps.includes(each));
  const objectLists = candidates.filter(({ records }) => records === "objects");
  const byValue = (some: Candidate[]) =>
    maySearchValues(criteria, intent)
      ? some.map((each) => ({ ...each, searchesValues: true }))
      : [];

  // `--children=*` keeps only the key that matches, and drops the other fields
  // of its record and the rest of the document. Any reading that keeps those is
  // better. Under `-v` it drops only the matches, so it stays where it is.
  const betterThan = (anyJson: Candidate) => [
    ...objectLists,
    ...byValue(objectLists),
    ...scalarMaps.filter((map) =>
      map.isLarge && findsAsManyMatches(sample, map, anyJson, criteria)
    ),
  ];
  const byName = others.flatMap((each) =>
    each.records === "anything" && !intent.selection.invert
      ? [...betterThan(each), each]
      : each
  );
  const largeFirst = others.toSorted((a, b) =>
    Number(b.isLarge) - Number(a.isLarge)
  );
  return [...new Set([...byName, ...byValue(largeFirst), ...scalarMaps])];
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

function findsAsManyMatches(
  sample: Sample,
  candidate: Candidate,
  other: Candidate,
  criteria: Criteria,
): boolean {
  return countMatches(sample, candidate, criteria) ===
    countMatches(sample, other, criteria);
}
