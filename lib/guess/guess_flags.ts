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

/** How many keys and values a sample may have. Each takes 12 bytes of memory. */
const MAX_ENTRIES = 1.5e6;
/** Enough for a list or a sequence that is too large to be sampled whole. */
const ENOUGH_ENTRIES = 2e5;

/** The flags that the inputs need, unless they have the default tree. */
export async function guessFlags(
  readers: Reader[],
  options: GuessOptions,
): Promise<Guess | undefined> {
  const sample = await sampleInputs(readers, options);
  if (sample === undefined) return undefined;
  if (hasDefaultKeys(sample)) {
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
 */
async function sampleInputs(
  readers: Reader[],
  options: GuessOptions,
): Promise<Sample | undefined> {
  const samples: Sample[] = [];
  let size = 0;
  for (const reader of readers) {
    const isFirst = samples.length === 0;
    const sample = await sampleOf(reader, isFirst, options);
    const hasKeys = hasDefaultKeys(sample);
    // A later input needs a default list, and not just `"people": 3`, to decide.
    if ((isFirst || hasKeys) && readsAsDefault(sample, options)) {
      return undefined;
    }
    if (isEmpty(sample, options)) continue;

    samples.push(sample);
    size += sample.size;
    const isEnough = hasKeys || !sample.isWhole || size >= options.sizes.head;
    if (isEnough) return joinSamples(samples, reader === readers.at(-1));
  }
  return samples.length > 0 ? joinSamples(samples, true) : undefined;
}

/** The head of an input, and for the first input more, if that could matter. */
async function sampleOf(
  reader: Reader,
  isFirst: boolean,
  options: GuessOptions,
): Promise<Sample> {
  const { sizes } = options;
  // A small object with the default keys is left to show if a sequence follows.
  const showsDefault = (sample: Sample) =>
    readsAsDefault(sample, options) ||
    ((sample.size >= sizes.head || sample.isSequence) &&
      hasDefaultKeys(sample));
  const head = await reader.sampleUntil((each) =>
    each.size >= sizes.head || showsDefault(each)
  );
  if (!isFirst || head.size < sizes.head || showsDefault(head)) return head;

  const bytes = await reader.readAhead(sizes.sample);
  const sizeFor = (entries: number) =>
    Math.min(
      sizes.sample,
      Math.max(
        head.size,
        Math.floor(head.size * entries / head.json.entryCount),
      ),
    );
  // In a lone object, the list that matters may be anywhere. So may a default key.
  const isAlikeThroughout =
    (head.isSequence || head.json.kind(head.values[0]) === "list") &&
    !mentionsDefaultKey(bytes);
  const isTooLarge = bytes.length >= sizeFor(MAX_ENTRIES);
  return reader.sample(
    sizeFor(isTooLarge && isAlikeThroughout ? ENOUGH_ENTRIES : MAX_ENTRIES),
  );
}

function hasDefaultKeys({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}
