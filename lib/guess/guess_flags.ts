import type { BufferSizes } from "../json/limits.ts";
import { joinSamples, type Sample } from "../json/sample.ts";
import type { Reader } from "../records/reader.ts";
import type { TreeSchema } from "../tree/schema.ts";
import {
  hasDefaultList,
  isEmpty,
  mentionsDefaultKey,
  readsAsDefault,
  rootOfTree,
} from "./default_tree.ts";
import type { Guess, TrialOptions } from "./guess.ts";

export interface GuessOptions extends TrialOptions {
  /** The default one, perhaps with another `--name`. */
  schema: TreeSchema;
  sizes: BufferSizes;
}

/** How many keys and values a sample may have, at 12 bytes each. */
const MAX_ENTRIES = 1.5e6;
/** Enough for a list or a sequence that is too large to be sampled whole. */
const ENOUGH_ENTRIES = 2e5;

/** The flags that the inputs need, unless they have the default tree. */
export async function guessFlags(
  readers: Reader[],
  options: GuessOptions,
): Promise<Guess | undefined> {
  const sampled = await sampleInputs(readers, options);
  if (sampled === undefined) return undefined;
  const { sample, hasKeys } = sampled;
  if (hasKeys) {
    const root = options.roots.length === 0 &&
      rootOfTree(sample, options.schema);
    return root ? { flags: [`--root=${root}`] } : undefined;
  }
  // Loading the rules only now keeps the start quick for the default tree.
  const { guess } = await import("./guess.ts");
  return guess(sample, options);
}

/**
 * A sample of the first input that has records. If that is small, it runs on
 * into the next ones. There is none if the inputs read well as they are.
 * `hasKeys` says whether it has a list under a default key.
 */
async function sampleInputs(
  readers: Reader[],
  options: GuessOptions,
): Promise<{ sample: Sample; hasKeys: boolean } | undefined> {
  const samples: Sample[] = [];
  let size = 0;
  for (const reader of readers) {
    const isFirst = samples.length === 0;
    const sample = await sampleOf(reader, isFirst, options);
    const hasKeys = hasDefaultKeys(sample);
    // A later input needs a default list, and not just `"people": 3`, to
    // decide.
    if ((isFirst || hasKeys) && readsAsDefault(sample, options)) {
      return undefined;
    }
    if (isEmpty(sample, options)) continue;

    samples.push(sample);
    size += sample.size;
    const isEnough = hasKeys || !sample.isWhole || size >= options.sizes.head;
    if (isEnough) {
      return {
        sample: joinSamples(samples, reader === readers.at(-1)),
        hasKeys,
      };
    }
  }
  if (samples.length === 0) return undefined;
  return { sample: joinSamples(samples, true), hasKeys: false };
}

/** The head of an input, and for the first input more, if that could matter. */
async function sampleOf(
  { sampler }: Reader,
  isFirst: boolean,
  options: GuessOptions,
): Promise<Sample> {
  const { sizes } = options;
  const head = await sampler.sampleUntil((each) =>
    each.size >= sizes.head || settlesOnDefault(each, options)
  );
  const isEnough = !isFirst || head.size < sizes.head ||
    settlesOnDefault(head, options);
  if (isEnough) return head;
  const bytes = await sampler.readAhead(sizes.sample);
  return sampler.sample(sizeToParse(head, bytes, sizes));
}

/** Default keys in a small lone object settle nothing: more may follow. */
function settlesOnDefault(sample: Sample, options: GuessOptions): boolean {
  if (readsAsDefault(sample, options)) return true;
  const isSettled = sample.isSequence || sample.size >= options.sizes.head;
  return isSettled && hasDefaultKeys(sample);
}

/** How many of the bytes that were read ahead are worth parsing. */
function sizeToParse(
  head: Sample,
  bytes: Uint8Array,
  sizes: BufferSizes,
): number {
  const { json, values, isSequence, size } = head;
  const sizeOf = (entries: number) =>
    Math.ceil(size * entries / json.entryCount);
  const affordable = Math.min(sizeOf(MAX_ENTRIES), sizes.sample);
  if (bytes.length < affordable || mentionsDefaultKey(bytes)) {
    return bytes.length;
  }
  // A list is alike throughout. In a lone object, what matters may be anywhere.
  const isList = isSequence || json.kind(values[0]) === "list";
  return Math.max(
    size,
    isList ? Math.min(sizeOf(ENOUGH_ENTRIES), affordable) : affordable,
  );
}

function hasDefaultKeys({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}
