// What the benchmark runs: each task as our flags, and as the peers' programs.
import { PATTERN, writeCountries } from "./countries.ts";
import {
  writeLog,
  writeOneRun,
  writeTinyRecords,
  writeWideRecords,
} from "./records.ts";

export interface Task {
  label: string;
  input: keyof typeof INPUTS;
  /** The flags as the README shows them, with none for the tree. */
  flags: string[];
  /** The flags that do the same task with `--each`, so that nothing is guessed. */
  each?: string[];
  /** The arguments of jq, and of jaq unless it has its own. */
  jq?: string[];
  jaq?: string[];
  /** A query, in which `$path` stands for the input. */
  duckdb?: string;
  /** ripgrep only finds a text, which is as fast as any tool could be. */
  ripgrep?: string;
}

type Writer = (path: string, bytes: number) => void;

export const INPUTS = {
  short: writeCountries,
  detailed: (path, bytes) =>
    writeCountries(path, bytes, { animals: "detailed" }),
  otherKeys: (path, bytes) =>
    writeCountries(path, bytes, { layout: "wrapped", hasOtherKeys: true }),
  log: (path, bytes) => writeLog(path, 0.9 * bytes),
  tiny: (path, bytes) => writeTinyRecords(path, 0.22 * bytes),
  wide: writeWideRecords,
  tenfold: (path, bytes) => writeCountries(path, 10 * bytes),
  oneRecord: (path, bytes) =>
    writeCountries(path, bytes, { layout: "oneRecord" }),
  oneRun: (path, bytes) => writeOneRun(path, 10 * bytes),
} satisfies Record<string, Writer>;

const FILTER = `--filter=${PATTERN}`;
const EACH_LINE = ["--each=.", "--name=msg"];

/** Building only what is kept was the fastest of the jq filters tried. */
function jqFilter(people: string, animals: string) {
  return `[.[] | [.${people}[]
    | [.${animals}[] | select(.name | contains("${PATTERN}"))] as $kept
    | select($kept != []) | {name, ${animals}: $kept}] as $kept
    | select($kept != []) | {name, ${people}: $kept}]`;
}

const JQ_COUNT = `map({
  name: "\\(.name) [\\([.people[].animals | length + 1] | add)]",
  people: [.people[] | {name: "\\(.name) [\\(.animals | length)]", animals}]
})`;

const SQL_COUNTRIES = `read_json($path, format = 'array', columns = {
  name: 'VARCHAR',
  people: 'STRUCT(name VARCHAR, animals STRUCT(name VARCHAR)[])[]'
})`;

const SQL_FILTER = `SELECT * FROM (
  SELECT name, list_filter(
    list_transform(people, lambda p: {
      name: p.name,
      animals: list_filter(p.animals, lambda a: contains(a.name, '${PATTERN}'))
    }),
    lambda p: len(p.animals) > 0
  ) AS people FROM ${SQL_COUNTRIES}
) WHERE len(people) > 0`;

const SQL_COUNT = `SELECT
  name || ' [' || (
    len(people) + list_sum(list_transform(people, lambda p: len(p.animals)))
  ) || ']' AS name,
  list_transform(people, lambda p: {
    name: p.name || ' [' || len(p.animals) || ']',
    animals: p.animals
  }) AS people
FROM ${SQL_COUNTRIES}`;

/** Without the types, DuckDB would print the times in another form. */
const SQL_LOG = `read_json($path, format = 'newline_delimited', columns = {
  ts: 'VARCHAR', level: 'VARCHAR', service: 'VARCHAR', msg: 'VARCHAR',
  http: 'STRUCT(status INTEGER, path VARCHAR, ms INTEGER)', tags: 'VARCHAR[]',
  trace: 'VARCHAR', retries: 'INTEGER', cached: 'BOOLEAN'
})`;

/** @param increment Adds one to `.[$level]`. jq and jaq each have a faster way. */
function jqCountLevels(increment: string) {
  return [
    "-n",
    `reduce inputs.level as $level ({}; ${increment})
      | to_entries[] | {level: .key, count: .value}`,
  ];
}

export const TASKS: Task[] = [{
  label: "default tree, short names: filter",
  input: "short",
  flags: [FILTER],
  each: ["--each=people.animals"],
  jq: [jqFilter("people", "animals")],
  duckdb: SQL_FILTER,
}, {
  label: "the same: count",
  input: "short",
  flags: ["--count"],
  jq: [JQ_COUNT],
  duckdb: SQL_COUNT,
}, {
  label: "with ids, URLs and escapes: filter",
  input: "detailed",
  flags: [FILTER],
  each: ["--each=people.animals"],
  jq: [jqFilter("people", "animals")],
}, {
  label: "the same: count",
  input: "detailed",
  flags: ["--count"],
  jq: [JQ_COUNT],
}, {
  label: "a tree under other keys: filter",
  input: "otherKeys",
  flags: [FILTER],
  each: ["--each=data.owners.fauna"],
  jq: [`.data |= ${jqFilter("owners", "fauna")}`],
}, {
  label: "log: `--filter=timeout`",
  input: "log",
  flags: ["--filter=timeout"],
  each: EACH_LINE,
  jq: ['select(.msg | contains("timeout"))'],
  duckdb: `SELECT * FROM ${SQL_LOG} WHERE contains(msg, 'timeout')`,
  ripgrep: "timeout",
}, {
  label: "log: `--where='http.ms>1990'`",
  input: "log",
  flags: ["--where=http.ms>1990"],
  each: EACH_LINE,
  jq: ["select(.http.ms > 1990)"],
  duckdb: `SELECT * FROM ${SQL_LOG} WHERE http.ms > 1990`,
}, {
  label: "log: `--count-by=level`",
  input: "log",
  flags: ["--count-by=level"],
  each: EACH_LINE,
  jq: jqCountLevels(".[$level] = .[$level] + 1"),
  jaq: jqCountLevels(".[$level] += 1"),
  duckdb: `SELECT level, count(*) AS count FROM ${SQL_LOG} GROUP BY 1`,
}, {
  label: "log: `--lines --filter=timeout`",
  input: "log",
  flags: ["--lines", "--filter=timeout"],
  each: EACH_LINE,
  jq: [
    "-R",
    'select(contains("timeout")) | fromjson? | select(.msg | contains("timeout"))',
  ],
  ripgrep: "timeout",
}, {
  label: "tiny records: filter",
  input: "tiny",
  flags: ["--filter=99x"],
  each: ["--each=items"],
  jq: ['.items |= map(select(.name | contains("99x")))'],
}, {
  label: "wide records in many scripts: filter",
  input: "wide",
  flags: ["--filter=zebra"],
  each: ["--each=."],
  jq: ['map(select(.name | contains("zebra")))'],
}, {
  label: "default tree, short names: `--outline`",
  input: "short",
  flags: ["--outline"],
}, {
  label: "log: `--outline`",
  input: "log",
  flags: ["--outline"],
}, {
  label: "short names, ten times the size: filter",
  input: "tenfold",
  flags: [FILTER],
}, {
  label: "short names, all in one record: count",
  input: "oneRecord",
  flags: ["--count"],
}, {
  label:
    "one run of results, ten times the size: `--each=runs.results --total`",
  input: "oneRun",
  flags: ["--each=runs.results", "--total"],
}];
