// Where the user may have meant other objects, the advice is their path for --each.
import { follow } from "../support/advice.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, lines, warningsOf } from "../support/command.ts";
import { API, FUNCTIONS_BY_FILE, PLAN } from "../support/reports.ts";
import { JOBS, named } from "../support/trees.ts";

/** All the lines of advice of a run, each without its `try`. */
async function adviceOf(input: object, ...args: string[]) {
  const { stderr } = await animalsOn(input, ...args);
  return stderr.match(/(?<=^try ).*/gm)?.slice() ?? [];
}

Deno.test("gives each path that fits with its number of items, the likeliest first", async () => {
  const input = {
    jobs: [{
      name: "build",
      ok: true,
      steps: [{ name: "a", ok: true }, { name: "b", ok: false }],
    }],
  };

  assertEquals(await adviceOf(input, "--count-by=ok"), [
    "--each=jobs  # 1 item",
    "--each=jobs.steps  # 2 items",
  ]);
});

Deno.test("gives at most three paths", async () => {
  const input = {
    name: "x",
    a: { id: 1 },
    b: { id: 1 },
    c: { id: 1 },
    d: { id: 1 },
    rows: named("name", "a"),
  };

  assertEquals(
    (await adviceOf(input, "--root=rows", "--children=", "--where=id=1", "-q"))
      .length,
    3,
  );
});

Deno.test("advises a * for a map, and names none of its entries", async () => {
  assertEquals(await adviceOf(API, "--where=id=listTags", "--total"), [
    "'--each=paths.*.*'  # 3 items",
  ]);
});

Deno.test("advises a * for @key on a map of lists", async () => {
  const { advised, after } = await follow(FUNCTIONS_BY_FILE, [
    "--where=score>5",
    "--pick=@key,name",
    "-r",
  ]);

  assertEquals([advised, after], [["--each=*"], lines("src/a.py\tf")]);
});

Deno.test("says to remove the tree flags that were given", async () => {
  assertEquals(
    await adviceOf(JOBS, "--root=.", "--children=", "--where=conclusion", "-q"),
    [
      "the path jobs.conclusion",
      "--each=jobs.steps  # 4 items; remove --root and --children",
      "--each=jobs  # 3 items; remove --root and --children",
    ],
  );
});

Deno.test("keeps to --children for pruning a tree of any depth", async () => {
  const folder = { name: "src", size: 9, in: [{ name: "a", size: 4, in: [] }] };

  assertMatch(
    (await adviceOf([folder], "-v", "--where=size>8"))[0],
    /^--children=in /,
  );
});

const SLOW_STEPS = ["--where=ms>500", "--pick=type,ms", "-r"];

Deno.test("warns of a listed row that fails the condition, also if the flags are given", async () => {
  const { message, before, after } = await follow([PLAN], [
    "--children=plans",
    "--any-level",
    ...SLOW_STEPS,
  ]);

  assertEquals(
    message,
    "a row was listed although its own ms does not match, because a node above it does",
  );
  assertEquals([before, after], [
    lines("Scan\t1"),
    lines("Limit\t950", "Sort\t900"),
  ]);
});

Deno.test("does not warn of a listed row that lacks the tested field", async () => {
  const input = [{ type: "Sort", ms: 900, plans: [{ type: "Scan" }] }];

  assertEquals(
    await warningsOf(input, "--children=plans", "--any-level", ...SLOW_STEPS),
    [],
  );
});

Deno.test("does not warn of a record that is listed for a match inside it", async () => {
  assertEquals(
    await warningsOf(
      [PLAN],
      "--children=plans",
      "--rows=records",
      "--where=ms=1",
      "--pick=type",
      "-r",
    ),
    [],
  );
});

/** The remark on where the rows are, of a run that `--strict` must not fail. */
async function remarkOf(input: object, ...args: string[]) {
  const { code, stderr } = await animalsOn(input, ...args, "--strict");
  assertEquals(code, 0, stderr);
  return /^animals: (rows: .*)/m.exec(stderr)?.[1];
}

const CHANGES = {
  before: [{ type: "vm" }],
  after: [{ type: "vm" }, { type: "db" }],
};

Deno.test("remarks on guessed rows from several paths, which is no warning", async () => {
  assertEquals(
    await remarkOf(CHANGES, "--count-by=type"),
    "rows: 2 at after, 1 at before",
  );
  assertEquals(
    await remarkOf(CHANGES, "--where=type=db", "--total"),
    "rows: 1 at after, 0 at before",
  );
});

Deno.test("makes no remark under -q, or if the flags are given", async () => {
  assertEquals(await remarkOf(CHANGES, "--where=type=vm", "-q"), undefined);
  assertEquals(
    await remarkOf(
      CHANGES,
      "--root=before",
      "--root=after",
      "--children=",
      "--total",
    ),
    undefined,
  );
});

Deno.test("counts all depths of a repeated key as one path", async () => {
  const suite = (...suites: object[]) => ({
    title: "s",
    suites,
    tests: [{ title: "t", ok: true }],
  });

  assertEquals(
    await remarkOf([suite(suite(suite()))], "--count-by=ok"),
    undefined,
  );
});

Deno.test("says that a path runs into a string that holds JSON", async () => {
  const [warning] = await warningsOf(
    [{ text: '{"level":3}' }],
    "--where=text.level=3",
  );

  assertMatch(warning, /as text is a string that holds JSON\ntry .*recipe/);
});
