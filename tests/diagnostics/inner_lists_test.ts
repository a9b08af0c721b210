// If a list inside the guessed rows also has a tested or counted field, the
// user may have meant the items of that list. A warning says so.
import { follow } from "../support/advice.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { lines, warningsOf } from "../support/command.ts";

const TESTS = [
  { title: "adds", state: "passed" },
  { title: "pays", state: "failed" },
];
const CART = { file: "cart.ts", title: "cart", state: "failed", tests: TESTS };
const PICK_FAILED_TITLES = ["--where=state=failed", "--pick=file,title", "-r"];

Deno.test("advises taking rows from an inner list that has a tested field", async () => {
  const { message, before, after } = await follow([CART], PICK_FAILED_TITLES);

  assertMatch(message, /the tests inside have state too/);
  assertEquals([before, after], [
    lines("cart.ts\tcart"),
    lines("cart.ts\tpays"),
  ]);
});

Deno.test("advises taking rows from an inner list that has a counted field", async () => {
  const { after } = await follow([CART], ["--count-by=file,state", "-r"]);

  assertEquals(after, lines("cart.ts\tpassed\t1", "cart.ts\tfailed\t1"));
});

Deno.test("advises taking rows from a list in a nested object of a record that does not match", async () => {
  const input = [{
    file: "a.ts",
    title: "a",
    state: "ok",
    run: { tests: TESTS },
  }];
  const { after } = await follow(input, PICK_FAILED_TITLES);

  assertEquals(after, lines("a.ts\tpays"));
});

Deno.test("advises taking rows from an inner list when the rows are below the records", async () => {
  const input = [{ name: "shop", suites: [CART] }];
  const { after } = await follow(input, PICK_FAILED_TITLES);

  assertEquals(after, lines("cart.ts\tpays"));
});

Deno.test("advises ../ for a tested field that an inner list lacks", async () => {
  const flags = ["--where=state=failed", "--where=file", "--total"];
  const { advised } = await follow([CART], flags);

  assertEquals(advised, [
    "--each=tests",
    "--where=state=failed",
    "--where=../file",
  ]);
});

Deno.test("does not warn about an inner list that has only a picked field", async () => {
  assertEquals(await warningsOf([CART], "--pick=file,title", "-r"), []);
});

Deno.test("does not warn about an inner list if --rows is given", async () => {
  assertEquals(
    await warningsOf([CART], ...PICK_FAILED_TITLES, "--rows=records"),
    [],
  );
});

Deno.test("does not warn about a list deep in a row if nothing in it matches", async () => {
  const options = { columns: [{ type: "text" }] };
  const panels = [{ title: "Load", type: "chart", options }];

  assertEquals(await warningsOf(panels, "--where=type=chart", "--total"), []);
});
