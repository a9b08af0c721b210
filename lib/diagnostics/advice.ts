import { candidatesFor } from "../guess/candidates.ts";
import { toFlags } from "../guess/reading.ts";
import type { Intent } from "../intent.ts";
import type { Sample } from "../json/sample.ts";
import { DEFAULT_NAME } from "../tree/schema.ts";
import type { Problem } from "./schema_check.ts";

/** The flags to try: another `--name` if that is all, or else a new guess. */
export function advise(
  sample: Sample,
  problems: Problem[],
  intent: Intent,
): string[] | undefined {
  const [{ otherName }] = problems;
  if (otherName) return [`--name=${otherName}`];

  const { given } = intent;
  const isNameWrong = problems.some(({ flag }) => flag === "name");
  const [reading] = candidatesFor(sample, {
    ...intent,
    given: { ...given, name: isNameWrong ? undefined : given.name },
  });
  if (reading === undefined) return undefined;
  const isNameNew = reading.name !== (given.name ?? DEFAULT_NAME);
  const flags = toFlags({
    ...reading,
    name: isNameNew ? reading.name : undefined,
  });
  const changesNothing = flags.join() === toFlags(intent.reading).join();
  return changesNothing ? undefined : flags;
}
