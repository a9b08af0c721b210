import { candidatesFor } from "../guess/candidates.ts";
import { toTreeFlags } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { DEFAULT_NAME } from "../tree/schema.ts";
import type { SchemaProblem } from "./schema_check.ts";

/**
 * The flags to try when `--children` or `--name` does not suit the input. They are
 * the likeliest reading of a new guess, which keeps a given `--name` unless that is
 * wrong too.
 */
export function adviseSchema(
  sample: Sample,
  problems: SchemaProblem[],
  intent: Intent,
): string[] | undefined {
  const { tree } = intent;
  const isNameWrong = problems.some(({ flag }) => flag === "name");
  const given = {
    ...tree.given,
    name: isNameWrong ? undefined : tree.given.name,
  };
  const [reading] = candidatesFor(sample, {
    ...intent,
    tree: { ...tree, given },
  });
  if (reading === undefined) return undefined;

  const isNameNew = reading.name !== (tree.given.name ?? DEFAULT_NAME);
  const name = isNameNew ? reading.name : undefined;
  const flags = toTreeFlags({ ...reading, name });
  const changesNothing = flags.join() === toTreeFlags(tree.reading).join();
  return changesNothing ? undefined : flags;
}
