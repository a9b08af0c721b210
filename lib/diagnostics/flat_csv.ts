// `--format=csv` without `--pick` prints the names on each branch of a tree.
// For flat records such as `{"name": "North", "region": "N1"}` that leaves out
// the fields, which are what the user most likely wanted.
import type { TreeIntent } from "../intent.ts";
import { NONE } from "../json/json_view.ts";
import type { Sample } from "../json/sample.ts";
import type { TreeNode } from "../tree/node.ts";
import type { Finding } from "./finding.ts";
import { keysInSample, recordsOf } from "./trial.ts";

/**
 * Advises `--each`, whose CSV has every field, if the records are flat.
 *
 * @param hasLeaves Whether the input has the lists that hold a tree's leaves.
 */
export function flatCsvFinding(
  sample: Sample,
  { schema, reading, given }: TreeIntent,
  hasLeaves: boolean,
): Finding | undefined {
  const mayBeFlat = schema.isFlat || (schema.isDefault && !hasLeaves);
  // A user who gives `--name` has chosen the one field that is to be printed.
  if (!mayBeFlat || given.name !== undefined) return undefined;

  const records = recordsOf(sample, reading).toArray();
  if (records.some(({ childLists }) => childLists.length > 0)) return undefined;
  const record = records.find(hasFields);
  return record && {
    message:
      "without --each or --pick, the CSV has only names, and no other fields",
    remedy: "naming the columns with --pick",
    otherObjects: { at: keysInSample(sample, record.at) },
  };
}

function hasFields({ context: { json }, at }: TreeNode): boolean {
  return json.kind(at) === "object" && json.first(at) !== NONE;
}
