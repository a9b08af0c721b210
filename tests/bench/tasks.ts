import { byteDigest, isRepetition, rowsDigest, valueDigest } from "./digest.ts";
import { LOG_TASKS, writeLog, writeMap } from "./records.ts";
import type { Job } from "./measure.ts";
import {
  animals,
  findDuckdb,
  findJq,
  findRipgrep,
  FLAGS,
  GROUP_BY_SQL,
} from "./programs.ts";
import { type Shape, writeNumbers, writeWorkload } from "./countries.ts";

/** One task on one file, by us and by the peers that can do it. */
export interface Contest {
  ours: Job;
  jq?: Job;
  duckdb?: Job;
  ripgrep?: Job;
}

const JSON_OUT = ["--json", "--compact"];
const REPEATS = 10;
/** The size of the list of numbers, as a share of that of the other inputs. */
const NUMBERS_SHARE = 0.24;
const COUNT_BY_LEVEL =
  "[.[].level] | group_by(.) | map({level: .[0], count: length})";
const OTHER_KEYS = [
  "--root=data",
  "--children=owners,fauna",
  "--any-level",
  "--keep-shape",
];

/** Each is filtered and counted. DuckDB's queries know only names. */
const WORKLOADS: Record<string, Shape> = {
  "short ASCII names": {},
  "Cyrillic names, nearly all different": { animals: "cyrillic" },
  "ids, decimals, URLs and escapes": { animals: "detailed" },
  "mostly coordinates": { animals: "tracked" },
  "indented": { layout: "indented" },
  "in a wrapper that is kept": { layout: "wrapped" },
};

