// A parent may decide the result by a field that its leaves have too.
import { follow } from "../support/advice.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, lines, warningsOf } from "../support/command.ts";
import { ORDERS } from "../support/trees.ts";

const CART = {
  title: "cart",
  ms: 900,
  tests: [{ title: "adds", ms: 400 }, { title: "pays", ms: 500 }],
};
const SLOW = "--where=ms>800";

Deno.test("warns when -v removes such a parent, and advises testing the leaves", async () => {
  const { message, before, after } = await follow([CART], [
    "-v",
    SLOW,
    "--format=tree",
  ]);

  assertMatch(message, /"cart" was removed .* tests have ms too/);
  assertEquals([before, after], ["", lines("cart", "├── adds", "└── pays")]);
});

Deno.test("warns when --total counts such a parent", async () => {
  const { message, before, after } = await follow([CART], [SLOW, "--total"]);

  assertMatch(message, /"cart" matched .* tests have ms too/);
  assertEquals([before, after], [lines("1"), lines("0")]);
});

Deno.test("warns when -q says yes for such a parent", async () => {
  const [warning] = await warningsOf([CART], SLOW, "-q");

  assertMatch(warning, /"cart" matched .* tests have ms too/);
});

Deno.test("warns about a parent of the same kind as its leaves", async () => {
  const folder = { name: "src", size: 9, in: [{ name: "a", size: 4, in: [] }] };
  const [warning] = await warningsOf([folder], "-v", "--where=size>8");

  assertMatch(warning, /"src" was removed .* have size too/);
});

Deno.test("warns when -q -v says yes for a parent whose leaves all match", async () => {
  const flags = ["-q", "-v", "--where=ms<800"];
  const [warning] = await warningsOf([CART], ...flags);
  const advised = ["--children=tests", "--name=title"];

  assertMatch(warning, /"cart" does not match .* all of its tests do/);
  assertEquals(warning.split("; try ")[1], advised.join(" "));
  assertEquals((await animalsOn([CART], ...flags, ...advised)).code, 1);
});

Deno.test("does not warn about a parent that is printed", async () => {
  assertEquals(await warningsOf([CART], SLOW), []);
  assertEquals(await warningsOf([CART], SLOW, "--count"), []);
});

Deno.test("does not warn about a field that only the parents have", async () => {
  assertEquals(await warningsOf(ORDERS, "-v", "--where=status=paid"), []);
});

Deno.test("does not warn about a parent that is asked for by its name", async () => {
  assertEquals(await warningsOf(ORDERS, "-v", "--where=name=Ann"), []);
  assertEquals(await warningsOf(ORDERS, "-v", "--filter=Ann"), []);
});

Deno.test("does not warn if the level was chosen", async () => {
  for (const flag of ["--any-level", "--rows=records", "--rows=nodes"]) {
    assertEquals(await warningsOf([CART], SLOW, "--total", flag), []);
  }
});
