// Usage: deno task bench [MEGABYTES] [ROUNDS]
import { cpus } from "node:os";
import { projectPath } from "../support/process.ts";
import { type Figures, type Job, measure, measureStarts } from "./measure.ts";
import { type Contest, plan } from "./tasks.ts";
import { animals, DENO_RUN, FLAGS } from "./programs.ts";

const START_ROUNDS = 101;

function printTable(header: string[], rows: string[][]) {
  const rule = header.map((_, index) => index === 0 ? "---" : "--:");
  for (const row of [header, rule, ...rows]) {
    console.log(`| ${row.join(" | ")} |`);
  }
  console.log();
}

function seconds({ seconds }: Figures) {
  return `${seconds.toFixed(2)} s`;
}

function memory(...runs: Figures[]) {
  const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
  return isNaN(peak) ? "" : `${peak.toFixed(0)} MB`;
}

function ratio(peer: Figures, ours: Figures) {
  return `${(peer.seconds / ours.seconds).toFixed(1)}×`;
}

function logCells({ ours, jq, ripgrep }: Contest, figures: Map<Job, Figures>) {
  const run = figures.get(ours)!;
  const peer = jq && figures.get(jq);
  return [
    seconds(run),
    peer ? ratio(peer, run) : "",
    memory(run),
    peer ? memory(peer) : "",
    ripgrep ? seconds(figures.get(ripgrep)!) : "",
  ];
}

function contestCells(contests: Contest[], figures: Map<Job, Figures>) {
  const of = (job: Job) => figures.get(job)!;
  const times = contests.flatMap(({ ours, jq, duckdb }) => [
    seconds(of(ours)),
    ...[jq, duckdb].map((peer) => peer ? ratio(of(peer), of(ours)) : ""),
  ]);
  const jqRuns = contests.flatMap(({ jq }) => jq ? [of(jq)] : []);
  return [
    ...times,
    memory(...contests.map(({ ours }) => of(ours))),
    jqRuns.length > 0 ? memory(...jqRuns) : "",
  ];
}

function startRows(folder: string) {
  const empty = `${folder}/empty.ts`;
  const sample = projectPath("tests/fixtures/samples/data.json");
  Deno.writeTextFileSync(empty, "");
  const commands = {
    "start, and filter the built-in data": animals(FLAGS.filter),
    "start, and filter a small file": animals(FLAGS.filter, sample),
    "start an empty Deno script": [...DENO_RUN, empty],
  };
  const times = measureStarts(Object.values(commands), START_ROUNDS);
  return Object.keys(commands)
    .map((
      label,
      index,
    ) => [label, `${(times[index] * 1000).toFixed(0)} ms`, ""]);
}

const [megabytes = 100, rounds = 3] = Deno.args.map(Number);
const folder = Deno.makeTempDirSync({ prefix: "animals-bench-" });
try {
  const { versions, jobs, workloads, logTasks, others, wrongJobs } = plan(
    folder,
    megabytes * 1e6,
  );
  const figures = measure(jobs, rounds);
  const starts = startRows(folder);
  const [wrong] = wrongJobs();
  if (wrong) {
    throw new Error(`Another value came of: ${wrong.command.join(" ")}`);
  }

  console.log(`${megabytes} MB; ${cpus().length} cores of ${cpus()[0].model}`);
  console.log(`Deno ${Deno.version.deno}; ${versions.join("; ")}\n`);
  printTable(
    [
      "Workload",
      "Filter",
      "vs jq",
      "vs DuckDB",
      "Count",
      "vs jq",
      "vs DuckDB",
      "Memory",
      "jq's",
    ],
    workloads.map((
      { label, contests },
    ) => [label, ...contestCells(contests, figures)]),
  );
  printTable(
    ["Log", "Time", "vs jq", "Memory", "jq's", "ripgrep"],
    logTasks.map((
      { label, contest },
    ) => [label, ...logCells(contest, figures)]),
  );
  const otherRows = Object.entries(others).flatMap(([label, job]) => {
    const run = job && figures.get(job);
    return run ? [[label, seconds(run), memory(run)]] : [];
  });
  printTable(["Task", "Time", "Memory"], [...otherRows, ...starts]);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
