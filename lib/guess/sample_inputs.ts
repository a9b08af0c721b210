// Decides how much of the inputs the guess gets to see.
import type { Intent } from "../intent.ts";
import { joinSamples, type Sample } from "../json/sample.ts";
import { couldMatch } from "../match/search.ts";
import type { LocationOptions } from "../records/location.ts";
import type { Reader } from "../records/reader.ts";
import {
  hasDefaultKeys,
  hasNoRecords,
  readsAsDefault,
} from "./default_tree.ts";

/** How many bytes the guess saw of each input that has records. */
export type SampledBytes = WeakMap<Reader, number>;

interface SampledInputs {
  sample: Sample;
  sampledBytes: SampledBytes;
}

/**
 * Samples up to 16 MiB of the first input that has records. If that input is
 * under 1 MiB, the starts of the next inputs are added until there is 1 MiB.
 */
export async function sampleInputs(
  readers: Reader[],
  intent: Intent,
  options: LocationOptions,
): Promise<SampledInputs | "default tree" | "no records"> {
  const { sizes } = options;
  const samples: Sample[] = [];
  const sampledBytes: SampledBytes = new WeakMap();
  let totalSize = 0;
  for (const reader of readers) {
    const isFirst = samples.length === 0;
    const sample = await reader.sampler.sampleUntil(
      (each) => isSurelyDefaultTree(each, options),
      {
        maxSize: isFirst ? sizes.sample : sizes.head,
        hasOutputWaiting: (each) => !isFirst || wouldPrint(each, intent),
      },
    );
    // A later input overrules the first only if it has a list of the default
    // tree. A mere `"people": null` in it is not enough.
    const canDecide = isFirst || hasDefaultKeys(sample);
    if (canDecide && readsAsDefault(sample, options)) return "default tree";
    if (hasNoRecords(sample, options)) continue;

    samples.push(sample);
    sampledBytes.set(reader, sample.size);
    totalSize += sample.size;
    if (!sample.isWhole || totalSize >= sizes.head || hasDefaultKeys(sample)) {
      const hasAllInputs = reader === readers.at(-1);
      return { sample: joinSamples(samples, hasAllInputs), sampledBytes };
    }
  }
  return samples.length > 0
    ? { sample: joinSamples(samples, true), sampledBytes }
    : "no records";
}

/**
 * Whether sampling can stop early, because the data has the default keys. If
 * those are deep inside one small object, sampling goes on: the rest of that
 * object may have more of them, which would change the guessed root.
 */
function isSurelyDefaultTree(
  sample: Sample,
  options: LocationOptions,
): boolean {
  if (readsAsDefault(sample, options)) return true;
  const hasSeenEnough = sample.isSequence || sample.size >= options.sizes.head;
  return hasSeenEnough && hasDefaultKeys(sample);
}

/**
 * Whether the command could already print something of a sample. If it could
 * not, the guess can wait for more of a slow pipe without delaying any output.
 */
function wouldPrint(
  { json, values }: Sample,
  { tree, selection, output }: Intent,
): boolean {
  const { criteria, invert } = selection;
  if (output.printer === "total" || output.printer === "count by") return false;
  // With a root, each value's wrapper is printed even if nothing in it matches.
  const printsWrappers = tree.reading.roots.length > 0;
  return !criteria || invert || printsWrappers ||
    couldMatch(json, values, criteria);
}
