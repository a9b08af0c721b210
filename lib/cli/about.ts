import config from "../../deno.json" with { type: "json" };
import type { Host } from "../host.ts";
import { Writer } from "../output/writer.ts";
import { completions, type Shell } from "./completions.ts";
import { describe, type Option, OPTIONS } from "./options.ts";
import type { Flags, ParsedArgs } from "./parse_args.ts";
import { EXIT } from "./reporter.ts";

const INTRODUCTION = `Usage: animals [OPTIONS] [FILE...]

Prune and count nested JSON. A FILE of - is standard input; with none, built-in
data is read. Leaves are the lowest nodes of a tree, and a PATH is like a.b[0].`;

const GLOSSARY =
  `In the document {"page": 1, "suites": [{"tests": [{"title": "adds"}]}]}:
  a document is all of an input, and its nodes are the suites and the tests;
  records are the top nodes (suites), and leaves are the lowest ones (tests);
  a parent is a node that holds others, and a map is an object used as a list,
  as in {"ms": {...}, "qs": {...}}.
A PATH names a value in a node: a.b, a.* (each member), a[0], a.@length,
  @key (the key of a node in a map), or **.b (b at any depth).`;

const EXAMPLES = `Examples:
  animals --filter=ry --count
  animals timings.json --where=state=failed --where='ms>1000' --format=tree
  animals log.ndjson --count-by=level`;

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
  return helpWith([GLOSSARY, "", ...lines]);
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
