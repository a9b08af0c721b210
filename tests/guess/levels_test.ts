// Which level of a tree the guess tests, counts or makes rows of.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, rowsOf, totalOf, warningsOf } from "../support/command.ts";
import { JOBS, named, ORDERS } from "../support/trees.ts";

const [ANN, BOB] = ORDERS;

async function resultOf(input: object, ...args: string[]) {
  return JSON.parse((await animalsOn(input, ...args)).stdout);
}

Deno.test("chooses a parent by a field that its children have too", async () => {
  assertEquals(await resultOf(ORDERS, "--where=id=1"), [ANN]);
  assertEquals(await resultOf(ORDERS, "--where=id=1", "-v"), [BOB]);
  assertEquals((await animalsOn(ORDERS, "--where=id=1", "-q")).code, 0);
});

Deno.test("takes a childless parent that matches for no sign of a leaf", async () => {
  const empty = { id: 1, name: "Cy", items: [] };

  assertEquals(await resultOf([...ORDERS, empty], "--where=id=1"), [
    ANN,
    empty,
  ]);
});

Deno.test("chooses a parent of a middle level, where no leaf matches", async () => {
  const shops = [{ id: 7, name: "Ash", orders: ORDERS }];
  const [shop] = await resultOf(shops, "--where=id=1");

  assertEquals(shop.orders, [ANN]);
});

Deno.test("tests only the leaves, if one of them has the pattern in a value", async () => {
  const input = [{ ...ANN, note: "B" }];
  const [order] = await resultOf(input, "--where=id>0", "--filter=B");

  assertEquals(order.items, [{ id: 12, name: "Ink", sku: "B" }]);
});

Deno.test("takes rows from the level that has all the paths", async () => {
  assertEquals(await rowsOf(ORDERS, "--pick=id,status"), ["1,paid", "2,open"]);
});

Deno.test("does so where the children are of their parents' kind too", async () => {
  const friends = [{ name: "Bob", friends: [] }];
  const users = [{ name: "Ann", email: "a@example.org", friends }];

  assertEquals(await rowsOf(users, "--pick=name,email"), ["Ann,a@example.org"]);
});

Deno.test("goes down only to the list that has all the paths", async () => {
  const teams = [{
    name: "Red",
    email: "red@example.org",
    members: [{ name: "Ann", email: "a@example.org", age: 30, city: "Ash" }],
    rooms: named("name", "The large hall"),
  }];

  assertEquals(await rowsOf(teams, "--pick=name,email"), ["Ann,a@example.org"]);
  assertEquals(await rowsOf(teams, "--pick=name,age"), ["Ann,30"]);
});

Deno.test("lets a parent lend its field where no level has them all", async () => {
  assertEquals(await rowsOf([ANN], "--pick=sku,status"), ["A,paid", "B,paid"]);
});

Deno.test("counts no childless parent as a leaf of another kind", async () => {
  const withEmptyList = { id: 3, name: "Cy", items: [] };
  const withNoList = { id: 4, name: "Di", status: "new" };

  assertEquals(await totalOf([...ORDERS, withEmptyList, withNoList]), 3);
});

Deno.test("counts a childless record that is just like the leaves", async () => {
  const folder = { name: "docs", in: named("name", "usage.md") };

  assertEquals(await totalOf([folder, { name: "README.md" }]), 2);
  assertEquals(await totalOf([folder, "README.md"]), 2);
});

Deno.test("counts flat records, whether or not they have a label", async () => {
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
  return rowsOf(input, `--count-by=${paths}`);
}

Deno.test("counts findings, and neither their places nor a clean target", async () => {
  assertEquals(await totalOf(SCAN, "--where=severity=LOW"), 1);
  assertEquals(await totalOf(SCAN, "--where=severity=LOW", "-v"), 1);
});

Deno.test("counts the targets by a field of theirs", async () => {
  assertEquals(await countsOf(SCAN, "target"), ["system,1", "clean,1"]);
});

Deno.test("counts the findings of each target", async () => {
  assertEquals(await countsOf(SCAN, "target,severity"), [
    "system,HIGH,1",
    "system,LOW,1",
  ]);
});

Deno.test("counts the deepest nodes that have the field", async () => {
  assertEquals(await rowsOf(JOBS, "--count-by=conclusion"), [
    "success,3",
    "skipped,1",
  ]);
});

const LONG_TEXT = "x".repeat(999);

Deno.test("counts nodes below lists that have no label", async () => {
  const checks = [{ ok: 1 }, { ok: 1 }];

  assertEquals(
    await countsOf([{ name: LONG_TEXT, runs: [{ checks }] }], "ok"),
    ["1,2"],
  );
});

Deno.test("does not go down to a small list for a field of a parent", async () => {
  const finding = { title: LONG_TEXT, ok: 1, see: named("target", "b", "c") };
  const input = [{ target: "a", findings: [finding] }];

  assertEquals(await countsOf(input, "target,ok"), ["a,1,1"]);
});

Deno.test("counts the small list that has the field", async () => {
  const input = {
    notes: named("name", LONG_TEXT),
    jobs: [{ ok: 1 }, { ok: 1 }],
  };

  assertEquals(await countsOf(input, "ok"), ["1,2"]);
});

Deno.test("counts a lone object once", async () => {
  assertEquals(await countsOf({ ok: 1, at: { x: 1, y: 2 } }, "ok"), ["1,1"]);
});

Deno.test("advises the field of the findings for a mistyped one", async () => {
  const [warning] = await warningsOf(SCAN, "--count-by=.severity");

  assertMatch(warning, /".severity"; try severity$/);
});
