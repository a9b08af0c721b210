import type { RootMatcher } from "../json/events.ts";
import { membersOf } from "../json/json_view.ts";
import type { BufferSizes } from "../json/limits.ts";
import type { Sample } from "../json/sample.ts";
import type { TreeSchema } from "../tree/schema.ts";
import {
  envelopeList,
  isListOfTrees,
  mayBeEnvelope,
  recordsOf,
  rootAt,
} from "./envelope.ts";

/** How one input holds its records. */
export interface Layout {
  root: RootMatcher;
  /** A lone object around the records: it streams, or is read whole. */
  envelope?: "streamed" | "whole";
  /** Whether it has several top-level values, as NDJSON has. */
  isSequence: boolean;
}

export interface Reading {
  tree: TreeSchema;
  root?: string;
  /** Whether it matters that a value is alone, as it does for its shape. */
  keepShape: boolean;
  streamsEnvelope: boolean;
  sizes: BufferSizes;
  /** Whether an earlier input had several top-level values. */
  followsSequence: boolean;
}

/** The layout of an input, unless more of it must be seen first. */
export function layoutOf(sample: Sample, reading: Reading): Layout | undefined {
  const { json, values, isCut, fault } = sample;
  const [first] = values;
  if (first === undefined) return undefined;
  const context = { json, tree: reading.tree };
  const isSequence = values.length > 1;
  const isSettled = isSequence || fault === undefined;
  const isLarge = sample.size >= reading.sizes.head;

  if (reading.root !== undefined || json.kind(first) === "list") {
    if (reading.keepShape && !isSettled && !streams(sample, reading)) {
      return undefined;
    }
    const keys = json.kind(first) === "object"
      ? membersOf(json, first).map((at) => json.key(at))
      : [];
    return {
      root: rootAt(reading.root ?? ".", keys),
      isSequence: isSequence || reading.followsSequence,
    };
  }

  const { followsSequence, tree } = reading;
  const plain = {
    root: rootAt("."),
    isSequence: isSequence || followsSequence,
  };
  if (isSequence || (followsSequence && tree.chains.length === 0)) return plain;
  // Nothing further on can spare us reading it whole.
  if (isCut && sample.size > reading.sizes.sample) return undefined;

  const isNode = !mayBeEnvelope(context, first);
  const list = isNode ? undefined : envelopeList(json, first);
  if (isSettled) return { ...plain, envelope: list ? "whole" : undefined };
  // What is cut short although it is small comes from a slow pipe.
  const mayStream = reading.streamsEnvelope &&
    (isLarge || (isCut && !reading.keepShape));
  if (list && mayStream && isListOfTrees(context, list)) {
    return {
      root: keyRoot(json.key(list)),
      envelope: "streamed",
      isSequence: followsSequence,
    };
  }
  const mayHaveList = isCut ? !isNode : list !== undefined;
  return mayHaveList || reading.keepShape ? undefined : plain;
}

/** Whether the first value is too large to wait for what may follow it. */
function streams(sample: Sample, { root, sizes }: Reading): boolean {
  const [records] = recordsOf(sample, root);
  if (records === undefined) return sample.size >= sizes.sample;
  return records.form !== "single" && sample.size >= sizes.head;
}

/** A key that came from the data matches only as it is spelled. */
function keyRoot(key: string): RootMatcher {
  const list: RootMatcher = {
    targets: [{ takesEntries: false }],
    into: () => undefined,
  };
  return { targets: [], into: (other) => other === key ? list : undefined };
}
