import type { ParsedArgs } from "./cli/parse_args.ts";
import type { Reporter } from "./cli/reporter.ts";
import { type Settings, toSettings } from "./cli/settings.ts";
import { Diagnostics } from "./diagnostics/diagnostics.ts";
import type { GuessCheck } from "./diagnostics/guess_check/guess_check.ts";
import { MatchSummary } from "./diagnostics/match_summary.ts";
import { guessFlags } from "./guess/guess_flags.ts";
import type { Host } from "./host.ts";
import { openBuiltIn, openFiles } from "./open_readers.ts";
import { type Batch, holdBack, readRecords } from "./records/read_records.ts";
import type { TreeNode } from "./tree/node.ts";

export interface Input {
  /** What the arguments ask for, with what the guess filled in. */
  settings: Settings;
  batches: AsyncIterable<Batch>;
  /** Shows the diagnostics a record, and what the filter left of it. */
  noteFiltered(record: TreeNode, kept: TreeNode | undefined): void;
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

  const request = settings.guess;
  const guess = request && await guessFlags(readers, request);
  if (guess) {
    settings = await toSettings(args, host, guess.flags);
    if (!settings.quiet) reporter.tellGuess(guess.flags);
  }

  const diagnostics = new Diagnostics(settings.diagnostics, reporter);
  const matches = new MatchSummary(settings, reporter);
  let guessCheck: GuessCheck | undefined;
  if (guess) {
    const { GuessCheck } = await import(
      "./diagnostics/guess_check/guess_check.ts"
    );
    guessCheck = new GuessCheck(guess, request, matches, reporter);
  }

  async function* checkedBatches(): AsyncGenerator<Batch> {
    for await (const batch of readRecords(readers, settings.records)) {
      guessCheck?.watch(batch);
      diagnostics.watch(batch);
      yield batch;
    }
    await diagnostics.end();
  }

  return {
    settings,
    batches: holdBack(checkedBatches(), settings.records.sizes.head),
    hasKept: () => matches.hasKept,
    noteFiltered(record, kept): void {
      matches.note(record, kept);
      guessCheck?.note(record, kept);
    },
    report(): void {
      diagnostics.report();
      matches.report(guessCheck?.report() ?? false);
    },
  };
}
