import { Cursor, ParseFailure } from "./cursor.ts";
import { MODULE_START } from "./data_module.ts";
import { decodeText } from "./strings.ts";

export const TABLE_START = /^(?:"[^"]*"|[^"',;\t:]*)[,;\t]/;

/** An object or a list, and not a log line such as `[INFO] done`. */
const DATA_START = /^(?:\{|\[\s*(?:[[\]{"'`/]|[\w.+-]+\s*,|[\d.-]*\s*$))/;
const YAML_START = /^(?:---|%YAML|- |[\w"' .-]+:(?:\s|$))/;
const INSPECTED_BYTES = 1 << 16;

/** For text that is YAML, CSV or the like, returns a failure that says so. */
export function nameOtherFormat(
  text: Cursor,
  failure: ParseFailure,
): ParseFailure {
  const cursor = new Cursor(text.bytes, 0, text.end, true);
  try {
    cursor.peek();
  } catch {
    return failure;
  }
  const before = decodeText(cursor.bytes, 0, cursor.offset);
  const lines = cursor.ahead(INSPECTED_BYTES).split("\n");
  const [first] = lines;
  const isCode = MODULE_START.test(first) && /[={'"]|default/.test(first);
  if (DATA_START.test(first) || isCode) return failure;

  // If the parser got past the text above the data, the error is in the JSON.
  const dataLine = lines.findIndex((line) => DATA_START.test(line));
  const above = new TextEncoder()
    .encode(lines.slice(0, Math.max(dataLine, 1)).join("\n"));
  if (failure.offset > cursor.offset + above.length + 1) return failure;

  const lineNumber = before.split("\n").length + dataLine;
  const found = describe(lines, dataLine > 0 ? lineNumber : undefined);
  if (found === undefined) return failure;
  const message = `expected JSON, found ${found.format}`;
  return new ParseFailure(message, cursor.offset, { remedy: found.remedy });
}

/**
 * @param dataLine The number of the line on which JSON starts, if not the
 * first.
 */
function describe(
  lines: string[],
  dataLine?: number,
): { format: string; remedy?: string } | undefined {
  const [first] = lines;
  if (first.startsWith("<")) return { format: "HTML or XML" };
  if (first.startsWith("```")) {
    return {
      format: "a Markdown code fence",
      remedy: "removing the lines with ```",
    };
  }
  if (dataLine !== undefined) {
    return {
      format:
        `other text above the data, which seems to start on line ${dataLine}`,
      remedy: `tail -n +${dataLine} FILE | animals -`,
    };
  }
  if (YAML_START.test(lines.find((line) => /^[^#\s]/.test(line)) ?? "")) {
    return { format: "YAML", remedy: "yq -o=json FILE | animals -" };
  }
  return TABLE_START.test(first) && !first.startsWith("[")
    ? { format: "a table such as CSV" }
    : undefined;
}
