// A condition such as ms>800 may be meant for the leaves, but match a parent
// that has the same field. A warning says so if the output would hide it.
import { follow } from "../support/advice.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, lines, warningsOf } from "../support/command.ts";
import { ORDERS } from "../support/trees.ts";

const CART = {
  title: "cart",
  ms: 900,
  tests: [{ title: "adds", ms: 400 }, { title: "pays", ms: 500 }],
};
const WHERE_SLOW = "--where=ms>800";

Deno.test("advises testing the leaves when -v removes a parent by a field that they have too", async () => {
  const { message, before, after } = await follow([CART], [
    "-v",
    WHERE_SLOW,
    "--format=tree",
  ]);

  assertMatch(message, /"cart" was removed .* tests have ms too/);
  assertEquals([before, after], ["", lines("cart", "├── adds", "└── pays")]);
});

Deno.test("warns when --total counts a parent by a field that its leaves have too", async () => {
  const { message, before, after } = await follow([CART], [
    WHERE_SLOW,
    "--total",
  ]);

  assertMatch(message, /"cart" matched .* tests have ms too/);
  assertEquals([before, after], [lines("1"), lines("0")]);
});

Deno.test("warns when -q says yes for a parent by a field that its leaves have too", async () => {
  const [warning] = await warningsOf([CART], WHERE_SLOW, "-q");

  assertMatch(warning, /"cart" matched .* tests have ms too/);
});

Deno.test("warns when -v removes a parent in a recursive tree by a field that its leaves have too", async () => {
  const folder = { name: "src", size: 9, in: [{ name: "a", size: 4, in: [] }] };
  const [warning] = await warningsOf([folder], "-v", "--where=size>8");

  assertMatch(warning, /"src" was removed .* have size too/);
});

Deno.test("warns when -q -v says yes for a parent whose leaves all match", async () => {
  const flags = ["-q", "-v", "--where=ms<800"];
  const [warning] = await warningsOf([CART], ...flags);
  const advised = ["--each=tests"];

  assertMatch(warning, /"cart" does not match .* all of its tests do/);
  assertEquals(warning.split("\ntry ")[1], "--each=tests  # 2 items");
  assertEquals((await animalsOn([CART], ...flags, ...advised)).code, 1);
});

Deno.test("does not warn about a matching parent that is printed", async () => {
  assertEquals(await warningsOf([CART], WHERE_SLOW), []);
  assertEquals(await warningsOf([CART], WHERE_SLOW, "--count"), []);
});

Deno.test("does not warn about a field that only the parents have", async () => {
  assertEquals(await warningsOf(ORDERS, "-v", "--where=status=paid"), []);
});

Deno.test("does not warn about a parent that is asked for by its name", async () => {
  assertEquals(await warningsOf(ORDERS, "-v", "--where=name=Ann"), []);
  assertEquals(await warningsOf(ORDERS, "-v", "--filter=Ann"), []);
});

Deno.test("does not warn about a matching parent if --any-level or --rows is given", async () => {
  for (const flag of ["--any-level", "--rows=records", "--rows=nodes"]) {
    assertEquals(await warningsOf([CART], WHERE_SLOW, "--total", flag), []);
  }
});
