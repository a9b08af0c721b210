// A lone object that has the tested fields is itself what is asked about.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animals, animalsOn, totalOf, warningsOf } from "../support/command.ts";
import { named } from "../support/trees.ts";

const PULL = { isDraft: false, labels: named("name", "deploy", "docs") };
const HEALTH = { status: "ok", checks: [{ name: "db", status: "slow" }] };

async function answerTo(input: object, ...args: string[]) {
  const { code, stderr } = await animalsOn(input, "-q", ...args);
  assertEquals(stderr, "");
  return code === 0;
}

Deno.test("answers -q by a field of the document", async () => {
  assertEquals(await answerTo(PULL, "--where=isDraft=false"), true);
  assertEquals(await answerTo(PULL, "--where=isDraft=true"), false);
  assertEquals(await answerTo(PULL, "--where=isDraft=false", "-v"), false);
  assertEquals(await answerTo(PULL, "--field=isDraft", "--filter=false"), true);
});

Deno.test("asks the one object at a given root too", async () => {
  const flags = ["--root=data", "--where=isDraft=false"];

  assertEquals(await answerTo({ data: PULL }, ...flags), true);
});

Deno.test("prints a document that matches whole, and counts it once", async () => {
  const { stdout } = await animalsOn(PULL, "--where=isDraft=false");

  assertEquals(JSON.parse(stdout), PULL);
  assertEquals(await totalOf(PULL, "--where=isDraft=false"), 1);
});

Deno.test("asks the document for a path through a list only under -q", async () => {
  const condition = "--where=labels.name=deploy";

  assertEquals(await answerTo(PULL, condition), true);
  assertEquals(await warningsOf(PULL, condition), [
    'no node has the field "labels.name"; try name',
  ]);
});

Deno.test("asks the list for a field that both have, with or without -q", async () => {
  const printed = await animalsOn(HEALTH, "--where=status=ok");
  const asked = await animalsOn(HEALTH, "--where=status=ok", "-q");

  assertEquals(JSON.parse(printed.stdout), { status: "ok", checks: [] });
  assertEquals(asked.code, 1);
  assertMatch(asked.stderr, /itself matches[^]*try --root=\. /);
});

const REPLY = { error: null, items: named("name", "Ash", "Elm", "Oak") };

Deno.test("does not take a null in the wrapper for a field of the document", async () => {
  const { stdout } = await animalsOn(REPLY, "--where=error");

  assertEquals(JSON.parse(stdout), { error: null, items: [] });
  assertEquals(await totalOf(REPLY, "-v", "--where=error"), 3);
  assertEquals(await totalOf(REPLY, "-v", "--where=error!=null"), 3);
});

Deno.test("asks the document about a null if the condition asks for null", async () => {
  assertEquals(await answerTo(REPLY, "--where=error=null"), true);
});

Deno.test("asks an object that has no list about its null", async () => {
  const input = { error: null, data: { id: 1, size: 2 } };

  assertEquals(await totalOf(input, "-v", "--where=error"), 1);
});

Deno.test("asks it only if it has all the tested fields, and its list has not", async () => {
  const flags = ["--where=status=ok", "--where=isUp=true"];
  const { checks } = HEALTH;
  const asked = await animalsOn({ ...HEALTH, isUp: true }, ...flags);
  const pruned = await animalsOn({ isUp: true, checks }, ...flags);

  assertEquals(JSON.parse(asked.stdout), { ...HEALTH, isUp: true });
  assertEquals(JSON.parse(pruned.stdout), { isUp: true, checks: [] });
});

Deno.test("does not take the path . for a field of the document", async () => {
  const { stdout } = await animalsOn({ a: { b: 1 } }, "--where=.=2");

  assertEquals(JSON.parse(stdout), {});
});

Deno.test("goes on with the list of a document that is larger than the sample", async () => {
  const checks = [...Array(20).fill(HEALTH.checks[0]), { status: "down" }];
  const run = await animals(["a", "-q", "--where=status=down"], {
    files: { a: JSON.stringify({ status: "ok", checks }) },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 30 },
  });

  assertEquals(run.code, 0);
});
