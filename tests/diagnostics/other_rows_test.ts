// If the guess counts or lists one level, and the user could have meant another
// level or another list, a warning names both.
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

Deno.test("names both levels that have the counted field, and advises the other", async () => {
  for (const input of [JOBS, { name: "CI", ...JOBS }]) {
    const { message, advised, after } = await follow(input, [
      "--count-by=conclusion",
      AS_CSV,
    ]);

    assertMatch(message, /counted steps, but jobs have conclusion/);
    assertEquals(advised, ["--each=jobs"]);
    assertEquals(
      after,
      csv("conclusion,count", "success,1", "failure,1", "skipped,1"),
    );
  }
});

Deno.test("advises the records when --total alone counts leaves", async () => {
  for (const input of [{ orders: ORDERS }, { name: "Shop", orders: ORDERS }]) {
    const { message, before, after } = await follow(input, ["--total"]);

    assertMatch(message, /counted items, but not orders/);
    assertEquals([before, after], [lines("3"), lines("2")]);
  }
});

Deno.test("advises every level when it counts the leaves of a recursive tree", async () => {
  for (const input of [STAFF, [STAFF]]) {
    const { advised, after } = await follow(input, ["--count-by=dept", AS_CSV]);

    assertEquals(advised, ["--each=.", "--each=**.reports"]);
    assertEquals(after, csv("dept,count", "eng,2", "ops,1"));
    assertEquals((await follow(input, ["--total"])).after, lines("3"));
  }
});

Deno.test("advises counting every node only if a match has matches below it", async () => {
  const { before, after } = await follow([STAFF], [
    "--where=dept=eng",
    "--total",
  ]);

  assertEquals([before, after], [lines("1"), lines("2")]);
  assertEquals(await warningsOf([STAFF], "--filter=Ann", "--total"), []);
});

Deno.test("advises counting a middle level that also meets the conditions", async () => {
  const runs = [{ name: "nightly", ...JOBS }];
  const { message, after } = await follow(runs, [
    "--where=conclusion=success",
    "--total",
  ]);

  assertMatch(message, /steps, but jobs/);
  assertEquals(after, lines("1"));
});

Deno.test("warns about uncounted parents only if they meet the conditions", async () => {
  assertEquals(await warningsOf(ORDERS, "--where=id>10", "--total"), []);
  assertEquals(
    await warningsOf(ORDERS, "--where=id<12", "--total", "-v", "--any-level"),
    [],
  );

  const warnings = await warningsOf(ORDERS, "--where=id>10", "--total", "-v");

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], /records have id/);
});

const ACTIVE_USERS = ["x", "y"].map((role) => ({
  name: "Ann",
  role,
  age: 1,
  city: "Ash",
}));

Deno.test("advises another list in the wrapper only if it has the picked or counted field", async () => {
  const input = { active: ACTIVE_USERS, invited: [{ email: "c", role: "z" }] };
  const { message, after } = await follow(input, ["--pick=role", AS_CSV]);

  assertMatch(message, /listed active, but invited have role/);
  assertEquals(after, csv("role", "z"));
  assertEquals(await warningsOf(input, "--count-by=age"), []);
});

Deno.test("warns about both another list and the parents if both have the counted field", async () => {
  const input = {
    name: "Shop",
    tags: [{ id: 1, dept: "x" }],
    reports: [STAFF],
  };
  const warnings = await warningsOf(input, "--count-by=dept");

  assertEquals(warnings.map((each) => each.split("\ntry ")[1]).sort(), [
    "'--each=**.reports'  # 3 items",
    "--each=tags  # 1 item",
  ]);
});

Deno.test("advises counting the other lists of a top node that is inside a wrapper", async () => {
  const dirs = [{ files: named("path", "b", "c") }];
  const values = { dirs, files: named("path", "a") };
  const withLinks = { ...values, links: [{ to: 1 }, { to: 2 }] };

  assertEquals((await follow({ values }, ["--total"])).after, lines("1"));
  assertMatch(
    (await warningsOf({ values: withLinks }, "--total")).join(),
    /try --each=values.links /,
  );
});

