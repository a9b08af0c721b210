import { tryToRun } from "../support/process.ts";
import { skip } from "./programs.ts";

export interface Job {
  command: string[];
  /** Where its standard output goes. */
  output: string;
}

export interface Figures {
  seconds: number;
  /** The highest of all rounds; not a number without GNU time. */
  megabytes: number;
}

const GNU_TIME = ["time", "gtime"]
  .find((name) => tryToRun(name, ["--format=", "true"]) !== undefined) ??
  skip("peak memory", "apt-get install time, or brew install gnu-time");

/**
 * Runs the jobs in turn, round after round, so that drift hits all alike. The
 * least time counts, since other work on the machine can only add to it.
 */
export function measure(jobs: Job[], rounds: number): Figures[] {
  const runs = jobs.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, index) => runs[index].push(runOnce(job)));
  }
  return runs.map((figures) => ({
    seconds: Math.min(...figures.map(({ seconds }) => seconds)),
    megabytes: Math.max(...figures.map(({ megabytes }) => megabytes)),
  }));
}

/** Median seconds of commands so short that a shell around them would count. */
export function measureStarts(commands: string[][], rounds: number): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => times[index].push(time(command)));
  }
  return times.map(median);
}

function runOnce({ command, output }: Job): Figures {
  const report = `${output}.memory`;
  const meter = GNU_TIME ? [GNU_TIME, "--format=%M", "--output", report] : [];
  const redirect = ["sh", "-c", 'exec "$@" > "$0"', output];
  // Freeing or saving the output of earlier runs is no part of this one.
  Deno.writeTextFileSync(output, "");
  time(["sync"]);
  const seconds = time([...redirect, ...meter, ...command]);
  const kibibytes = GNU_TIME ? Number(Deno.readTextFileSync(report)) : NaN;
  return { seconds, megabytes: kibibytes * 1024 / 1e6 };
}

function time([program, ...args]: string[]): number {
  const start = performance.now();
  const { success, stderr } = new Deno.Command(program, { args }).outputSync();
  if (!success) {
    const reason = new TextDecoder().decode(stderr);
    throw new Error(`This failed: ${program} ${args.join(" ")}\n${reason}`);
  }
  return (performance.now() - start) / 1000;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
