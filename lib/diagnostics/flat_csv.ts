// `--format=csv` without `--pick` prints the names on each branch of a tree.
// For flat records such as `{"name": "North", "region": "N1"}` that leaves out
// the fields, which are what the user most likely wanted.
import { toTreeFlags } from "../guess/reading.ts";
import type { Warning } from "../host.ts";
import type { TreeIntent } from "../intent.ts";
import { membersOf } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import { recordsReadAs } from "../records/sample_records.ts";
import type { TreeNode } from "../tree/node.ts";
import { formatPath } from "../tree/path.ts";

/** More keys than this would make the advice too long to read. */
const MAX_COLUMNS = 40;

/**
 * Advises `--pick` with the records' own keys, if the records are flat.
 *
 * @param hasLeaves Whether the input has the lists that hold a tree's leaves.
 */
export function flatCsvWarning(
  sample: Sample,
  { schema, reading, given }: TreeIntent,
  hasLeaves: boolean,
): Warning | undefined {
  const mayBeFlat = schema.isFlat || (schema.isDefault && !hasLeaves);
  // A user who gives `--name` has chosen the one field that is to be printed.
  if (!mayBeFlat || given.name !== undefined) return undefined;

  const records = recordsReadAs(sample, reading).toArray();
  if (records.some(({ childLists }) => childLists.length > 0)) return undefined;
  const keys = [...new Set(records.flatMap(keysOf))].slice(0, MAX_COLUMNS);
  if (keys.length === 0) return undefined;
  return {
    message: "without --pick, the CSV has only names, and no other fields",
    // The roots keep a new guess from choosing other records.
    flags: [
      ...toTreeFlags({ roots: reading.roots }),
      `--pick=${keys.map((key) => formatPath([key])).join(",")}`,
    ],
  };
}

/** An empty key is left out, as no path can name it. */
function keysOf({ context: { json }, at }: TreeNode): string[] {
  if (json.kind(at) !== "object") return [];
  return membersOf(json, at).map((member) => json.key(member)).filter(Boolean);
}
