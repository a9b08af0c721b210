#!/usr/bin/env -S deno run --no-config --allow-read --no-prompt --v8-flags=--max-semi-space-size=4
import { data } from "./data.ts";
import {
  asksAboutTool,
  parseArgs,
  type ParsedArgs,
} from "./lib/cli/parse_args.ts";
import { EXIT, Reporter } from "./lib/cli/reporter.ts";
import { type Settings, toSettings } from "./lib/cli/settings.ts";
import { count } from "./lib/count.ts";
import type { Nodes } from "./lib/diagnostics/diagnostics.ts";
import { MatchSummary } from "./lib/diagnostics/match_summary.ts";
import { filter, filterBelow } from "./lib/filter.ts";
import { guessFlags } from "./lib/guess/guess_flags.ts";
import type { Host, OutputStream } from "./lib/host.ts";
import { openReaders } from "./lib/open_input.ts";
import { openSink } from "./lib/open_output.ts";
import { Writer } from "./lib/output/writer.ts";
import { type Batch, readBatches } from "./lib/records/read_records.ts";
import { topLevels } from "./lib/top_levels.ts";
import type { TreeNode } from "./lib/tree/node.ts";

/** Runs the command, and gives its exit code. */
export async function main(args: string[], host: Host): Promise<number> {
  const reporter = new Reporter(host);
  try {
    const parsed = parseArgs(args);
    if (args.length === 0) {
      await printAbout(parsed, host.stderr);
      return EXIT.failure;
    }
    if (!asksAboutTool(parsed)) return await run(args, host, reporter);
    await printAbout(parsed, host.stdout);
    return EXIT.success;
  } catch (error) {
    return reporter.fail(error);
  } finally {
    reporter.clearProgress();
  }
}

async function run(
  args: string[],
  host: Host,
  reporter: Reporter,
): Promise<number> {
  const given = toSettings(args, host);
  const readers = await openReaders(data, given, host, reporter);
  const guessed = await guessFlags(readers[0], given);
  const settings = guessed.length > 0 ? toSettings(args, host, guessed) : given;
  if (guessed.length > 0 && !settings.quiet) reporter.tellGuess(guessed);

  const writer = new Writer(host.stdout);
  const sink = await openSink(settings, writer, reporter);
  const batches = readBatches(readers, settings, sink.readsLeaves, reporter);
  const outcome = new MatchSummary(settings, reporter.isTerminal);
  for await (const batch of batches) {
    for (const part of batch.parts) {
      if (part.type !== "records") sink.wrap?.(part, batch);
      else sink.add(transform(part, batch, settings, outcome), part, batch);
    }
    if (settings.quiet && outcome.hasKept) return EXIT.success;
    writer.flush();
  }
  if (settings.quiet) return EXIT.nothingKept;

  sink.end();
  writer.flush();
  if (settings.filter && !outcome.hasKept) reporter.hint(outcome.remark);
  return EXIT.success;
}

/** Filters, counts and cuts the records, one at a time. */
function* transform(
  { form, positions, read }: Nodes,
  { isSequence }: Batch,
  settings: Settings,
  outcome: MatchSummary,
): Generator<TreeNode> {
  const { levels, keepShape } = settings;
  const isLone = settings.keepsLoneObject && form === "single" && !isSequence;
  for (const at of positions) {
    const record = read(at);
    let node = settings.filter
      ? (isLone ? filterBelow : filter)(record, settings.filter)
      : record;
    outcome.note(record, node !== undefined && (!isLone || node.hasChildren));
    const isEmptied = isLone && settings.filter?.invert === false &&
      !node?.hasChildren;
    if (isEmptied && !settings.printsDocument) continue;
    if (node && settings.count) node = count(node, settings.count);
    if (node && levels) node = topLevels(node, levels, keepShape);
    if (node) yield node;
  }
}

async function printAbout(
  parsed: ParsedArgs,
  stream: OutputStream,
): Promise<void> {
  const { about } = await import("./lib/cli/about.ts");
  const writer = new Writer(stream);
  writer.write(about(parsed));
  writer.flush();
}

if (import.meta.main) Deno.exit(await main(Deno.args, Deno));
