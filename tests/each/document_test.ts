import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf, jsonOf, lines, outputOf } from "../support/command.ts";
import { API, PAYS, REPORT } from "../support/reports.ts";

Deno.test("prints the same document as JSON, with only the items that match", async () => {
  const output = await outputOf(
    REPORT,
    "--each=suites.tests",
    "--where=state=failed",
  );

  assertEquals(JSON.parse(output), {
    run: "r7",
    suites: [{ title: "cart", file: "cart.ts", tests: [PAYS] }],
  });
});

const PRUNED = [
  [
    "removes an item with its key",
    '{"a":{"b":2,"c":3}}',
    "a.b",
    '{"a":{"c":3}}',
  ],
  [
    "keeps an emptied list under a key",
    '{"a":{"b":[2]}}',
    "a.b",
    '{"a":{"b":[]}}',
  ],
  [
    "removes an element with no item left",
    '[{"a":1},{"a":2},{},7,null]',
    "a",
    '[{"a":1}]',
  ],
  ["removes an emptied list in a list", "[[1,2],[2]]", ".", "[[1]]"],
  [
    "removes an entry with no item left",
    '{"x":[1,2],"y":[2]}',
    "*",
    '{"x":[1]}',
  ],
  [
    "removes a line with no item left",
    '{"a":[2]}\n{"a":[1,2]}',
    "a",
    '{"a":[1]}',
  ],
  ["keeps a null in place of a list", '{"a":null}', "a", '{"a":null}'],
];

for (const [behaviour, input, path, result] of PRUNED) {
  Deno.test(behaviour, async () => {
    assertEquals(await jsonOf(input, `--each=${path}`, "--where=.=1"), result);
  });
}

Deno.test("-v removes only the items that match", async () => {
  assertEquals(
    await jsonOf(
      '[{"a":[1]},{},null,{"a":[1,2]}]',
      "--each=a",
      "-v",
      "--where=.=1",
    ),
    '[{"a":[]},{},null,{"a":[2]}]',
  );
});

Deno.test("keeps an entry whose key matches, although its text does not", async () => {
  assertEquals(
    await jsonOf(API, "--each=paths.*.*", "--filter=post"),
    '{"paths":{"/pets":{"post":{"id":"addPet"}}}}',
  );
});

Deno.test("keeps an item for a text that only its parent has", async () => {
  const input = { title: "cart", tests: [{ steps: [{ n: 1 }] }] };

  assertEquals(
    await jsonOf(input, "--each=tests.steps", "--where=../../title=cart"),
    JSON.stringify(input),
  );
});

Deno.test("--pick edits only the items, and removes none", async () => {
  assertEquals(
    await jsonOf(
      '{"n":0,"a":[{"n":1,"m":2},{"m":3},4]}',
      "--each=a",
      "--pick=n",
    ),
    '{"n":0,"a":[{"n":1},{},4]}',
  );
});

Deno.test("--omit edits only the items", async () => {
  assertEquals(
    await jsonOf('{"n":0,"a":[{"n":1,"m":2}]}', "--each=a", "--omit=n"),
    '{"n":0,"a":[{"m":2}]}',
  );
});

Deno.test("--omit=**.KEY covers everything, even if no item has the key", async () => {
  assertEquals(
    await jsonOf(
      '{"n":0,"a":[{"n":1,"b":[{"m":2}]}]}',
      "--each=a.b",
      "--omit=**.n",
    ),
    '{"a":[{"b":[{"m":2}]}]}',
  );
});

Deno.test("prints NDJSON with a line for each value", async () => {
  assertEquals(
    await outputOf('{"a":1}\n{"a":2}', "--each=."),
    lines('{"a":1}', '{"a":2}'),
  );
});

for (
  const flags of ["--each=**.a", "--each=. --each=a", "--each=* --each=a.b"]
) {
  Deno.test(`has no document for ${flags}`, async () => {
    assertStringIncludes(
      await errorOf({}, ...flags.split(" ")),
      "cannot print a pruned document",
    );
  });
}
