import type { Reporter } from "../cli/reporter.ts";
import type { Settings } from "../cli/settings.ts";
import { Diagnostics, type Nodes } from "../diagnostics/diagnostics.ts";
import type { WrapperEvent } from "../json/events.ts";
import type { JsonIndex } from "../json/json_index.ts";
import { type Envelope, envelopeList, rootAt, unwrap } from "./envelope.ts";
import { type Layout, layoutOf } from "./location.ts";
import { type Batch as ReadBatch, type Reader } from "./reader.ts";

/** Parts of one input that were read together, and checked. */
export interface Batch extends Omit<ReadBatch, "parts"> {
  parts: (Nodes | WrapperEvent)[];
  /** Whether the input has several top-level values. */
  isSequence: boolean;
  /** Only one that was read whole. */
  envelope?: Envelope;
}

/** The inputs in order, as batches. Takes the readers out of their list. */
export function readBatches(
  readers: Reader[],
  settings: Settings,
  readsLeaves: boolean | undefined,
  reporter: Reporter,
): AsyncIterable<Batch> {
  const review = new Diagnostics(settings, readsLeaves ?? false, reporter);

  async function* readAll(): AsyncGenerator<Batch> {
    let followsSequence = false;
    // A reader that is done must not keep its memory.
    for (let reader; (reader = readers.shift());) {
      try {
        const layout = await findLayout(reader, settings, followsSequence);
        followsSequence = layout.isSequence;
        review.begin(reader, layout);
        yield* readOne(reader, layout, review);
      } finally {
        await reader.close();
      }
    }
    await review.end();
  }

  return holdBack(readAll(), settings.sizes.head);
}

async function findLayout(
  reader: Reader,
  settings: Settings,
  followsSequence: boolean,
): Promise<Layout> {
  const { tree, root, keepShape, needsTree, sql, sizes } = settings;
  // In SQL, the fields that follow an envelope's list are part of every row.
  const streamsEnvelope = needsTree && sql === undefined;
  const reading = {
    tree,
    root,
    keepShape,
    streamsEnvelope,
    sizes,
    followsSequence,
  };
  let layout: Layout | undefined;
  await reader.sampleUntil((sample) => !!(layout = layoutOf(sample, reading)));
  // Without one, a record is too large, which reading it will tell.
  return layout ?? { root: rootAt(root ?? "."), isSequence: false };
}

async function* readOne(
  reader: Reader,
  { root, envelope: form, isSequence }: Layout,
  review: Diagnostics,
): AsyncGenerator<Batch> {
  for await (const { json, parts, wholeSize } of reader.batches(root)) {
    if (parts.length === 0) continue;
    const [first] = parts;
    const envelope = form === "whole" && first.type === "records"
      ? envelopeAt(json, first.positions[0])
      : undefined;
    const checked = review.check(
      envelope ? unwrap(json, envelope) : parts,
      json,
    );
    yield { json, parts: checked, wholeSize, isSequence, envelope };
  }
}

function envelopeAt(json: JsonIndex, at: number): Envelope {
  return { at, list: envelopeList(json, at)! };
}

/** Keeps small inputs back, so that a run which fails early prints nothing. */
async function* holdBack(
  batches: AsyncIterable<Batch>,
  room: number,
): AsyncGenerator<Batch> {
  const held: Batch[] = [];
  for await (const batch of batches) {
    held.push(batch);
    // A batch that is only part of its input is overwritten by the next.
    room -= batch.wholeSize ?? Infinity;
    if (room <= 0) yield* held.splice(0);
  }
  yield* held;
}
