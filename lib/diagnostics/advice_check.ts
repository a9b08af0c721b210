// Tries advised flags before they are shown. They are left out if the command
// would fail with them, or would lose a field that it names. For
// `--where=ok=true` on `{"ok": true, "users": […]}`, `--root=users` is left
// out, as no user has the field `ok`.
import { readsWithoutError, recordsReadAs } from "../guess/trial.ts";
import type { Intent, Reading, TreeIntent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import type { Field } from "../match/field.ts";
import { UserError } from "../user_error.ts";

/** The command with advised flags added. Throws if they cannot go with it. */
export type AdvisedIntent = (flags: readonly string[]) => Intent;

/**
 * Whether advised flags can be combined with the command's own and, if they say
 * what the tree is, whether they suit the start of the input.
 *
 * @param readStart Parses that start. Most advice can be checked without it.
 */
export function adviceWorks(
  flags: readonly string[],
  readStart: () => Sample,
  current: TreeIntent,
  intentWith: AdvisedIntent,
): boolean {
  let advised: Intent;
  try {
    advised = intentWith(flags);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
  const { given, namesUsed } = advised.tree;
  // Without `--children`, a new guess will look for the named fields.
  if (given.children === undefined) return true;

  const sample = readStart();
  const allowsAnyName = namesUsed === "none";
  if (!readsWithoutError(sample, given, allowsAnyName)) return false;
  // The advised records may lie beyond the sample, where nothing can be tried.
  const [firstRecord] = recordsReadAs(sample, given);
  if (firstRecord === undefined && !sample.isWhole) return true;

  const isLost = (field: Field) =>
    hasField(sample, current.reading, field) &&
    !hasField(sample, given, field);
  return !advised.namedFields.all.some(isLost);
}

function hasField(sample: Sample, reading: Reading, field: Field): boolean {
  return recordsReadAs(sample, reading).some((record) =>
    record.some(({ at }) => field.isIn(sample.json, at))
  );
}
