// Which level of a tree the guess tests, counts or makes rows of.
import { assertEquals, assertMatch } from "../support/assert.ts";
import {
  animalsOn,
  csvRowsOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { JOBS, named, ORDERS } from "../support/trees.ts";

const [ANN, BOB] = ORDERS;

async function parsedOutputOf(input: object, ...args: string[]) {
  return JSON.parse((await animalsOn(input, ...args)).stdout);
}

Deno.test("matches a parent by a field that its children have too, if no child matches", async () => {
  assertEquals(await parsedOutputOf(ORDERS, "--where=id=1"), [ANN]);
  assertEquals(await parsedOutputOf(ORDERS, "--where=id=1", "-v"), [BOB]);
  assertEquals((await animalsOn(ORDERS, "--where=id=1", "-q")).code, 0);
});

Deno.test("still tests parents if one that matches has no children", async () => {
  const empty = { id: 1, name: "Cy", items: [] };

  assertEquals(await parsedOutputOf([...ORDERS, empty], "--where=id=1"), [
    ANN,
    empty,
  ]);
});

Deno.test("matches a parent at a middle level if no leaf matches", async () => {
  const shops = [{ id: 7, name: "Ash", orders: ORDERS }];
  const [shop] = await parsedOutputOf(shops, "--where=id=1");

  assertEquals(shop.orders, [ANN]);
});

Deno.test("tests only the leaves, if one of them has the pattern in a value", async () => {
  const input = [{ ...ANN, note: "B" }];
  const [order] = await parsedOutputOf(input, "--where=id>0", "--filter=B");

  assertEquals(order.items, [{ id: 12, name: "Ink", sku: "B" }]);
});

Deno.test("takes rows from the level that has all the picked paths", async () => {
  assertEquals(await csvRowsOf(ORDERS, "--pick=id,status"), [
    "1,paid",
    "2,open",
  ]);
});

Deno.test("takes rows from the level of a recursive tree that has all the picked paths", async () => {
  const friends = [{ name: "Bob", friends: [] }];
  const users = [{ name: "Ann", email: "a@example.org", friends }];

  assertEquals(await csvRowsOf(users, "--pick=name,email"), [
    "Ann,a@example.org",
  ]);
});

Deno.test("takes rows only from the child list that has all the picked paths", async () => {
  const teams = [{
    name: "Red",
    email: "red@example.org",
    members: [{ name: "Ann", email: "a@example.org", age: 30, city: "Ash" }],
    rooms: named("name", "The large hall"),
  }];

  assertEquals(await csvRowsOf(teams, "--pick=name,email"), [
    "Ann,a@example.org",
  ]);
  assertEquals(await csvRowsOf(teams, "--pick=name,age"), ["Ann,30"]);
});

Deno.test("fills a column from the parent if no level has all the picked paths", async () => {
  assertEquals(await csvRowsOf([ANN], "--pick=sku,status"), [
    "A,paid",
    "B,paid",
  ]);
});

Deno.test("does not count a childless record whose keys differ from those of the leaves", async () => {
  const withEmptyList = { id: 3, name: "Cy", items: [] };
  const withNoList = { id: 4, name: "Di", status: "new" };

  assertEquals(await totalOf([...ORDERS, withEmptyList, withNoList]), 3);
});

Deno.test("counts a childless record that has the same shape as the leaves", async () => {
  const folder = { name: "docs", in: named("name", "usage.md") };

  assertEquals(await totalOf([folder, { name: "README.md" }]), 2);
  assertEquals(await totalOf([folder, "README.md"]), 2);
});

Deno.test("counts flat records, whether or not they have a name key", async () => {
  const point = { a: 1, at: { x: 1, y: 2 } };

  assertEquals(await totalOf([{ id: 1 }, { id: 2 }]), 2);
  assertEquals(await totalOf({ data: [point] }), 1);
  assertEquals(await totalOf([point], "-v", "--where=a=2"), 1);
});

const FINDINGS = [
  { title: "Overflow", severity: "HIGH", places: named("name", "a.c", "b.c") },
  { title: "Leak", severity: "LOW", places: named("name", "c.c", "d.c") },
];
const SCAN = {
  results: [{ target: "system", findings: FINDINGS }, { target: "clean" }],
};

/** The rows of a guessed `--count-by` that gets no warning. */
async function countsOf(input: object, paths: string) {
  assertEquals(await warningsOf(input, `--count-by=${paths}`), []);
  return csvRowsOf(input, `--count-by=${paths}`);
}

Deno.test("--total counts the level with the tested field, and none above or below it", async () => {
  assertEquals(await totalOf(SCAN, "--where=severity=LOW"), 1);
  assertEquals(await totalOf(SCAN, "--where=severity=LOW", "-v"), 1);
});

Deno.test("--count-by counts the records if only they have the field", async () => {
  assertEquals(await countsOf(SCAN, "target"), ["system,1", "clean,1"]);
});

Deno.test("--count-by counts the children, given a field of theirs and one of their parent", async () => {
  assertEquals(await countsOf(SCAN, "target,severity"), [
    "system,HIGH,1",
    "system,LOW,1",
  ]);
});

Deno.test("counts the deepest nodes that have the field", async () => {
  assertEquals(await csvRowsOf(JOBS, "--count-by=conclusion"), [
    "success,3",
    "skipped,1",
  ]);
});

const LONG_TEXT = "x".repeat(999);

Deno.test("counts nodes below lists whose items have no name key", async () => {
  const checks = [{ ok: 1 }, { ok: 1 }];

  assertEquals(
    await countsOf([{ name: LONG_TEXT, runs: [{ checks }] }], "ok"),
    ["1,2"],
  );
});

Deno.test("counts by a parent's field, although a small list further down has it too", async () => {
  const finding = { title: LONG_TEXT, ok: 1, see: named("target", "b", "c") };
  const input = [{ target: "a", findings: [finding] }];

  assertEquals(await countsOf(input, "target,ok"), ["a,1,1"]);
});

Deno.test("counts a small list that has the field, rather than a large one that lacks it", async () => {
  const input = {
    notes: named("name", LONG_TEXT),
    jobs: [{ ok: 1 }, { ok: 1 }],
  };

  assertEquals(await countsOf(input, "ok"), ["1,2"]);
});

Deno.test("counts a document that is a single object once", async () => {
  assertEquals(await countsOf({ ok: 1, at: { x: 1, y: 2 } }, "ok"), ["1,1"]);
});

Deno.test("advises a field of the children if the --count-by path is mistyped", async () => {
  const [warning] = await warningsOf(SCAN, "--count-by=.severity");

  assertMatch(warning, /".severity"\ntry the path severity$/);
});