Deno.test("warns about another list of objects that --total alone did not count", async () => {
  const [warning] = await warningsOf(
    { active: ACTIVE_USERS, log: [{ at: 1 }] },
    "--total",
  );

  assertMatch(warning, /active, but not log/);
});

Deno.test("does not warn about an object or a list of scalars that --total did not count", async () => {
  assertEquals(
    await warningsOf(
      { active: ACTIVE_USERS, meta: { page: 1 }, ids: [1] },
      "--total",
    ),
    [],
  );
});

Deno.test("advises taking rows from a matching list beside the children, in one warning", async () => {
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

Deno.test("does not warn about an object inside a row, or about an inner list for --total alone", async () => {
  const [ann] = ACTIVE_USERS;
  const input = [{ ...ann, boss: { role: "y" }, tags: [{ id: "z" }] }];

  assertEquals(await warningsOf(input, "--count-by=role"), []);
  assertEquals(await warningsOf(input, "--total"), []);
});

Deno.test("advises counting a flat object once, and not by its keys", async () => {
  const { advised, before, after } = await follow({ level: "info", ms: 3 }, [
    "--total",
  ]);

  assertEquals(advised, ["--each=."]);
  assertEquals([before, after], [lines("2"), lines("1")]);
});

Deno.test("does not warn that --total alone leaves out the top object itself", async () => {
  const menu = { name: "Menu", items: named("name", "Open", "Save") };

  assertEquals(await warningsOf(menu, "--total"), []);
});

Deno.test("does not warn about other rows in the default tree", async () => {
  const zoo = [country("Norland", person("Cy", "Oryx"))];

  assertEquals(await warningsOf(zoo, "--total"), []);
});

Deno.test("does not warn about other rows if a flag chooses the level or the root", async () => {
  assertEquals(await warningsOf(ORDERS, "--total", "--children=items"), []);
  assertEquals(await warningsOf(ORDERS, "--total", "--rows=leaves"), []);
  assertEquals(await warningsOf(ORDERS, "--pick=name", "-L1", AS_CSV), []);
  assertEquals(
    await warningsOf({ a: ACTIVE_USERS, b: ORDERS }, "--total", "--root=a"),
    [],
  );
});

Deno.test("does not warn about other rows when --count-by=. counts strings", async () => {
  const films = [{ title: "Dunes", cast: ["Ann Lee", "Bob Ray"] }];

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

Deno.test("property: --count-by counts the only level that has the paths, or warns", async () => {
  let silentRuns = 0;
  await forSeeds(400, async (random) => {
    const { input, levels } = randomLevels(random);
    const paths = random.list(1, 2, () => random.pick(SHARED_KEYS));
    const levelsWithPaths = levels.filter(([first = {}]) =>
      paths.every((path) => path in first)
    );
    if (levelsWithPaths.length === 0) return;

    const run = await animalsOn(input, `--count-by=${paths}`, "--json");

    const below = levels[levels.indexOf(levelsWithPaths[0]) + 1] ?? [];
    const isFieldBelow = below.some((node) =>
      paths.some((path) => path in node)
    );
    const isAmbiguous = levelsWithPaths.length > 1 || isFieldBelow;
    assertEquals(run.stderr.includes("warning"), isAmbiguous);
    if (isAmbiguous) return;
    silentRuns++;
    const same = Map.groupBy(
      levelsWithPaths[0],
      (node) => paths.map((path) => node[path]).join(),
    );
    assertEquals(
      JSON.parse(run.stdout).map(({ count }: { count: number }) => count),
      [...same.values()].map(({ length }) => length).sort((a, b) => b - a),
    );
  });
  assert(silentRuns > 80);
});

Deno.test("calls a lone object the top object, and not the records", async () => {
  const [warning] = await warningsOf(STAFF, "--count-by=dept");

  assertMatch(warning, /but the top object has dept too/);
});
