import type { ParsedArgs } from "../cli/parse_args.ts";
import type { Reporter } from "../cli/reporter.ts";
import { type Settings, toAdvisedIntent, toSettings } from "../cli/settings.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { guessFlags } from "../guess/guess_flags.ts";
import type { Host } from "../host.ts";
import { openBuiltIn, openFiles } from "./open_readers.ts";
import { type Batch, holdBack, readRecords } from "../records/read_records.ts";
import type { Transform } from "../tree/node.ts";

export interface Input {
  /** What the arguments ask for, with what the guess filled in. */
  settings: Settings;
  batches: AsyncIterable<Batch>;
  /** The same transform, watched for what deserves a warning. */
  watching(transform: Transform): Transform;
  /** Whether the filter has kept anything so far. */
  hasKept(): boolean;
  /** Gives the warnings that follow the result. */
  report(): void;
}

/** Opens the files that the arguments name, or else the built-in records. */
export async function openInput(
  args: ParsedArgs,
  builtIn: object[],
  host: Host,
  reporter: Reporter,
): Promise<Input> {
  let settings = await toSettings(args, host);
  const readers = settings.files.length > 0
    ? await openFiles(args, settings, host, reporter)
    : [openBuiltIn(builtIn, settings, host, reporter)];

  const guess = await guessFlags(readers, settings.intent, settings.records);
  if (guess) {
    settings = await toSettings(args, host, guess.flags);
    if (!settings.intent.quiet) reporter.tellGuess(guess.flags);
  }

  const { intent, records } = settings;
  // Most runs of the default tree need no such check, and start sooner without.
  const check = (guess || intent.omitted) &&
    await import("../diagnostics/guess_check/guess_check.ts");
  const diagnostics = new Diagnostics(
    intent,
    reporter,
    (flags) => toAdvisedIntent(args, host, flags),
    check && new check.GuessCheck(intent, guess),
  );

  async function* checkedBatches(): AsyncGenerator<Batch> {
    for await (const batch of readRecords(readers, records)) {
      diagnostics.watch(batch);
      yield batch;
    }
    await diagnostics.end();
  }

  return {
    settings,
    batches: holdBack(checkedBatches(), records.sizes.head),
    watching: (transform) => (record) => {
      const result = transform(record);
      diagnostics.note(record, result);
      return result;
    },
    hasKept: () => diagnostics.matches.hasKept,
    report: () => diagnostics.report(),
  };
}
