// A guessed number says what it counted, where other objects would have served.
import { follow } from "../support/advice.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, lines, warningsOf } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import {
  country,
  JOBS,
  named,
  ORDERS,
  person,
  STAFF,
} from "../support/trees.ts";

const AS_CSV = "--format=csv";

function csv(...rows: string[]) {
  return rows.map((row) => `${row}\r\n`).join("");
}

Deno.test("names both levels that have the field, and leads to the records", async () => {
  for (const input of [JOBS, { name: "CI", ...JOBS }]) {
    const { message, advised, after } = await follow(input, [
      "--count-by=conclusion",
      AS_CSV,
    ]);

    assertMatch(message, /counted steps, but jobs have conclusion/);
    assertEquals(advised, ["--rows=records"]);
    assertEquals(
      after,
      csv("conclusion,count", "success,1", "failure,1", "skipped,1"),
    );
  }
});

Deno.test("gives the number of records beside a bare total", async () => {
  for (const input of [{ orders: ORDERS }, { name: "Shop", orders: ORDERS }]) {
    const { message, before, after } = await follow(input, ["--total"]);

    assertMatch(message, /counted items, but not orders.*\b2\b/);
    assertEquals([before, after], [lines("3"), lines("2")]);
  }
});

Deno.test("leads to every node where the parents are of the rows' kind", async () => {
  for (const input of [STAFF, [STAFF]]) {
    const { advised, after } = await follow(input, ["--count-by=dept", AS_CSV]);

    assertEquals(advised, ["--rows=nodes"]);
    assertEquals(after, csv("dept,count", "eng,2", "ops,1"));
    assertEquals((await follow(input, ["--total"])).after, lines("3"));
  }
});

Deno.test("leads to every node where a match has matches below it", async () => {
  const { before, after } = await follow([STAFF], [
    "--where=dept=eng",
    "--total",
  ]);

  assertEquals([before, after], [lines("1"), lines("2")]);
  assertEquals(await warningsOf([STAFF], "--filter=Ann", "--total"), []);
});

Deno.test("leads to a level between the records and the rows", async () => {
  const runs = [{ name: "nightly", ...JOBS }];
  const { message, after } = await follow(runs, [
    "--where=conclusion=success",
    "--total",
  ]);

  assertMatch(message, /steps, but jobs/);
  assertEquals(after, lines("1"));
});

Deno.test("minds only the parents that meet the conditions", async () => {
  assertEquals(await warningsOf(ORDERS, "--where=id>10", "--total"), []);
  assertEquals(
    await warningsOf(ORDERS, "--where=id<12", "--total", "-v", "--any-level"),
    [],
  );
  assertEquals(
    (await warningsOf(ORDERS, "--where=id>10", "--total", "-v")).length,
    1,
  );
});

const ACTIVE = ["x", "y"].map((role) => ({
  name: "Ann",
  role,
  age: 1,
  city: "Ash",
}));

Deno.test("leads to another list of the wrapper that has the field", async () => {
  const input = { active: ACTIVE, invited: [{ email: "c", role: "z" }] };
  const { message, after } = await follow(input, ["--pick=role", AS_CSV]);

  assertMatch(message, /listed active, but invited have role/);
  assertEquals(after, csv("role", "z"));
  assertEquals(await warningsOf(input, "--count-by=age"), []);
});

Deno.test("tells of a list in the document's own fields, and of the parents too", async () => {
  const input = {
    name: "Shop",
    tags: [{ id: 1, dept: "x" }],
    reports: [STAFF],
  };
  const warnings = await warningsOf(input, "--count-by=dept");

  assertEquals(warnings.map((each) => each.split("; try ")[1]).sort(), [
    "--root=tags",
    "--rows=nodes",
  ]);
});

Deno.test("leads to each kind in a top node that is under a root", async () => {
  const dirs = [{ files: named("path", "b", "c") }];
  const values = { dirs, files: named("path", "a") };
  const withLinks = { ...values, links: [{ to: 1 }, { to: 2 }] };

  assertEquals((await follow({ values }, ["--total"])).after, lines("1"));
  assertEquals(
    (await follow({ values: withLinks }, ["--total"])).after,
    lines("2"),
  );
});

Deno.test("takes any other list of objects, but no plain object, for a rival of a bare total", async () => {
  const [warning] = await warningsOf(
    { active: ACTIVE, log: [{ at: 1 }] },
    "--total",
  );

  assertMatch(warning, /active, but not log/);
  assertEquals(
    await warningsOf(
      { active: ACTIVE, meta: { page: 1 }, ids: [1] },
      "--total",
    ),
    [],
  );
});

