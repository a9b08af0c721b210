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

/** What is run on the log: our flags, and the program for jq. */
export const LOG_TASKS: Record<string, [flags: string[], jq: string]> = {
  "filter, with the flags given": [[...FLAT, "--filter=timeout"], BY_MESSAGE],
  "filter, guessed": [["--filter=timeout"], BY_MESSAGE],
  "filter by a value that is no name, guessed": [
    ["--filter=billing"],
    'select(.service | contains("billing"))',
  ],
  "two conditions, with the flags given": [
    [...FLAT, "--where=level=error", "--where=ms>1000"],
    'select(.level == "error" and .ms > 1000)',
  ],
};

/** Writes about `bytes` of a seeded log, in flat lines of some 150 bytes. */
export function writeLog(path: string, bytes: number) {
  const random = new Random(SEED);
  let time = START;

  function line() {
    time += random.integer(0, 200);
    const event = random.chance(0.01)
      ? "upstream timeout"
      : random.pick(EVENTS);
    return JSON.stringify({
      ts: new Date(time).toISOString(),
      level: random.chance(0.05) ? "error" : "info",
      service: random.pick(SERVICES),
      msg: `${event} for user ${random.integer(1, 1e6)}`,
      status: random.pick([200, 200, 204, 404, 500]),
      ms: random.integer(1, 2000),
      trace: random.integer(0, 2 ** 48).toString(16),
    }) + "\n";
  }

  Deno.writeTextFileSync(path, "");
  for (let written = 0; written < bytes;) {
    const text = Array.from({ length: LINES_PER_WRITE }, line).join("");
    Deno.writeTextFileSync(path, text, { append: true });
    written += text.length;
  }
}
