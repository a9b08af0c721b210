// This folder turns the text of the inputs into batches of records. In comes
// UTF-8. Out come `Batch`es, which hold a few records at a time, and the pieces
// of the *wrapper* between them: all the JSON that is not a record.
//
// The *head* of an input is its first MiB. An error in it is found before
// anything is printed. A *sample* is the start of an input, parsed to learn how
// to read it.
//
// 1. byte_window.ts holds the stretch of an input that is in memory, and
//    place.ts finds lines and columns in it for errors.
// 2. sampler.ts parses a sample, without using the bytes up.
// 3. location.ts decides from the sample where the records are: at the top
//    level, at a `--root` (root.ts), or in the list of `{"data": […]}`
//    (envelope.ts).
// 4. reader.ts reads the input from its start, and divides it at that place.
// 5. node_reader.ts makes tree nodes of the records, and document.ts says when
//    one of them stands for the whole input.
// 6. This file does all that for one input after another.
import type {
  RecordsEvent,
  RootMatcher,
  WrapperEvent,
} from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import type { Sample } from "../json/sample.ts";
import { UserError } from "../user_error.ts";
import {
  type Envelope,
  envelopeList,
  refutesEnvelope,
  unwrap,
} from "./envelope.ts";
import {
  locateRecords,
  locateTopLevel,
  type LocationOptions,
  type RecordLocation,
} from "./location.ts";
import { type NodeOptions, NodeReader, type Records } from "./node_reader.ts";
import type { Reader } from "./reader.ts";
import { rootAt, rootAtKey } from "./root.ts";

export interface ReadOptions extends LocationOptions, NodeOptions {
  /**
   * Whether no value is a record, for a command that looks at all values alike.
   * A wrapper of any size or shape can be streamed.
   */
  isAllWrapper: boolean;
  /**
   * Under `--each`, says which values are to be parsed whole. No value is a record
   * then either, as the caller finds its items in the wrapper.
   */
  streaming?(sample: Sample, isSequence: boolean): RootMatcher;
}

/**
 * Some records of one input, and the pieces of the wrapper between them. The
 * next batch of the input reuses `json`, so nothing may keep a node for longer.
 */
export interface Batch {
  reader: Reader;
  json: JsonIndex;
  events: (Records | WrapperEvent)[];
  /** Whether the input has several top-level values. */
  isSequence: boolean;
  /** The envelope around the records, if it was read whole. */
  envelope?: Envelope;
  /** The size of the input in bytes, if this batch is all of it. */
  wholeSize?: number;
}

/**
 * Reads the inputs in order. It empties `readers`, so that each one's memory is
 * freed.
 */
export async function* readRecords(
  readers: Reader[],
  options: ReadOptions,
): AsyncGenerator<Batch> {
  // After an NDJSON file, a file of one object is taken for NDJSON of one line.
  let isSequence = false;
  for (let reader; (reader = readers.shift());) {
    try {
      const [location, sample] = await locate(reader, options, isSequence);
      isSequence ||= location.type === "sequence";
      yield* readInput(reader, location, sample, isSequence, options);
    } finally {
      await reader.close();
    }
  }
}

/**
 * Samples more and more of an input, until it is clear where its records are.
 * That stays unknown only for a record that is too large, on which reading then
 * fails.
 */
async function locate(
  reader: Reader,
  options: ReadOptions,
  followsSequence: boolean,
): Promise<[RecordLocation, Sample]> {
  function locateIn(sample: Sample): RecordLocation {
    if (options.streaming) {
      const root = options.streaming(sample, false);
      return locateTopLevel(sample, root, options, followsSequence);
    }
    return options.isAllWrapper
      ? { type: "no records" }
      : locateRecords(sample, options, followsSequence);
  }

  const sample = await reader.sampler.sampleUntil((each) =>
    locateIn(each).type !== "unknown"
  );
  return [locateIn(sample), sample];
}

async function* readInput(
  reader: Reader,
  location: RecordLocation,
  sample: Sample,
  isSequence: boolean,
  options: ReadOptions,
): AsyncGenerator<Batch> {
  const isStreamed = location.type === "streamed envelope";
  const root = options.streaming?.(sample, isSequence) ??
    rootFor(location, sample, options);
  const nodes = new NodeReader(reader.label, options, isSequence);

  for await (const { json, events: read, wholeSize } of reader.batches(root)) {
    if (read.length === 0) continue;
    const envelope = location.type === "envelope"
      ? envelopeIn(json, read[0] as RecordsEvent)
      : undefined;
    const events = nodes.read(json, envelope ? unwrap(json, envelope) : read);
    const batch = { reader, json, events, isSequence, envelope, wholeSize };
    if (isStreamed) checkEnvelope(batch, options);
    yield batch;
  }
}

function rootFor(
  location: RecordLocation,
  sample: Sample,
  { roots }: ReadOptions,
): RootMatcher | undefined {
  if (location.type === "no records") return undefined;
  return location.type === "streamed envelope"
    ? rootAtKey(location.key)
    : rootAt(roots, sample);
}

/**
 * The splitter gives `{"data": […]}` as one record. This finds the list in it.
 */
function envelopeIn(
  json: JsonIndex,
  { positions: [at] }: RecordsEvent,
): Envelope {
  return { at, list: envelopeList(json, at)! };
}

/**
 * A large `{"data": […` is read as an envelope before its end is seen. If the
 * rest shows that to be wrong, this fails, since records have been printed
 * already.
 */
function checkEnvelope(
  { reader, json, events }: Batch,
  { schema }: ReadOptions,
): void {
  const isRefuted = events.some((event) =>
    event.type !== "records" && refutesEnvelope({ json, schema }, event)
  );
  if (!isRefuted) return;
  throw new UserError(
    `${reader.label}: the first list was taken for the records, ` +
      "but more of the tree comes after it",
    { remedy: "giving --root, to say where the records are" },
  );
}

/**
 * Holds back whole inputs, up to so many bytes, so that an error in a later
 * small file is found before anything is printed.
 */
export async function* holdBack(
  batches: AsyncIterable<Batch>,
  bytes: number,
): AsyncGenerator<Batch> {
  const held: Batch[] = [];
  for await (const batch of batches) {
    held.push(batch);
    // A batch that is only part of its input is overwritten by the next.
    bytes -= batch.wholeSize ?? Infinity;
    if (bytes <= 0) yield* held.splice(0);
  }
  yield* held;
}
