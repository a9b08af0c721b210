import { assertEquals } from "../support/assert.ts";
import { lines, warningsOf } from "../support/command.ts";

const LOG = lines(
  '[web] {"msg":"up","level":"info"}',
  '[worker] {"msg":"job taken","level":"info"}',
  '\x1b[36m[job]\x1b[0m {"msg":"job done","level":"info"}',
  '[worker] {"msg":"idle","level":"info"}',
);

Deno.test("warns once of a pattern in the prefix of a record that does not match", async () => {
  assertEquals(await warningsOf(LOG, "--lines", "--filter=worker"), [
    "line 2 of in.json has the pattern, but before its object, which is all that is searched\n" +
    "try grep, to search whole lines",
  ]);
});

Deno.test("warns of a pattern in a skipped line", async () => {
  const log = lines("starting", '{"msg":"up"}', "panic: nil map");

  assertEquals(await warningsOf(log, "--lines", "--filter=panic"), [
    "skipped 2 lines with no JSON record; the first is line 1 of in.json",
    "line 3 of in.json has the pattern, but it was skipped\n" +
    "try grep, to search whole lines",
  ]);
});

const NO_MISSES = {
  "its record matches too": ["--filter=job"],
  "its record fails a condition": ["--filter=worker", "--where=level=error"],
  "it is only in a color code": ["--filter=36m"],
};

for (const [reason, args] of Object.entries(NO_MISSES)) {
  Deno.test(`says nothing of a pattern in a prefix if ${reason}`, async () => {
    assertEquals(await warningsOf(LOG, "--lines", ...args), []);
  });
}
