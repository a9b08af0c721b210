// Seeded inputs that are no tree of countries, so that their flags are guessed.
import { Random } from "../support/random.ts";
import { writeValues } from "./write_values.ts";

const SEED = 2026;
const START = Date.UTC(2026, 0, 1);
const SERVICES = ["gateway", "billing", "search", "accounts", "mail"];
const EVENTS = [
  "request served",
  "cache missed",
  "job queued",
  "token renewed",
];
const TAGS = ["eu", "us", "beta", "mobile", "batch"];
const WORDS = "river café größe город λιμάνι 東京 서울 مدينة नदी 🦒".split(" ");
const WIDE_FIELDS = 40;

/**
 * Lines of some 200 bytes, each with an object and a list of up to four tags, and
 * some with further keys. 0.8% have a timeout, and 2% are errors.
 */
export function writeLog(path: string, bytes: number) {
  const random = new Random(SEED);
  let time = START;

  writeValues(path, bytes, ["", "\n", "\n"], () => {
    time += random.integer(0, 200);
    const event = random.chance(0.008)
      ? "upstream timeout"
      : random.pick(EVENTS);
    return JSON.stringify({
      ts: new Date(time).toISOString(),
      level: random.chance(0.02) ? "error" : "info",
      service: random.pick(SERVICES),
      msg: `${event} for user ${random.integer(1, 1e6)}`,
      http: {
        status: random.pick([200, 200, 204, 404, 500]),
        path: `/orders/${random.integer(1, 999)}`,
        ms: random.integer(1, 2000),
      },
      tags: random.list(0, 4, () => random.pick(TAGS)),
      ...random.chance(0.5) &&
        { trace: random.integer(0, 2 ** 48).toString(16) },
      ...random.chance(0.1) && { retries: random.integer(1, 5) },
      ...random.chance(0.05) && { cached: true },
    });
  });
}

/** Records such as `{"id":1,"name":"n1x"}`, in a wrapper. */
export function writeTinyRecords(path: string, bytes: number) {
  let id = 0;
  const layout = ['{"count":0,"items":[', ",", "]}"];
  writeValues(path, bytes, layout, () => `{"id":${++id},"name":"n${id}x"}`);
}

/** A report with a single run, which holds all the results. */
export function writeOneRun(path: string, bytes: number) {
  const random = new Random(SEED);
  const layout = ['{"runs":[{"tool":"lint","results":[', ",", "]}]}"];
  writeValues(path, bytes, layout, () =>
    JSON.stringify({
      rule: `R${random.integer(1, 300)}`,
      message: { text: random.pick(EVENTS) },
      places: random.list(1, 3, () => ({ line: random.integer(1, 999) })),
    }));
}

/** An indented list of records with many fields. 1% have `zebra` in the name. */
export function writeWideRecords(path: string, bytes: number) {
  const random = new Random(SEED);
  const text = () => random.list(1, 6, () => random.pick(WORDS)).join(" ");
  let id = 0;

  writeValues(path, bytes, ["[\n", ",\n", "\n]\n"], () => {
    const fields = Array.from({ length: WIDE_FIELDS }, (_, index) => [
      `field${index}`,
      index % 4 === 0 ? random.integer(0, 1e6) / 100 : text(),
    ]);
    const name = text() + (random.chance(0.01) ? " zebra" : "");
    const record = { id: ++id, name, ...Object.fromEntries(fields) };
    return JSON.stringify(record, null, 2);
  });
}
