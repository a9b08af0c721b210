import { characterStart } from "../json/cursor.ts";
import {
  decodeAscii,
  decodeBytewise,
  decoder,
  decodeText,
} from "../json/strings.ts";
import { displayWidth } from "../text/display_width.ts";
import { escapeControls } from "../text/escape.ts";

/** A place in the input. The column counts characters, not bytes. */
export interface Place {
  line: number;
  column: number;
}

/** Characters shown on each side of a failure. */
const EXCERPT = 30;
/** Bytes that are sure to hold that many characters, and one more. */
export const CONTEXT_BYTES = 4 * (EXCERPT + 2);

const PIECE_BYTES = 1 << 16;

/** The line and column after some bytes, given those before them. */
export function advance({ line, column }: Place, bytes: Uint8Array): Place {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = characterStart(bytes, Math.min(start + PIECE_BYTES, bytes.length));
    const piece = bytes.subarray(start, end);
    // Searching text is several times faster than searching bytes.
    const ascii = decodeAscii(piece);
    const text = ascii ?? decodeBytewise(piece);
    const lineFeeds = countLineFeeds(text);
    const lineStart = lineFeeds > 0 ? text.lastIndexOf("\n") + 1 : 0;
    line += lineFeeds;
    if (lineFeeds > 0) column = 1;
    const lastLine = piece.subarray(lineStart);
    column += ascii ? lastLine.length : countCharacters(lastLine);
  }
  return { line, column };
}

/** The line around an offset, and under it a caret. */
export function excerpt(bytes: Uint8Array, offset: number): string[] {
  const [start, end] = [offset - CONTEXT_BYTES, offset + CONTEXT_BYTES]
    .map((at) =>
      characterStart(bytes, Math.max(0, Math.min(at, bytes.length)))
    );
  const before = [
    ...decodeText(bytes, start, offset).replace(/^.*[\r\n]/s, ""),
  ];
  const after = [...decodeText(bytes, offset, end).replace(/[\r\n].*/s, "")];
  if (before.length > EXCERPT) before.splice(0, before.length - EXCERPT, "…");
  if (after.length > EXCERPT) after.splice(EXCERPT, Infinity, "…");

  const [left, right] = [before, after]
    .map((chars) => escapeControls(chars.join("").replaceAll("\t", " ")));
  if (left + right === "") return [];
  return [`  ${left}${right}`, `  ${" ".repeat(displayWidth(left))}^`];
}

/** An emoji takes two code units, of which the second is not counted. */
function countCharacters(bytes: Uint8Array): number {
  return decoder.decode(bytes).replace(/[\udc00-\udfff]/g, "").length;
}

function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    count++;
  }
  return count;
}
