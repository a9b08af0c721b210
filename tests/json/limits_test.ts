import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, errorOf, jsonOf, outputOf } from "../support/command.ts";

const MIB = 1 << 20;

/** A document that is `depth` deep, its outer list included. */
function nested(depth: number) {
  return `[{"a":${"[".repeat(depth - 2)}${"]".repeat(depth - 2)}},{}]`;
}

/** One record of exactly `bytes` bytes. */
function sized(bytes: number) {
  return `{"a":"${"é".repeat(1000)}${"x".repeat(bytes - 2008)}"}`;
}

async function errorOfEndless(start: string, filler: string) {
  function* stdin() {
    yield start;
    while (true) yield filler.repeat(10_000);
  }
  const flags = ["-", "--max-record-size=1"];
  return (await animals(flags, { stdin: stdin() })).stderr;
}

Deno.test("allows nesting 512 deep and no deeper", async () => {
  assertEquals(await jsonOf(nested(512)), nested(512));
  assertEquals(
    await errorOf(nested(513)),
    "animals: in.json:1:517: the nesting is deeper than 512 levels\n" +
      "try raising --max-depth, up to 2000",
  );
});

Deno.test("--max-depth moves the limit", async () => {
  assertEquals(await jsonOf(nested(600), "--max-depth=600"), nested(600));
  assertStringIncludes(await errorOf(nested(4), "--max-depth=3"), "than 3 ");
});

Deno.test("refuses what would overflow the stack, whatever the flag", async () => {
  assertStringIncludes(
    await errorOf(nested(100_000), "--max-depth=999999"),
    "deeper than 2000 levels",
  );
});

Deno.test("every stage bears the deepest tree that is allowed", async () => {
  const tree = '{"name":"a","in":['.repeat(1000) + '"z"' + "]}".repeat(1000);
  const flags = ["--max-depth=2000", "--children=in", "--filter=z"];
  const outputs = [
    ["--count", "--compact"],
    ["--format=tree"],
    ["--format=csv"],
    ["--keep-shape", "-L", "1001"],
    ["--sql=SELECT * FROM data"],
    ["--sql=SELECT animal FROM animals"],
  ];
  for (const output of outputs) {
    assertStringIncludes(await outputOf(tree, ...flags, ...output), "z");
  }
});

Deno.test("measures a record in bytes of UTF-8", async () => {
  const flag = "--max-record-size=1";

  assertEquals(await jsonOf(sized(MIB), flag), `[${sized(MIB)}]`);
  assertEquals(
    await errorOf(`[{},\n${sized(MIB + 1)}]`, flag),
    "animals: in.json:2:1: the record is larger than 1 MiB\n" +
      "try giving --root, to read a list in it as smaller records, " +
      "or raising --max-record-size, up to 500",
  );
});

Deno.test("refuses an endless string, number, comment or list", async () => {
  const endless = [['[{"a":"', "x"], ["[1", "1"], ["/*", "x"], ["[[", "{},"]];
  for (const [start, filler] of endless) {
    assertStringIncludes(await errorOfEndless(start, filler), "larger than 1");
  }
});

Deno.test("names a missing brace rather than the size it leads to", async () => {
  assertStringIncludes(
    await errorOfEndless('[{"a":1,', "{},"),
    "<stdin>:1:9: expected a key or '}', found '{'",
  );
});

Deno.test("reads in pieces, with a root, what is too large as one record", async () => {
  const items = `${sized(MIB / 2)},`.repeat(3);
  const entries = ["a", "b", "c"].map((key) => `"${key}":${sized(MIB / 2)}`);
  const roots = {
    [`{"v":1,"log":{"entries":[${items}]}}`]: "--root=log.entries",
    [`{"paths":{${entries}}}`]: "--root=paths.*",
    [`[{"data":[${items}]}]`]: "--root=*.data",
  };

  for (const [text, root] of Object.entries(roots)) {
    const flags = ["--max-record-size=1", "--json"];

    assertStringIncludes(
      await errorOf(text, ...flags),
      "try giving --root",
    );
    await outputOf(text, ...flags, root);
  }
});

Deno.test("does not advise raising a depth that is at its ceiling", async () => {
  assertEquals(
    await errorOf("[".repeat(2001), "--max-depth=5000"),
    "animals: in.json:1:2001: the nesting is deeper than 2000 levels, the most that can be read",
  );
});
