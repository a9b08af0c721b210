// Which level of a tree the guess tests, counts or makes rows of.
import { assertEquals } from "../support/assert.ts";
import { animalsOn, rowsOf, totalOf } from "../support/command.ts";
import { named, ORDERS } from "../support/trees.ts";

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
