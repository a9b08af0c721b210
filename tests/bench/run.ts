// Usage: deno task bench [MEGABYTES] [ROUNDS] [OTHER_CHECKOUT]
import { cpus } from "node:os";
import { projectPath } from "../support/process.ts";
import { digestOf } from "./digest.ts";
import { type Figures, measure, measureStarts } from "./measure.ts";
import {
  animals,
  DENO_RUN,
  findPeers,
  OURS,
  type Program,
  WITH_EACH,
  withoutTreeFlags,
} from "./programs.ts";
import { INPUTS, type Task, TASKS } from "./tasks.ts";

const START_ROUNDS = 101;

const [megabytes = "100", rounds = "3", otherCheckout] = Deno.args;
const folder = Deno.makeTempDirSync({ prefix: "animals-bench-" });
const inputPaths = new Map<Task["input"], string>();

/** Writes an input the first time that it is asked for. */
function pathOf(input: Task["input"]) {
  return inputPaths.getOrInsertComputed(input, () => {
    const path = `${folder}/${input}.json`;
    INPUTS[input](path, Number(megabytes) * 1e6);
    return path;
  });
}

/** Measures the programs that can do a task, and checks that they agree. */
function runTask(task: Task, programs: Program[]): Map<Program, Figures> {
  const jobs = programs.flatMap((program, index) => {
    const command = program.command(task, pathOf(task.input));
    return command ? { program, command, output: `${folder}/${index}` } : [];
  });
  const figures = measure(jobs, Number(rounds));
  if (jobs.length > 1) {
    const [expected, ...others] = jobs.map(({ output }) => digestOf(output));
    const wrong = others.findIndex((digest) => digest !== expected);
    if (wrong >= 0) {
      throw new Error(`${jobs[wrong + 1].program.name} differs: ${task.label}`);
    }
  }
  return new Map(jobs.map(({ program }, index) => [program, figures[index]]));
}

function printRow(cells: string[]) {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHeader(cells: string[]) {
  printRow(cells);
  printRow(cells.map((_, index) => index === 0 ? "---" : "--:"));
}

function memory({ megabytes }: Figures) {
  return isNaN(megabytes) ? "" : `${megabytes.toFixed(0)} MB`;
}

/** A program's time over ours, and its memory. */
function compared(other: Figures | undefined, ours: Figures) {
  if (other === undefined) return "";
  const ratio = `${(other.seconds / ours.seconds).toFixed(1)}×`;
  return [ratio, memory(other)].filter(Boolean).join(", ");
}

function printTasks(others: Program[]) {
  printHeader(["Task", "Time", "Memory", ...others.map(({ name }) => name)]);
  for (const task of TASKS) {
    const figures = runTask(task, [OURS, ...others]);
    const ours = figures.get(OURS)!;
    printRow([
      task.label,
      `${ours.seconds.toFixed(2)} s`,
      memory(ours),
      ...others.map((program) => compared(figures.get(program), ours)),
    ]);
  }
}

function printStarts() {
  const empty = `${folder}/empty.ts`;
  Deno.writeTextFileSync(empty, "");
  const onFile = [projectPath("docs/examples/films.json"), "--filter=Tides"];
  const commands = {
    "an empty Deno script": [...DENO_RUN, empty],
    "filter the built-in data": animals(["--filter=ry"]),
    "filter a small file, guessed": animals(onFile),
    ...otherCheckout && {
      "the other checkout, built-in": animals(["--filter=ry"], otherCheckout),
      "the other checkout, a file": animals(onFile, otherCheckout),
    },
  };
  const times = measureStarts(Object.values(commands), START_ROUNDS);
  printHeader(["Start", "Time"]);
  Object.keys(commands).forEach((label, index) =>
    printRow([label, `${(times[index] * 1000).toFixed(0)} ms`])
  );
}

try {
  const others = [WITH_EACH, ...findPeers()];
  if (otherCheckout) others.push(withoutTreeFlags("other", otherCheckout));
  console.log(`${megabytes} MB; ${cpus().length} cores of ${cpus()[0].model}`);
  console.log(`Deno ${Deno.version.deno}\n`);
  printTasks(others);
  console.log();
  printStarts();
} finally {
  Deno.removeSync(folder, { recursive: true });
}
