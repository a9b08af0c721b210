import { createHash } from "node:crypto";

/**
 * A fingerprint of the values in a file of compact JSON. It is the same for a
 * list and for its elements on a line each, in any order, and with or without
 * fields that are null, because the peers differ in those ways.
 */
export function digestOf(path: string) {
  const values = Deno.readTextFileSync(path).split("\n").filter(Boolean)
    .flatMap((line) => JSON.parse(line))
    .map((value) => JSON.stringify(value, (_key, field) => field ?? undefined));
  return createHash("sha256").update(values.sort().join()).digest("hex");
}
