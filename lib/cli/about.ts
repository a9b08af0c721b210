import config from "../../deno.json" with { type: "json" };
import type { Host } from "../host.ts";
import { Writer } from "../output/writer.ts";
import { completions, type Shell } from "./completions.ts";
import { describe, type Option, OPTIONS } from "./options.ts";
import type { Flags, ParsedArgs } from "./parse_args.ts";
import { EXIT } from "./reporter.ts";

const INTRODUCTION = `Usage: animals [OPTIONS] [FILE...]

Prune and count nested JSON. --outline lists the paths of a FILE (- is a pipe).
Give one to --each, and the other flags work on the values there: the items.`;

const WORDS =
  `A PATH is keys joined by dots, from the top of the file. A list adds nothing to
  it, * stands for any key, and **.KEY is KEY at any depth.
A FIELD is a path that starts at the item. It can also be a[0], a.@length,
  ../a (in the object that holds the item), or @key (the key that * took).
Without --each, the file is read as a tree, which is guessed unless you give
  --children. Its records are the top nodes, a parent is a node that holds
  others, and the items are the lowest nodes, or leaves.
With no FILE, built-in countries, people and animals are read.`;

const EXIT_CODES = `Exit codes:
  ${EXIT.success}  success; with -q, something matches
  ${EXIT.nothingKept}  with -q, nothing matches
  ${EXIT.failure}  an error, or with --strict a warning`;

const EXAMPLES = `Examples:
  animals --filter=ry --count
  animals report.json --outline
  animals report.json --each=suites.tests --where=state=failed`;

const FLAGS_WIDTH = 25;

/**
 * Prints the help, the version or a completion script, and returns the exit
 * code. With no arguments at all, it prints the help as an error.
 */
export function printAbout({ flags, args }: ParsedArgs, host: Host): number {
  const isMistake = flags.size === 0;
  const writer = new Writer(isMistake ? host.stderr : host.stdout);
  writer.write(args.includes("--help") ? fullHelp() : textFor(flags));
  writer.flush();
  return isMistake ? EXIT.failure : EXIT.success;
}

function textFor(flags: Flags): string {
  if (flags.has("help")) return shortHelp();
  if (flags.has("version")) return `animals ${config.version}\n`;
  const shell = flags.get("completions")?.[0] as Shell | undefined;
  return shell ? completions(shell) : shortHelp();
}

function shortHelp(): string {
  const common = [...OPTIONS].filter(([, option]) => option.isCommon);
  return helpWith([
    "Common options (--help lists all):",
    ...common.map(toLine),
  ]);
}

function fullHelp(): string {
  const groups = Map.groupBy(OPTIONS, ([, option]) => option.group);
  const lines = [...groups].flatMap((
    [group, options],
  ) => [`${group}:`, ...options.map(toLine)]);
  return helpWith([...lines, "", WORDS, "", EXIT_CODES]);
}

function helpWith(lines: string[]): string {
  return [INTRODUCTION, lines.join("\n"), EXAMPLES].join("\n\n") + "\n";
}

function toLine([name, option]: [string, Option]): string {
  const short = option.short ? `-${option.short}, ` : "";
  const value = option.value ? `=${option.value}` : "";
  const flags = `${short}--${name}${option.implied ? `[${value}]` : value}`;
  return `  ${flags}`.padEnd(FLAGS_WIDTH) + describe(option);
}
