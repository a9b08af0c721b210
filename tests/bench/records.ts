import { Random } from "../support/random.ts";

const SEED = 2026;
const START = Date.UTC(2026, 0, 1);
const LINES_PER_WRITE = 10_000;
const SERVICES = ["gateway", "billing", "search", "accounts", "mail"];
const EVENTS = [
  "request served",
  "cache missed",
  "job queued",
  "token renewed",
];

const FLAT = ["--children=", "--name=msg", "--keep-shape"];
const BY_MESSAGE = 'select(.msg | contains("timeout"))';
const BY_LEVEL = 'select(.level == "error")';
const BY_TIME = "select(.ms > 1990)";

/** One task on the log: our flags, and the arguments of the peers. */
interface LogTask {
  flags: string[];
  jq: string[];
  /** ripgrep only finds text, which is as fast as any tool could be. */
  ripgrep?: string;
}

/** jq's way to pass over bad lines. */
function tolerating(program: string) {
  return ["-R", `fromjson? | ${program}`];
}

export const LOG_TASKS: Record<string, LogTask> = {
  "filter, with the flags given": {
    flags: [...FLAT, "--filter=timeout"],
    jq: [BY_MESSAGE],
  },
  "filter, guessed": { flags: ["--filter=timeout"], jq: [BY_MESSAGE] },
  "filter by a value that is no name, guessed": {
    flags: ["--filter=billing"],
    jq: ['select(.service | contains("billing"))'],
  },
  "two conditions, with the flags given": {
    flags: [...FLAT, "--where=level=error", "--where=ms>1000"],
    jq: ['select(.level == "error" and .ms > 1000)'],
  },
  "`--pick=ts,msg`, with the flags given": {
    flags: [...FLAT, "--pick=ts,msg"],
    jq: ["{ts, msg}"],
  },
  "`--pick=ts,msg`, guessed": { flags: ["--pick=ts,msg"], jq: ["{ts, msg}"] },
  "`--lines --filter=timeout`": {
    flags: ["--lines", "--filter=timeout"],
    jq: tolerating(BY_MESSAGE),
    ripgrep: "timeout",
  },
  "`--lines --where=level=error`": {
    flags: ["--lines", "--where=level=error"],
    jq: tolerating(BY_LEVEL),
    ripgrep: '"level":"error"',
  },
  "`--lines --where='ms>1990'`, with no text to seek": {
    flags: ["--lines", "--where=ms>1990"],
    jq: tolerating(BY_TIME),
  },
  "the same without `--lines`": { flags: ["--where=ms>1990"], jq: [BY_TIME] },
};

/** Writes about `bytes` of a seeded log, in flat lines of some 150 bytes. */
export function writeLog(path: string, bytes: number) {
  const nextLine = lineMaker();
  Deno.writeTextFileSync(path, "");
  appendUpTo(bytes, path, () => `${nextLine()}\n`);
}

/** Writes the same records as one object, with a key for each. */
export function writeMap(path: string, bytes: number) {
  const nextLine = lineMaker();
  let id = 0;
  const nextEntry = () => `"event${id++}":${nextLine()}`;
  Deno.writeTextFileSync(path, `{${nextEntry()}`);
  appendUpTo(bytes, path, () => `,${nextEntry()}`);
  Deno.writeTextFileSync(path, "}", { append: true });
}

function appendUpTo(bytes: number, path: string, next: () => string) {
  for (let written = 0; written < bytes;) {
    const text = Array.from({ length: LINES_PER_WRITE }, next).join("");
    Deno.writeTextFileSync(path, text, { append: true });
    written += text.length;
  }
}

function lineMaker() {
  const random = new Random(SEED);
  let time = START;

  return () => {
    time += random.integer(0, 200);
    const event = random.chance(0.008)
      ? "upstream timeout"
      : random.pick(EVENTS);
    return JSON.stringify({
      ts: new Date(time).toISOString(),
      level: random.chance(0.02) ? "error" : "info",
      service: random.pick(SERVICES),
      msg: `${event} for user ${random.integer(1, 1e6)}`,
      status: random.pick([200, 200, 204, 404, 500]),
      ms: random.integer(1, 2000),
      trace: random.integer(0, 2 ** 48).toString(16),
    });
  };
}
