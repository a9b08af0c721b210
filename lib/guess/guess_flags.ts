import type { BufferSizes } from "../json/limits.ts";
import { joinSamples, type Sample } from "../json/sample.ts";
import type { Reader } from "../records/reader.ts";
import type { TreeSchema } from "../tree/schema.ts";
import {
  hasDefaultList,
  isEmpty,
  readsAsDefault,
  rootOfTree,
} from "./default_tree.ts";
import type { Guess, TrialOptions } from "./guess.ts";

export interface GuessOptions extends TrialOptions {
  /** The default one, perhaps with another `--name`. */
  schema: TreeSchema;
  sizes: BufferSizes;
}

/** Keys and values. Their index takes 24 MB, and that of 16 MiB of digits 100 MB. */
const MAX_SAMPLE_ENTRIES = 2e6;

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
  const { sizes } = options;
  const samples: Sample[] = [];
  let size = 0;
  for (const reader of readers) {
    const isFirst = samples.length === 0;
    const sample = await sampleOf(
      reader,
      isFirst ? sizes.sample : sizes.head,
      options,
    );
    // A later input needs a default list, and not just `"people": 3`, to decide.
    if (
      readsAsDefault(sample, options) && (isFirst || hasDefaultKeys(sample))
    ) return undefined;
    if (!isEmpty(sample, options)) samples.push(sample);
    size += sample.size;
    if (samples.length > 0 && (!sample.isWhole || size >= sizes.head)) {
      return joinSamples(samples, reader === readers.at(-1));
    }
  }
  return samples.length > 0 ? joinSamples(samples, true) : undefined;
}

/** Up to so many bytes of an input, or less if that shows the default keys. */
async function sampleOf(
  reader: Reader,
  bytes: number,
  options: GuessOptions,
): Promise<Sample> {
  const { head } = options.sizes;
  const isEnough = (sample: Sample) =>
    readsAsDefault(sample, options) ||
    // Until more follows, a small object may be the start of anything.
    ((sample.size >= head || sample.isSequence) && hasDefaultKeys(sample));

  const start = await reader.sampleUntil(isEnough, head);
  if (start.size < head) return start;
  const affordable = start.size * MAX_SAMPLE_ENTRIES / start.json.entryCount;
  return reader.sampleUntil(isEnough, Math.min(bytes, Math.floor(affordable)));
}

function hasDefaultKeys({ json, values }: Sample): boolean {
  return values.some((at) => hasDefaultList(json, at));
}
