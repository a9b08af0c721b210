import { ASCII } from "../text/ascii.ts";
import { Cursor, ParseFailure } from "./cursor.ts";
import { JsonIndex } from "./json_index.ts";
import { CEILINGS } from "./limits.ts";
import { lineEnd, seekLine, takeLine } from "./lines.ts";
import { Parser } from "./parser.ts";
import { TopLevel } from "./top_level.ts";

/** The start of an input, parsed as far as it goes. */
export interface Sample {
  json: JsonIndex;
  /** The positions of the top-level values. */
  values: number[];
  /** Whether the last value goes on after the sample. */
  endsMidValue: boolean;
  /** Whether the input has several top-level values. */
  isSequence: boolean;
  /** Whether the sample is all of the input. */
  isWhole: boolean;
  /** Whether each line was read on its own. */
  isLines: boolean;
  /** In bytes. */
  size: number;
  /** Why the parser stopped before the end of the input. */
  failure?: ParseFailure;
}

/**
 * Beyond this many entries, the scalars of a list are merged, to save 12 bytes
 * each.
 */
const JOIN_AFTER = 1e6;

export function readSample(
  cursor: Cursor,
  json: JsonIndex,
  maxDepth: number,
  isLines: boolean,
): Sample {
  const topLevel = new TopLevel();
  const parser = new Parser(cursor, json, maxDepth, JOIN_AFTER);
  const values: number[] = [];
  let failure: ParseFailure | undefined;
  json.reset(cursor.bytes, cursor.end);
  let next = json.length;
  try {
    while (isLines ? seekLine(cursor) : topLevel.seek(cursor)) {
      const found = isLines
        ? takeLine(cursor, lineEnd(cursor), json, maxDepth).records
        : [parser.value(0)];
      for (const at of found) values.push(at);
      next = json.length;
    }
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    failure = error;
  }
  const endsMidValue = json.length > next;
  if (endsMidValue) {
    json.closeEarly(next, cursor.end);
    values.push(next);
  }
  const isSequence = isLines || values.length > 1;
  return {
    json,
    values,
    endsMidValue,
    isSequence,
    isWhole: !failure,
    isLines,
    size: cursor.end,
    failure,
  };
}

/** Reads a sample from pieces of text that have been parsed before. */
export function rereadSample(
  pieces: Uint8Array[],
  isWhole: boolean,
  isLines: boolean,
): Sample {
  // A cursor needs a zero after its bytes.
  const bytes = new Uint8Array(
    pieces.reduce((sum, { length }) => sum + length, 1),
  );
  let end = 0;
  for (const piece of pieces) {
    bytes.set(piece, end);
    end += piece.length;
  }
  return readSample(
    new Cursor(bytes, 0, end, isWhole),
    new JsonIndex(),
    CEILINGS.maxDepth,
    isLines,
  );
}

/** The samples of several inputs as one. Only the last may be cut. */
export function joinSamples(samples: Sample[], hasAllInputs: boolean): Sample {
  const isWhole = hasAllInputs && samples.every((sample) => sample.isWhole);
  if (samples.length === 1) return { ...samples[0], isWhole };
  const { isLines } = samples[0];
  const lineBreak = isLines ? [Uint8Array.of(ASCII.newline)] : [];
  const pieces = samples.flatMap(({ json, values }) => [
    json.bytes.subarray(json.start(values[0]), json.end(values.at(-1)!)),
    ...lineBreak,
  ]);
  const isSequence = samples.some((sample) => sample.isSequence);
  return { ...rereadSample(pieces, isWhole, isLines), isSequence };
}
