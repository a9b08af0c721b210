// Gives the advice for "you may have meant other objects", which is always their
// path for `--each`. For `--count-by=ok` on
//
//   {"jobs": [{"ok": true, "steps": [{"ok": true}, {"ok": false}]}]}
//
// the choices are `--each=jobs`, with 1 item, and `--each=jobs.steps`, with 2.
// item_candidates.ts finds the paths, and this file chooses among them.
import { eachFlags, type ItemPath, pathFromTop } from "../each/item_path.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { isAtAnyDepth } from "../tree/field_paths.ts";
import type { Choice } from "../user_error.ts";
import type { IntentWithFlags } from "./advice_check.ts";
import { type OtherObjects, prunesTree } from "./finding.ts";
import {
  type Candidate,
  CandidateFinder,
  withoutRepeats,
} from "./item_candidates.ts";
import { soughtFields } from "./item_fields.ts";

/** A choice, with the paths that its flags spell. */
export interface ItemChoice extends Choice {
  paths: readonly ItemPath[];
}

const MAX_CHOICES = 3;
/** Advice to take more paths than this at once is `--each='**'` instead. */
const MAX_JOINED = 4;
const EVERY_OBJECT: ItemPath = { ...pathFromTop([]), isAtAnyDepth: true };

/**
 * The likeliest first. There is none if the likeliest cannot go with the command,
 * as with `--count`, or with a document whose items would lie inside one another.
 */
export function itemChoices(
  sample: Sample,
  intent: Intent,
  intentWith: IntentWithFlags,
  { at, areAdditional }: OtherObjects,
): ItemChoice[] {
  // In a tree, `--omit=id` removes `id` from the parents too. With `--each` it would
  // remove it only from the items.
  const omitted = intent.namedFields.omitted?.paths ?? [];
  if (!omitted.every(isAtAnyDepth)) return [];

  const finder = new CandidateFinder(sample, intent, intentWith);
  const hasFields = soughtFields(intent).length > 0;
  const all = finder.all(at).sort(byLikelihood);
  const [likeliest] = all;
  if (likeliest === undefined || (at && !likeliest.isFound)) return [];

  // The rest of the input may have matches where the sample has none.
  const mayMatch = ({ hasMatch, isFound }: Candidate) =>
    isFound || hasMatch || (hasFields && !sample.isWhole);
  const candidates = all.some(({ hasMatch }) => hasMatch)
    ? all.filter(mayMatch)
    : all;
  const paths = areAdditional ? joinPaths(all.filter(mayMatch)) : undefined;
  const joined = paths && finder.at(paths, true);
  // The found objects alone would prune away the matches that come after the sample.
  if (areAdditional && !joined && !sample.isWhole && prunesTree(intent)) {
    return [];
  }

  // Without named fields, nothing but the finding itself speaks for a path.
  const chosen = hasFields
    ? [...joined ? [joined] : [], ...candidates]
    : [joined ?? likeliest];
  const choices = chosen.map((each) => toChoice(each, sample, intent));
  const isValid = ({ flags }: Choice) => intentWith(flags) !== undefined;
  return isValid(choices[0])
    ? choices.filter(isValid).slice(0, MAX_CHOICES)
    : [];
}

/** What a check has found, then what matches, then what has the fields itself. */
function byLikelihood(a: Candidate, b: Candidate): number {
  return Number(b.isFound) - Number(a.isFound) ||
    Number(b.hasMatch) - Number(a.hasMatch) ||
    a.flags.length - b.flags.length;
}

/** The paths of the first candidate, and of any others that need no further flag. */
function joinPaths(candidates: Candidate[]): ItemPath[] | undefined {
  const alike = candidates.filter(({ flags }) =>
    flags.every((flag) => candidates[0].flags.includes(flag))
  );
  if (alike.length < 2) return undefined;
  const paths = withoutRepeats(alike.flatMap(({ paths }) => paths));
  return paths.length > MAX_JOINED ? [EVERY_OBJECT] : paths;
}

function toChoice(
  { paths, flags, itemCount }: Candidate,
  { isWhole }: Sample,
  { tree, selection, output }: Intent,
): ItemChoice {
  const toRemove = [
    tree.given.roots.length > 0 && "--root",
    tree.given.children && "--children",
    selection.isAnyLevelGiven && "--any-level",
    output.rows && "--rows",
  ].filter(Boolean);
  const count = `${itemCount} ${itemCount === 1 ? "item" : "items"}`;
  const notes = [
    isWhole ? count : itemCount > 0 && `${count} in the first MiB`,
    toRemove.length > 0 && `remove ${toRemove.join(" and ")}`,
  ];
  return {
    paths,
    flags: [...eachFlags(paths), ...flags],
    note: notes.filter(Boolean).join("; "),
  };
}
