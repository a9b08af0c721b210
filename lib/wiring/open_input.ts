import type { ParsedArgs } from "../cli/parse_args.ts";
import type { Reporter } from "../cli/reporter.ts";
import { type Settings, toAdvisedIntent, toSettings } from "../cli/settings.ts";
import { Adviser } from "../diagnostics/adviser.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { GuessCheck } from "../diagnostics/guess_check/guess_check.ts";
import type { Guess } from "../guess/guess_flags.ts";
import type { Host } from "../host.ts";
import type { Intent } from "../intent.ts";
import { type Batch, holdBack, readRecords } from "../records/read_records.ts";
import type { Reader } from "../records/reader.ts";
import { openBuiltIn, openFiles } from "./open_readers.ts";

export interface Input {
  /** What the arguments ask for, with what the guess filled in. */
  settings: Settings;
  batches: AsyncIterable<Batch>;
  /** It has seen each batch that comes. The caller shows it the results. */
  diagnostics: Diagnostics;
}

/**
 * Opens the files that the arguments name, or else the built-in records, and
 * guesses the flags that the arguments leave open.
 */
export async function openInput(
  args: ParsedArgs,
  builtIn: object[],
  host: Host,
  reporter: Reporter,
): Promise<Input> {
  let settings = await toSettings(args, host);
  const readers = settings.files.length > 0
    ? await openFiles(args, settings, host, reporter)
    : [openBuiltIn(builtIn, args, settings, host, reporter)];

  const guess = await guessIfNeeded(readers, settings);
  if (guess) {
    settings = await toSettings(args, host, guess.flags);
    if (!settings.intent.output.quiet) reporter.tellGuess(guess.flags);
  }

  const { intent, records } = settings;
  if (intent.output.printer === "outline") {
    const { findMaps } = await import("../outline/find_maps.ts");
    settings.output.outline.mapPaths = await findMaps(
      readers,
      records,
      intent.items,
    );
  }
  const adviser = new Adviser(
    intent,
    (flags) => toAdvisedIntent(args, host, flags),
  );
  const guessCheck = await loadGuessCheck(intent, guess);
  const diagnostics = new Diagnostics(intent, reporter, adviser, guessCheck);
  if (diagnostics.mayWarnEarly && !intent.items) await adviser.load();

  async function* checkedBatches(): AsyncGenerator<Batch> {
    for await (const batch of readRecords(readers, records)) {
      diagnostics.inspectBatch(batch);
      yield batch;
    }
    reporter.clearProgress();
    await diagnostics.endInput();
  }

  const batches = holdBack(checkedBatches(), records.sizes.head);
  return { settings, batches, diagnostics };
}

/** Nothing is guessed, or even loaded, if the flags say what is meant. */
async function guessIfNeeded(
  readers: Reader[],
  { intent, records }: Settings,
): Promise<Guess | undefined> {
  const { isNeeded, schema } = intent.tree;
  if (!isNeeded || !schema.isDefault) return undefined;
  const { guessFlags } = await import("../guess/guess_flags.ts");
  return guessFlags(readers, intent, records);
}

/** Runs with no guess and no `--omit` start sooner if this is not loaded. */
async function loadGuessCheck(
  intent: Intent,
  guess: Guess | undefined,
): Promise<GuessCheck | undefined> {
  const mayLeaveKeys = intent.namedFields.omitted && !intent.items;
  if (!guess && !mayLeaveKeys) return undefined;
  const check = await import("../diagnostics/guess_check/guess_check.ts");
  return new check.GuessCheck(intent, guess);
}
