// Under `--lines`, a line that is not valid UTF-8 is skipped. The decoder cuts
// such a line short and ends it with a mark, from which the parser learns why
// the line has no record. The mark is never printed.

/** U+FFFF, which Unicode sets aside for a program's internal use. */
export const BROKEN_LINE_MARK = "\uffff";

const MARK_BYTES = new TextEncoder().encode(BROKEN_LINE_MARK);

/** Whether the line between two offsets ends with the mark. */
export function isBrokenLine(
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  const markStart = end - MARK_BYTES.length;
  return markStart >= start &&
    MARK_BYTES.every((byte, index) => bytes[markStart + index] === byte);
}
