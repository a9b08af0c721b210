#!/usr/bin/env -S deno run --no-config --allow-read --no-prompt --v8-flags=--max-semi-space-size=4
import { data } from "./data.ts";
import { checkDeno } from "./lib/cli/check_deno.ts";
import {
  colorFlagIn,
  parseArgs,
  type ParsedArgs,
} from "./lib/cli/parse_args.ts";
import { EXIT, Reporter } from "./lib/cli/reporter.ts";
import type { Settings } from "./lib/cli/settings.ts";
import { count } from "./lib/count.ts";
import { filter } from "./lib/filter.ts";
import type { Host } from "./lib/host.ts";
import { omit, pick } from "./lib/pick.ts";
import { topLevels } from "./lib/top_levels.ts";
import type { TreeNode } from "./lib/tree/node.ts";
import { openInput } from "./lib/wiring/open_input.ts";
import { openOutput } from "./lib/wiring/open_output.ts";

/** Runs the command, and returns its exit code. */
export async function main(args: string[], host: Host): Promise<number> {
  const reporter = new Reporter(host, colorFlagIn(args));
  try {
    checkDeno(Deno.version.deno);
    const parsed = parseArgs(args);
    reporter.configure(parsed.flags);
    if (!parsed.isAboutTool) return await run(parsed, host, reporter);
    const { printAbout } = await import("./lib/cli/about.ts");
    return printAbout(parsed, host);
  } catch (error) {
    return reporter.fail(error);
  } finally {
    reporter.clearProgress();
  }
}

async function run(
  args: ParsedArgs,
  host: Host,
  reporter: Reporter,
): Promise<number> {
  const input = await openInput(args, data, host, reporter);
  const { settings, diagnostics } = input;
  const output = await openOutput(settings.output, host, reporter);
  const { quiet } = settings.intent.output;

  for await (const batch of input.batches) {
    output.write(batch, (record) => {
      const result = transform(record, settings);
      diagnostics.inspectResult(record, result);
      return result;
    });
    if (quiet && diagnostics.hasKept) break;
  }
  output.end();
  await diagnostics.report();
  const isAnswerNo = quiet && !diagnostics.hasKept;
  return reporter.finish(isAnswerNo ? EXIT.nothingKept : EXIT.success);
}

/** Returns what is to be printed of one record, if anything is. */
function transform(record: TreeNode, settings: Settings): TreeNode | undefined {
  let node = settings.ruleOut ? settings.ruleOut(record) : record;
  if (node && settings.filter) node = filter(node, settings.filter);
  if (node && settings.count) node = count(node, settings.count);
  if (node && settings.levels) node = topLevels(node, settings.levels);
  if (node && settings.pick) node = pick(node, settings.pick);
  if (node && settings.omit) node = omit(node, settings.omit);
  return node;
}

if (import.meta.main) Deno.exit(await main(Deno.args, Deno));
