import { type Cursor, Fault } from "./cursor.ts";
import type { JsonIndex } from "./json_index.ts";
import { Parser } from "./parser.ts";
import { TopLevel } from "./top_level.ts";

/** The start of an input, parsed as far as it goes. */
export interface Sample {
  json: JsonIndex;
  /** The positions of the top-level values. */
  values: number[];
  /** Whether the last of them goes on after the sample. */
  isCut: boolean;
  /** In bytes. */
  size: number;
  /** Why the parser stopped, unless the sample is the whole input. */
  fault?: Fault;
}

export function readSample(
  cursor: Cursor,
  json: JsonIndex,
  maxDepth: number,
): Sample {
  const sample: Sample = { json, values: [], isCut: false, size: cursor.end };
  const topLevel = new TopLevel();
  const parser = new Parser(cursor, json, maxDepth);
  json.reset(cursor.bytes, cursor.end);
  let next = json.length;
  try {
    while (topLevel.seek(cursor)) {
      sample.values.push(parser.value(0));
      next = json.length;
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    sample.fault = error;
    sample.isCut = json.length > next;
  }
  if (sample.isCut) {
    json.closeEarly(next, cursor.end);
    sample.values.push(next);
  }
  return sample;
}
