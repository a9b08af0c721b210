import config from "../../deno.json" with { type: "json" };
import { projectPath, tryToRun } from "../support/process.ts";
import { PATTERN } from "./countries.ts";

export type Task = "filter" | "count" | "group";

/** As `deno task start` runs it, without the task runner's own start. */
export const DENO_RUN = [
  Deno.execPath(),
  ...config.tasks.start.split(" ").slice(1, -1),
];

export const FLAGS: Record<Task, string> = {
  filter: `--filter=${PATTERN}`,
  count: "--count",
  group: "--count-by=name",
};

export const GROUP_BY_SQL =
  "--sql=SELECT animal AS name, count(*) AS count FROM animals GROUP BY 1";

const DUCKDB = "@duckdb/node-api@1.5.6-r.1";

// Building only what is kept was the fastest of the filters tried.
const JQ_PROGRAMS = {
  filter: `[.[] | [.people[]
    | [.animals[] | select(.name | contains("${PATTERN}"))] as $animals
    | select($animals != []) | {name, $animals}] as $people
    | select($people != []) | {name, $people}]`,
  count: `map({
    name: "\\(.name) [\\([.people[].animals | length + 1] | add)]",
    people: [.people[] | {name: "\\(.name) [\\(.animals | length)]", animals}]
  })`,
  group: `[.[].people[].animals[].name] | group_by(.)
    | map({name: .[0], count: length})`,
};

export function animals(...args: string[]) {
  return [...DENO_RUN, projectPath("main.ts"), ...args];
}

export function findJq() {
  const version = tryToRun("jq", ["--version"])?.trim();
  if (!version) return skip("jq", "apt-get install jq");
  return {
    version,
    run: (...args: string[]) => ["jq", "-c", ...args],
    command(task: keyof typeof JQ_PROGRAMS, path: string, root = ".") {
      const program = JQ_PROGRAMS[task];
      return this.run(root === "." ? program : `${root} |= ${program}`, path);
    },
  };
}

export function findRipgrep() {
  const version = tryToRun("rg", ["--version"])?.split("\n")[0];
  if (!version) return skip("ripgrep", "apt-get install ripgrep");
  return {
    version,
    run: (text: string, path: string) => ["rg", "-F", text, path],
  };
}

export function findDuckdb(folder: string) {
  if (tryToRun("npm", ["install", "--prefix", folder, DUCKDB]) === undefined) {
    return skip("DuckDB", `install Node.js, whose npm then fetches ${DUCKDB}`);
  }
  const script = `${folder}/duckdb.mjs`;
  Deno.copyFileSync(projectPath("tests/bench/duckdb.mjs"), script);
  return {
    version: `DuckDB ${DUCKDB.replace(/.*@|-r.*/g, "")}`,
    command: (
      task: Task,
      path: string,
    ) => ["node", script, task, PATTERN, path],
  };
}

export function skip(name: string, remedy: string): undefined {
  console.log(`Skipped ${name}. To add it: ${remedy}`);
}
