/** A mistyped word may have one edit for each this many of its letters. */
const LETTERS_PER_EDIT = 3;

/**
 * The candidate that a mistyped word most likely meant, if any is close. `levle`
 * is close to `level`, but `file` is not close to `line`.
 */
export function nearest(
  word: string,
  candidates: readonly string[],
): string | undefined {
  const typed = word.toLowerCase();
  let best = candidates.find((each) => typed !== "" && each.startsWith(typed));
  if (best !== undefined || typed.length < 2) return best;

  const maxEdits = Math.max(1, Math.floor(typed.length / LETTERS_PER_EDIT));
  let bestDistance = maxEdits + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** An edit adds, drops or changes a letter, or swaps two neighbours. */
function editDistance(a: string, b: string): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const changed = a[row - 1] === b[column - 1] ? 0 : 1;
      const isSwapped = a[row - 1] === b[column - 2] &&
        a[row - 2] === b[column - 1];
      current[column] = Math.min(
        previous[column] + 1,
        current[column - 1] + 1,
        previous[column - 1] + changed,
        isSwapped ? beforePrevious[column - 2] + 1 : Infinity,
      );
    }
    [beforePrevious, previous] = [previous, current];
  }
  return previous[b.length];
}
