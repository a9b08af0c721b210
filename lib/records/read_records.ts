import type { RecordsEvent, WrapperEvent } from "../json/events.ts";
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
  type LocationOptions,
  type RecordLocation,
} from "./location.ts";
import { type NodeOptions, NodeReader, type Records } from "./node_reader.ts";
import type { Reader } from "./reader.ts";
import { rootAt, rootAtKey } from "./root.ts";

export interface ReadOptions extends LocationOptions, NodeOptions {}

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

/** Reads the inputs in order, emptying the list so that each is freed. */
export async function* readRecords(
  readers: Reader[],
  options: ReadOptions,
): AsyncGenerator<Batch> {
  // Once an input has shown itself a sequence, the later ones are too.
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

/** The location stays unknown only for a record that is too large to read. */
async function locate(
  reader: Reader,
  options: ReadOptions,
  followsSequence: boolean,
): Promise<[RecordLocation, Sample]> {
  const locateIn = (sample: Sample) =>
    locateRecords(sample, options, followsSequence);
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
  const root = isStreamed
    ? rootAtKey(location.key)
    : rootAt(options.roots, sample);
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

/** An envelope that is read whole comes as one record. */
function envelopeIn(
  json: JsonIndex,
  { positions: [at] }: RecordsEvent,
): Envelope {
  return { at, list: envelopeList(json, at)! };
}

/** Fails if a streamed envelope proves none: it is too late to reread it. */
function checkEnvelope(
  { reader, json, events }: Batch,
  { schema }: ReadOptions,
): void {
  const isRefuted = events.some((event) =>
    event.type !== "records" && refutesEnvelope({ json, schema }, event)
  );
  if (!isRefuted) return;
  throw new UserError(
    `${reader.label}: the tree's keys turn up again beside the list that was ` +
      "taken for the records; say where they are with --root",
  );
}

/** Keeps small inputs back, so that a run which fails early prints nothing. */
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
