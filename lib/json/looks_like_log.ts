import { NONE } from "./json_view.ts";
import { rereadSample } from "./sample.ts";

/** A list, an indented object, a data module, or an object on the only line. */
const DOCUMENT_START =
  /^\s*(?:\[\s*\{|[[{]\s*\n|\{.*\s*$|(?:import|export|const|let|var|module)\b)/;
/** A line of a list or an object that goes on, or ends, on the next. */
const LIST_ELEMENT = /\},\s*\n|\}\s*\n\s*[\]}]/;
const INSPECTED_BYTES = 1 << 16;

/**
 * Whether some lines of the start of a text end in a record, and are not part
 * of one larger document.
 */
export function looksLikeLog(start: Uint8Array): boolean {
  const lines = new TextDecoder().decode(start.subarray(0, INSPECTED_BYTES));
  if (DOCUMENT_START.test(lines) || LIST_ELEMENT.test(lines)) return false;
  const { json, values } = rereadSample([start], true, true);
  return values.some((at) => json.first(at) !== NONE);
}
