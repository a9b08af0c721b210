/**
 * A copy of a string, for keeping until the end of a run. A value read from the
 * input is a slice of a much larger string, and would keep all of that in memory.
 */
export function copyText(text: string): string {
  // V8 must write the joined string out anew before it can slice it.
  return ` ${text}`.slice(1);
}
