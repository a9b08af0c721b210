import type { Intent } from "../intent.ts";
import { joinSamples, type Sample } from "../json/sample.ts";
import { couldMatch } from "../match/search.ts";
import type { LocationOptions } from "../records/location.ts";
import type { Reader } from "../records/reader.ts";
import {
  hasDefaultKeys,
  isEmpty,
  readsAsDefault,
  rootOfTree,
} from "./default_tree.ts";
import { flagsOf, type GuessedReading } from "./reading.ts";

export interface Guess {
  flags: string[];
  /** There is none for the default tree, of which only the root is guessed. */
  reading?: GuessedReading;
  /** What the reading was guessed from. Reading the input overwrites it. */
  sample?: Sample;
  /** How many bytes of each input were seen. */
  sampled: WeakMap<Reader, number>;
}

/** The flags that the inputs need, unless they have the default tree. */
export async function guessFlags(
  readers: Reader[],
  intent: Intent,
  options: LocationOptions,
): Promise<Guess | undefined> {
  if (!intent.needsTree || !intent.schema.isDefault) return undefined;
  const sampled = new WeakMap<Reader, number>();
  const sample = await sampleInputs(readers, intent, options, sampled);
  if (sample === "default") return undefined;
  if (sample === "empty") {
    // With no fields to edit in `{"page": 9, "data": []}`, it stays as it is.
    return intent.editsFields
      ? { flags: ["--keep-shape"], sampled }
      : undefined;
  }
  if (hasDefaultKeys(sample)) {
    const root = options.roots.length === 0 &&
      rootOfTree(sample, options.schema);
    return root ? { flags: [`--root=${root}`], sampled } : undefined;
  }
  // Loading the rules only now keeps the start quick for the default tree.
  const { guess } = await import("./guess.ts");
  const reading = guess(sample, intent);
  return reading && { flags: flagsOf(reading), reading, sample, sampled };
}

/**
 * A sample of the first input that has records. If that is small, it runs on
 * into the next ones. There is none of the default tree, or of no records.
 */
async function sampleInputs(
  readers: Reader[],
  intent: Intent,
  options: LocationOptions,
  sampled: Guess["sampled"],
): Promise<Sample | "default" | "empty"> {
  const { sizes } = options;
  const samples: Sample[] = [];
  let size = 0;
  for (const reader of readers) {
    const isFirst = samples.length === 0;
    const sample = await reader.sampler.sampleUntil(
      (each) => settlesOnDefault(each, options),
      {
        maxSize: isFirst ? sizes.sample : sizes.head,
        isDue: (each) => !isFirst || wouldPrint(each, intent),
      },
    );
    const decides = isFirst || hasDefaultKeys(sample);
    if (decides && readsAsDefault(sample, options)) return "default";
    if (isEmpty(sample, options)) continue;

    samples.push(sample);
    sampled.set(reader, sample.size);
    size += sample.size;
    if (!sample.isWhole || size >= sizes.head || hasDefaultKeys(sample)) {
      return joinSamples(samples, reader === readers.at(-1));
    }
  }
  return samples.length > 0 ? joinSamples(samples, true) : "empty";
}

/** Default keys in a small lone object settle nothing: more may follow. */
function settlesOnDefault(sample: Sample, options: LocationOptions): boolean {
  if (readsAsDefault(sample, options)) return true;
  const isSettled = sample.isSequence || sample.size >= options.sizes.head;
  return isSettled && hasDefaultKeys(sample);
}

/** Until there is something to print, the guess may wait for more data. */
function wouldPrint(
  { json, values }: Sample,
  { criteria, invert, roots, printer }: Intent,
): boolean {
  if (printer === "total" || printer === "count by") return false;
  // Under a root, the wrapper of each value is printed, match or no match.
  return !criteria || invert || roots.length > 0 ||
    couldMatch(json, values, criteria);
}
