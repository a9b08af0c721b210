// If the document is one object that has the tested fields, the guess tests
// that object itself, rather than the items of a list inside it.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animals, animalsOn, totalOf, warningsOf } from "../support/command.ts";
import { named } from "../support/trees.ts";

const PULL_REQUEST = {
  isDraft: false,
  labels: named("name", "deploy", "docs"),
};
const HEALTH = { status: "ok", checks: [{ name: "db", status: "slow" }] };

/** Whether a run with `-q` exits with 0. The run must not warn. */
async function quietAnswerOf(input: object, ...args: string[]) {
  const { code, stderr } = await animalsOn(input, "-q", ...args);
  assertEquals(stderr, "");
  return code === 0;
}

Deno.test("-q tests a field of the top object itself", async () => {
  assertEquals(
    await quietAnswerOf(PULL_REQUEST, "--where=isDraft=false"),
    true,
  );
  assertEquals(
    await quietAnswerOf(PULL_REQUEST, "--where=isDraft=true"),
    false,
  );
  assertEquals(
    await quietAnswerOf(PULL_REQUEST, "--where=isDraft=false", "-v"),
    false,
  );
  assertEquals(
    await quietAnswerOf(PULL_REQUEST, "--field=isDraft", "--filter=false"),
    true,
  );
});

Deno.test("-q tests a field of the single object at a given --root", async () => {
  const flags = ["--root=data", "--where=isDraft=false"];

  assertEquals(await quietAnswerOf({ data: PULL_REQUEST }, ...flags), true);
});

Deno.test("prints all of a document whose own field matches, and counts it once", async () => {
  const { stdout } = await animalsOn(PULL_REQUEST, "--where=isDraft=false");

  assertEquals(JSON.parse(stdout), PULL_REQUEST);
  assertEquals(await totalOf(PULL_REQUEST, "--where=isDraft=false"), 1);
});

Deno.test("tests a path through a list on the document only with -q", async () => {
  const condition = "--where=labels.name=deploy";

  assertEquals(await quietAnswerOf(PULL_REQUEST, condition), true);
  assertEquals(await warningsOf(PULL_REQUEST, condition), [
    'no node has the field "labels.name"\ntry the path name',
  ]);
});

Deno.test("tests the list's items if they share the field with the document, even with -q", async () => {
  const printed = await animalsOn(HEALTH, "--where=status=ok");
  const quiet = await animalsOn(HEALTH, "--where=status=ok", "-q");

  assertEquals(JSON.parse(printed.stdout), { status: "ok", checks: [] });
  assertEquals(quiet.code, 1);
  assertMatch(quiet.stderr, /itself matches[^]*try --each=\. /);
});

const REPLY = { error: null, items: named("name", "Ash", "Elm", "Oak") };

Deno.test("tests the list's items if the document's own field is null", async () => {
  const { stdout } = await animalsOn(REPLY, "--where=error");

  assertEquals(JSON.parse(stdout), { error: null, items: [] });
  assertEquals(await totalOf(REPLY, "-v", "--where=error"), 3);
  assertEquals(await totalOf(REPLY, "-v", "--where=error!=null"), 3);
});

Deno.test("tests the document's null field if the condition compares with null", async () => {
  assertEquals(await quietAnswerOf(REPLY, "--where=error=null"), true);
});

Deno.test("tests the document's null field if the document has no list", async () => {
  const input = { error: null, data: { id: 1, size: 2 } };

  assertEquals(await totalOf(input, "-v", "--where=error"), 1);
});

Deno.test("tests the document only if it has all the tested fields and its list does not", async () => {
  const flags = ["--where=status=ok", "--where=isUp=true"];
  const { checks } = HEALTH;
  const whole = await animalsOn({ ...HEALTH, isUp: true }, ...flags);
  const pruned = await animalsOn({ isUp: true, checks }, ...flags);

  assertEquals(JSON.parse(whole.stdout), { ...HEALTH, isUp: true });
  assertEquals(JSON.parse(pruned.stdout), { isUp: true, checks: [] });
});

Deno.test("does not treat the path . as a field of the document", async () => {
  const { stdout } = await animalsOn({ a: { b: 1 } }, "--where=.=2");

  assertEquals(JSON.parse(stdout), {});
});

Deno.test("tests the list's items to the end in a document larger than the sample", async () => {
  const checks = [...Array(20).fill(HEALTH.checks[0]), { status: "down" }];
  const run = await animals(["a", "-q", "--where=status=down"], {
    files: { a: JSON.stringify({ status: "ok", checks }) },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 30 },
  });

  assertEquals(run.code, 0);
});