Deno.test("leads to a list beside the children, in one warning", async () => {
  const tests = ["failed", "passed", "failed"].map((state) => ({
    title: "adds an item",
    state,
    ms: 1,
  }));
  const input = [{
    title: "cart",
    tests,
    hooks: [{ title: "setup", state: "failed" }],
  }];
  const args = ["--where=state=failed", "--pick=title", AS_CSV];
  const { message, after } = await follow(input, args);

  assertMatch(message, /tests, but hooks/);
  assertEquals(after, csv("title", "setup"));
  assertEquals((await warningsOf(input, ...args)).length, 1);
});

Deno.test("does not warn about a plain object inside a row, or a list under a bare total", async () => {
  const [ann] = ACTIVE;
  const input = [{ ...ann, boss: { role: "y" }, tags: [{ id: "z" }] }];

  assertEquals(await warningsOf(input, "--count-by=role"), []);
  assertEquals(await warningsOf(input, "--total"), []);
});

Deno.test("advises counting a flat object once, and not by its keys", async () => {
  const { advised, before, after } = await follow({ level: "info", ms: 3 }, [
    "--total",
  ]);

  assertEquals(advised, ["--rows=records"]);
  assertEquals([before, after], [lines("2"), lines("1")]);
});

Deno.test("does not doubt a bare total for the document around its rows", async () => {
  const menu = { name: "Menu", items: named("name", "Open", "Save") };

  assertEquals(await warningsOf(menu, "--total"), []);
});

Deno.test("does not doubt the default tree, or a level that was chosen", async () => {
  const zoo = [country("Norland", person("Cy", "Oryx"))];
  const films = [{ title: "Dunes", cast: ["Ann Lee", "Bob Ray"] }];

  assertEquals(await warningsOf(zoo, "--total"), []);
  assertEquals(await warningsOf(ORDERS, "--total", "--children=items"), []);
  assertEquals(await warningsOf(ORDERS, "--total", "--rows=leaves"), []);
  assertEquals(await warningsOf(ORDERS, "--pick=name", "-L1", AS_CSV), []);
  assertEquals(
    await warningsOf({ a: ACTIVE, b: ORDERS }, "--total", "--root=a"),
    [],
  );
  assertEquals(await warningsOf(films, "--count-by=."), []);
});

const SHARED_KEYS = ["id", "type", "status"];

/** A tree of two or three levels, and the nodes of each level. */
function randomLevels(random: Random) {
  const lists = random.pick([["items"], ["items", "parts"]]);
  const keys = [0, 1, 2].map(() =>
    SHARED_KEYS.filter(() => random.chance(0.5))
  );
  const levels: Record<string, unknown>[][] = [[], [], []];

  function node(depth: number): object {
    const fields = Object.fromEntries(
      keys[depth].map((key) => [key, random.pick("ab")]),
    );
    levels[depth].push(fields);
    // The first node of a level has children, so that every level is there.
    const least = levels[depth].length === 1 ? 1 : 0;
    const children = depth < lists.length &&
      { [lists[depth]]: random.list(least, 3, () => node(depth + 1)) };
    return { name: `node ${random.integer(1, 99)}`, ...fields, ...children };
  }
  const records = random.list(1, 4, () => node(0));
  return { input: random.pick([records, { data: records }]), levels };
}

Deno.test("property: a guessed count is that of the only level with the paths, or it warns", async () => {
  let silentRuns = 0;
  await forSeeds(400, async (random) => {
    const { input, levels } = randomLevels(random);
    const paths = random.list(1, 2, () => random.pick(SHARED_KEYS));
    const having = levels.filter(([first = {}]) =>
      paths.every((path) => path in first)
    );
    if (having.length === 0) return;

    const run = await animalsOn(input, `--count-by=${paths}`, "--json");

    const below = levels[levels.indexOf(having[0]) + 1] ?? [];
    const isFieldBelow = below.some((node) =>
      paths.some((path) => path in node)
    );
    const isAmbiguous = having.length > 1 || isFieldBelow;
    assertEquals(run.stderr.includes("warning"), isAmbiguous);
    if (isAmbiguous) return;
    silentRuns++;
    const same = Map.groupBy(
      having[0],
      (node) => paths.map((path) => node[path]).join(),
    );
    assertEquals(
      JSON.parse(run.stdout).map(({ count }: { count: number }) => count),
      [...same.values()].map(({ length }) => length).sort((a, b) => b - a),
    );
  });
  assert(silentRuns > 80);
});
