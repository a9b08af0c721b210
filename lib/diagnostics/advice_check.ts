// Tries advised flags before they are shown. They are left out if the command
// would fail with them, or would lose a field that it names. For
// `--where=ok=true` on `{"ok": true, "users": […]}`, `--root=users` is left
// out, as no user has the field `ok`.
import type { Intent, Reading } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { canBeRead, findsNewMatch, recordsOf } from "./trial.ts";

/** The command with advised flags added, unless they cannot go with it. */
export type IntentWithFlags = (flags: readonly string[]) => Intent | undefined;

/**
 * Whether the tree that an advised command describes suits the start of the
 * input.
 *
 * @param readStart Parses that start. Most advice can be checked without it.
 * @param mustMatch Whether it must also find a match that the current command
 * misses. That can be checked only if the start is all of the input.
 */
export function adviceWorks(
  advised: Intent,
  current: Intent,
  readStart: () => Sample,
  mustMatch: boolean,
): boolean {
  const { given, namesUsed } = advised.tree;
  // Without `--children`, a new guess will look for the named fields.
  if (given.children === undefined) return true;

  const sample = readStart();
  const allowsAnyName = namesUsed === "none";
  if (!canBeRead(sample, given, allowsAnyName)) return false;
  if (mustMatch && sample.isWhole && !findsNewMatch(sample, current, advised)) {
    return false;
  }
  // The advised records may lie beyond the sample, where nothing can be tried.
  const [firstRecord] = recordsOf(sample, given);
  if (firstRecord === undefined && !sample.isWhole) return true;

  const isLost = (field: Field) =>
    hasField(sample, current.tree.reading, field) &&
    !hasField(sample, given, field);
  return !advised.namedFields.all.some(isLost);
}

function hasField(sample: Sample, reading: Reading, field: Field): boolean {
  return recordsOf(sample, reading).some((record) =>
    record.some(field.isInNode)
  );
}
