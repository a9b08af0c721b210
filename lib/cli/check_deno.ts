import { compareParts } from "../match/compare.ts";
import { UserError } from "../user_error.ts";

/** The first release that has `Map.prototype.getOrInsertComputed`. */
const OLDEST_DENO = "2.6.7";

/** An older Deno would fail later on, with an error that does not say why. */
export function checkDeno(running: string): void {
  const partsOf = (version: string) => version.split(/\D/, 3);
  if (compareParts(partsOf(running), partsOf(OLDEST_DENO)) >= 0) return;
  throw new UserError(
    `Deno ${OLDEST_DENO} or later is needed, and this is ${running}`,
    { remedy: "deno upgrade" },
  );
}