/** Writes the data into a folder, and lists what to run on it. */
export function plan(folder: string, bytes: number) {
  const [jq, duckdb, ripgrep] = [findJq(), findDuckdb(folder), findRipgrep()];
  let fileCount = 0;
  const newPath = () => `${folder}/${fileCount++}.json`;
  const job = (command: string[]): Job => ({ command, output: newPath() });

  function generate(shape: Shape) {
    const path = newPath();
    writeWorkload(path, bytes, shape);
    return path;
  }

  const workloads = Object.entries(WORKLOADS).map(([label, shape]) => {
    const path = generate(shape);
    const isWrapped = shape.layout === "wrapped";
    const hasOnlyNames = !isWrapped &&
      (shape.animals ?? "cyrillic") === "cyrillic";
    const wrapper = isWrapped ? ["--root=data", "--keep-shape"] : [];
    const contests = (["filter", "count"] as const).map((task): Contest => ({
      ours: job(animals(path, FLAGS[task], ...JSON_OUT, ...wrapper)),
      jq: jq && job(jq.command(task, path, isWrapped ? ".data" : ".")),
      duckdb: duckdb && hasOnlyNames
        ? job(duckdb.command(task, path))
        : undefined,
    }));
    return { label, path, contests };
  });

  const log = newPath();
  writeLog(log, bytes);
  const logTasks = Object.entries(LOG_TASKS).map(
    ([label, task]) => {
      const contest: Contest = {
        ours: job(animals(log, ...task.flags)),
        jq: jq && job(jq.run(...task.jq, log)),
        ripgrep: ripgrep && task.ripgrep
          ? job(ripgrep.run(task.ripgrep, log))
          : undefined,
      };
      return { label, contest };
    },
  );
  const logContests = logTasks.map(({ contest }) => contest);

  const [{ path, contests: [plain] }] = workloads;
  const filter = (file: string, ...flags: string[]) =>
    job(animals(file, FLAGS.filter, ...flags));
  const ndjson = filter(generate({ layout: "ndjson" }), ...JSON_OUT);
  const longPath = generate({ repeats: REPEATS });
  const long = filter(longPath, ...JSON_OUT);
  const longWrapped = filter(
    generate({ repeats: REPEATS, layout: "wrapped" }),
    "--root=data",
    ...JSON_OUT,
  );
  const otherKeys = generate({ layout: "wrapped", hasOtherKeys: true });
  const group: Contest = {
    ours: job(animals(path, FLAGS.group, ...JSON_OUT)),
    jq: jq && job(jq.command("group", path)),
    duckdb: duckdb && job(duckdb.command("group", path)),
  };
  const groupBySql = job(animals(path, GROUP_BY_SQL, ...JSON_OUT));
  const numbersPath = newPath();
  writeNumbers(numbersPath, NUMBERS_SHARE * bytes);
  const numbers: Contest = {
    ours: job(animals(numbersPath, "--root=data", "--keep-shape", "--compact")),
    jq: jq && job(jq.run(".", numbersPath)),
  };
  const mapPath = newPath();
  writeMap(mapPath, bytes);
  const byLevel = [mapPath, "--count-by=level", ...JSON_OUT];
  const map: Contest = {
    ours: job(animals(...byLevel)),
    jq: jq && job(jq.run(COUNT_BY_LEVEL, mapPath)),
  };
  const others: Record<string, Job | undefined> = {
    "filter with `-i`": filter(path, "-i", ...JSON_OUT),
    "filter with `-E`": filter(path, "-E", ...JSON_OUT),
    "filter with `-v`, which prints nearly all": filter(
      path,
      "-v",
      ...JSON_OUT,
    ),
    "filter under other keys, guessed": filter(otherKeys, ...JSON_OUT),
    "the same with its flags given": filter(
      otherKeys,
      ...JSON_OUT,
      ...OTHER_KEYS,
    ),
    "filter to a tree": filter(path, "--format=tree"),
    "filter to a tree in color": filter(
      path,
      "--format=tree",
      "--color=always",
    ),
    "filter NDJSON": ndjson,
    [`filter ${REPEATS} times the input`]: long,
    "the same in a wrapper": longWrapped,
    "count to indented js": job(animals(path, FLAGS.count)),
    "count one record that holds it all": job(
      animals(generate({ layout: "oneRecord" }), FLAGS.count, ...JSON_OUT),
    ),
    "`--pick=name` to CSV": job(animals(path, "--pick=name", "--format=csv")),
    "the same with `-r`": job(animals(path, "--pick=name", "-r")),
    "`--count-by=name`": group.ours,
    "the same in DuckDB": group.duckdb,
    "the same in jq": group.jq,
    "the same with `--sql`": groupBySql,
    [`\`--count-by=name\` on ${REPEATS} times the input`]: job(
      animals(longPath, FLAGS.group),
    ),
    "`--count-by=level` on a map, guessed": map.ours,
    "the same with `--root` and `--children`": job(
      animals(...byLevel, "--root=*", "--children="),
    ),
    "the same with jq's `group_by`": map.jq,
    "keep a wrapper of one-digit numbers": numbers.ours,
    "the same with `jq -c .`": numbers.jq,
  };

  const contests = workloads.flatMap((each) => each.contests);
  const repeats = new Map([[ndjson, 1], [long, REPEATS], [
    longWrapped,
    REPEATS,
  ]]);

  /** The jobs whose output is not the value that another's is. */
  function wrongJobs(): Job[] {
    return [
      ...contests.flatMap((each) => disagreeing(each, valueDigest)),
      ...[...logContests, numbers].flatMap((each) =>
        disagreeing(each, byteDigest)
      ),
      ...[group, { ...group, ours: groupBySql }, map].flatMap((each) =>
        disagreeing(each, rowsDigest)
      ),
    ].concat(
      [...repeats.keys()].filter((each) =>
        !isRepetition(each.output, plain.ours.output, repeats.get(each)!)
      ),
    );
  }

  const jobs = [
    ...[...contests, ...logContests].flatMap(Object.values),
    ...Object.values(others),
  ];
  return {
    versions: [jq?.version, duckdb?.version, ripgrep?.version].filter(Boolean),
    jobs: [...new Set<Job>(jobs.filter(Boolean))],
    workloads,
    logTasks,
    others,
    wrongJobs,
  };
}

/** The peers whose output is not what ours is. */
function disagreeing(
  { ours, ...peers }: Contest,
  digest: (path: string) => string,
): Job[] {
  const expected = digest(ours.output);
  return Object.values(peers).filter((peer) =>
    peer && digest(peer.output) !== expected
  );
}
