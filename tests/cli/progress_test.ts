import { ProgressLine } from "../../lib/cli/progress_line.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animals } from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";

/** What is written for updates at these times, and for the final clearing. */
function writesOf(...updates: [ms: number, bytes: number, total?: number][]) {
  const writes: string[] = [];
  let now = 0;
  const progress = new ProgressLine((text) => writes.push(text), () => now);
  for (const [ms, bytes, total] of updates) {
    now = ms;
    progress.update(bytes, total);
  }
  progress.clear();
  return writes;
}

Deno.test("shows nothing in the first second", () => {
  assertEquals(writesOf([999, 5e6]), []);
});

Deno.test("shows bytes, percent and rate, and then clears the line", () => {
  assertEquals(writesOf([2000, 50e6, 200e6]), [
    "\r50.0 MB (25%), 25.0 MB/s",
    "\r                        \r",
  ]);
});

Deno.test("shows no percent for a pipe, and redraws sparingly", () => {
  assertEquals(writesOf([1000, 500], [1001, 600], [4000, 2e9]), [
    "\r0.5 kB, 0.5 kB/s",
    "\r2.00 GB, 500.0 MB/s",
    "\r                   \r",
  ]);
});

Deno.test("covers a longer line with spaces", () => {
  assertEquals(
    writesOf([1000, 500e6], [500_000, 1e9])[1],
    "\r1.00 GB, 2.0 MB/s   ",
  );
});

largeTest(
  "shows progress beside a total on the terminal, but not beside records",
  async () => {
    async function* slowLog() {
      yield '{"n":1}\n';
      await new Promise((resolve) => setTimeout(resolve, 1100));
      yield '{"n":2}\n';
    }
    const run = (flag: string) =>
      animals(["-", "--children=", flag], {
        stdin: slowLog(),
        terminals: ["stdout", "stderr"],
      });

    const [total, records] = await Promise.all([run("--total"), run("--json")]);

    assertMatch(total.stderr, /^\r0\.0 kB, .*\r +\r$/);
    assertEquals(records.stderr, "");
  },
);
