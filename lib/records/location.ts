import type { RootMatcher } from "../json/events.ts";
import { type JsonView, NONE } from "../json/json_view.ts";
import type { BufferSizes } from "../json/limits.ts";
import type { Sample } from "../json/sample.ts";
import type { TreeSchema } from "../tree/schema.ts";
import { envelopeList, isListOfTrees, mayBeEnvelope } from "./envelope.ts";
import { listsAt, rootAt } from "./root.ts";

/** What the top level of an input is, which says where its records are. */
export type RecordLocation =
  // One value: a list, a lone record, or a wrapper around the root.
  | { type: "document" }
  // Several such values, as in NDJSON.
  | { type: "sequence" }
  // `{"data": […]}`, read whole. `list` is the position of its list in the
  // sample.
  | { type: "envelope"; list: number }
  // The same, too large or too slow to wait for its end.
  | { type: "streamed envelope"; key: string }
  // The command takes all of the input for wrapper.
  | { type: "no records" }
  // The sample is too short to tell.
  | { type: "unknown" };

export interface LocationOptions {
  schema: TreeSchema;
  roots: readonly string[];
  sizes: BufferSizes;
  /**
   * Whether the list of a large envelope may be read before the envelope ends.
   */
  streamsEnvelope: boolean;
  /** Whether the output depends on whether a second top-level value follows. */
  detectsSequence: boolean;
  /**
   * Whether the command asks about an object's own fields. With `--pick=port` or
   * `--where=port=1`, `{"port": 1, "plugins": []}` is a record, and not an envelope
   * with no records.
   */
  isAskedAbout(json: JsonView, object: number): boolean;
}

/**
 * Decides from the start of an input where its records are. The first row that
 * fits wins. "Around a list" is a nameless, childless object with one list of
 * objects, when no root is given.
 *
 * | The sample shows                                  | Location          |
 * | ------------------------------------------------- | ----------------- |
 * | several values, or the lines of a log             | sequence          |
 * | no value yet                                      | unknown           |
 * | all of an object around a list                    | envelope          |
 * | the start of one, large or slow, around trees     | streamed envelope |
 * | the start of what may yet be one                  | unknown           |
 * | one value, after an input that was a sequence     | sequence          |
 * | a small first value, and a second one would count | unknown           |
 * | anything else                                     | document          |
 *
 * @param followsSequence Whether an earlier input was a sequence. A log file of
 * one line is then a sequence like the others.
 */
export function locateRecords(
  sample: Sample,
  options: LocationOptions,
  followsSequence: boolean = false,
): RecordLocation {
  if (sample.isSequence) return { type: "sequence" };
  if (sample.values.length === 0) return { type: "unknown" };

  // After a log, `{"tags": [{…}]}` under `--children=` is one more line of it.
  const isLogLine = followsSequence && options.schema.isFlat;
  const envelope = isLogLine ? undefined : locateEnvelope(sample, options);
  if (envelope) return envelope;
  if (followsSequence) return { type: "sequence" };

  const mayWait = options.detectsSequence && !sample.isWhole;
  return mayWait && !mustStream(sample, options)
    ? { type: "unknown" }
    : { type: "document" };
}

/**
 * As `locateRecords`, but only tells a document from a sequence.
 *
 * @param root Says whether a top-level object is held whole in any case.
 */
export function locateTopLevel(
  { json, values: [first], isSequence, isWhole, size }: Sample,
  root: RootMatcher,
  { detectsSequence, sizes }: LocationOptions,
  followsSequence: boolean,
): RecordLocation {
  if (isSequence || followsSequence) return { type: "sequence" };
  if (first === undefined) return { type: "unknown" };
  const isHeld = json.kind(first) === "object" &&
    root.opening?.("object") === "never";
  const mayWait = detectsSequence && !isWhole && (isHeld || size < sizes.head);
  return { type: mayWait ? "unknown" : "document" };
}

/** Returns `undefined` if the input is no envelope. */
function locateEnvelope(
  { json, values: [first], endsMidValue, size, isWhole }: Sample,
  { schema, roots, sizes, streamsEnvelope, detectsSequence, isAskedAbout }:
    LocationOptions,
): RecordLocation | undefined {
  const context = { json, schema };
  if (roots.length > 0 || !mayBeEnvelope(context, first)) return undefined;
  const list = envelopeList(json, first);
  if (list === undefined) return endsMidValue ? { type: "unknown" } : undefined;
  if (isWhole) {
    const isRecord = json.first(list) === NONE &&
      isAskedAbout(json, first);
    return isRecord ? undefined : { type: "envelope", list };
  }

  // A sample that is small and yet cut short comes from a slow pipe.
  const isLargeOrSlow = size >= sizes.head ||
    (endsMidValue && !detectsSequence);
  return streamsEnvelope && isLargeOrSlow && isListOfTrees(context, list)
    ? { type: "streamed envelope", key: json.key(list) }
    : { type: "unknown" };
}

/**
 * Whether the first value is too large to hold while waiting for a second one.
 */
function mustStream(
  sample: Sample,
  { roots, sizes }: LocationOptions,
): boolean {
  const [list] = listsAt(sample.json, sample.values[0], rootAt(roots, sample));
  if (list === undefined) return sample.size >= sizes.sample;
  // A single record is held whole in any case.
  return list.form !== "single" && sample.size >= sizes.head;
}
