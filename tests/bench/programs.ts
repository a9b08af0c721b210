// The command with which each program does a task.
import config from "../../deno.json" with { type: "json" };
import { projectPath, tryToRun } from "../support/process.ts";
import type { Task } from "./tasks.ts";

export interface Program {
  name: string;
  /** Returns `undefined` for a task that the program does not take part in. */
  command(task: Task, path: string): string[] | undefined;
}

/** As `deno task start` runs it, without the task runner's own start. */
export const DENO_RUN = [
  Deno.execPath(),
  ...config.tasks.start.split(" ").slice(1, -1),
];

const INSTALL_PEERS = "micromamba create -p DIR -c conda-forge " +
  "jq=1.8.2 jaq duckdb-cli ripgrep, and put DIR/bin first on the PATH";

export function animals(args: string[], checkout = projectPath(".")) {
  return [...DENO_RUN, `${checkout}/main.ts`, ...args];
}

/** This checkout, or another one, with no flag that says what the tree is. */
export function withoutTreeFlags(name: string, checkout?: string): Program {
  return {
    name,
    command({ flags }, path) {
      // Another checkout may be older than `--each`.
      if (checkout && flags[0].startsWith("--each")) return undefined;
      return animals([path, ...flags, "--json", "--compact"], checkout);
    },
  };
}

export const OURS = withoutTreeFlags("animals");

export const WITH_EACH: Program = {
  name: "--each",
  command: (task, path) =>
    task.each &&
    OURS.command({ ...task, flags: [...task.flags, ...task.each] }, path),
};

/** The peers that are installed, each named with its version. */
export function findPeers(): Program[] {
  return [
    findPeer("jq", ({ jq }, path) => jq && ["-c", ...jq, path]),
    findPeer("jaq", ({ jq, jaq = jq }, path) => jaq && ["-c", ...jaq, path]),
    findPeer("duckdb", ({ duckdb }, path) => {
      const query = duckdb?.replace("$path", `'${path}'`);
      const options = "FORMAT json, USE_TMP_FILE false";
      return query
        ? ["-c", `COPY (${query}) TO '/dev/stdout' (${options})`]
        : undefined;
    }),
    findPeer(
      "rg",
      ({ ripgrep }, path) => ripgrep ? ["-F", ripgrep, path] : undefined,
    ),
  ].filter((peer) => peer !== undefined);
}

function findPeer(
  program: string,
  argsFor: Program["command"],
): Program | undefined {
  const version = tryToRun(program, ["--version"])?.match(/\d[\d.]*/)?.[0];
  if (version === undefined) return skip(program, INSTALL_PEERS);
  // Older releases of jq are much slower, and would flatter the ratios.
  if (program === "jq" && /^1\.[0-7]\b/.test(version)) {
    return skip(`jq ${version}, which is out of date`, INSTALL_PEERS);
  }
  return {
    name: `${program} ${version}`,
    command(task, path) {
      const args = argsFor(task, path);
      return args && [program, ...args];
    },
  };
}

export function skip(name: string, remedy: string): undefined {
  console.log(`Skipped ${name}. To add it: ${remedy}`);
}
