import { NONE } from "./json_view.ts";
import { rereadSample } from "./sample.ts";
import { decoder } from "./strings.ts";

/** A list, an indented object, a data module, or an object on the only line. */
const DOCUMENT_START =
  /^\s*(?:\[\s*\{|[[{]\s*\n|\{.*\s*$|(?:import|export|const|let|var|module)\b)/;
/** A line of a list or an object that goes on, or ends, on the next. */
const LIST_ELEMENT = /\},\s*\n|\}\s*\n\s*[\]}]/;
const OPENER = /[[{]/;
const BRACKET_ON_OWN_LINE = /^\s*\[\s*\n\s*$/;
const INSPECTED_BYTES = 1 << 16;

/**
 * Whether some lines of the start of a text end in a record, and are not part
 * of one larger document.
 */
export function looksLikeLog(start: Uint8Array): boolean {
  const lines = decoder.decode(start.subarray(0, INSPECTED_BYTES));
  if (DOCUMENT_START.test(lines)) return false;
  const before = textBeforeFirstRecord(start);
  if (before === undefined) return false;
  // Lines that end in `},` are a log unless a bracket above them is still open.
  return !(LIST_ELEMENT.test(lines) && OPENER.test(before));
}

/** Whether a text starts with `[` on a line of its own, and then a record. */
export function looksLikeListOfLines(start: Uint8Array): boolean {
  return BRACKET_ON_OWN_LINE.test(textBeforeFirstRecord(start) ?? "");
}

/** Returns `undefined` if `--lines` would find no record but `{}`. */
function textBeforeFirstRecord(start: Uint8Array): string | undefined {
  const { json, values } = rereadSample([start], true, true);
  const first = values.find((at) => json.first(at) !== NONE);
  if (first === undefined) return undefined;
  return decoder.decode(start.subarray(0, json.start(first)));
}
