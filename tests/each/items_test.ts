import { assertEquals } from "../support/assert.ts";
import { errorOf, lines, outputOf } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { API, FUNCTIONS_BY_FILE, PLAN, REPORT } from "../support/reports.ts";

/** The items at some paths, each as JSON, with a space between them. */
async function itemsOf(input: string | object, ...paths: string[]) {
  const flags = paths.map((path) => `--each=${path}`);
  const output = await outputOf(input, ...flags, "--format=ndjson");
  return output.trimEnd().replaceAll("\n", " ");
}

const ITEMS = [
  ["takes the elements of a list", '{"a":[1,2]}', "a", "1 2"],
  ["takes one value in place of a list", '{"a":{"b":1}}', "a", '{"b":1}'],
  ["passes through lists of lists", '[[{"a":[[1],[2]]}]]', "a", "1 2"],
  ["takes NDJSON for a list", '{"a":1}\n{"a":[2]}', "a", "1 2"],
  ["leaves out nulls", '[{"a":null},{"a":[null,1]}]', "a", "1"],
  ["takes the top for .", '{"data":[1]}', ".", '{"data":[1]}'],
  ["takes each member for *", '{"a":1,"b":[2,3]}', "*", "1 2 3"],
  ["takes a key only at its place", '{"a":1,"b":{"a":2}}', "a", "1"],
  ["takes a key in another letter case", '{"Tests":1}', "tests", "1"],
  ["prefers the key as it was typed", '{"T":1,"t":2}', "t", "2"],
  ["reads people as an ordinary key", '[{"people":3}]', ".", '{"people":3}'],
  ["takes an escaped dot for a part of a key", '{"a.b":1}', "a\\.b", "1"],
  ["takes \\? for a question mark", '{"why":1,"why?":2}', "why\\?", "2"],
  ["takes **.KEY at any depth", '{"a":1,"b":[{"a":2}]}', "**.a", "1 2"],
  ["takes every object for **", '[1,{"a":{}}]', "**", '{"a":{}} {}'],
];

for (const [behaviour, input, path, items] of ITEMS) {
  Deno.test(behaviour, async () => {
    assertEquals(await itemsOf(input, path), items);
  });
}

Deno.test("gives the items of several paths in the document's order, each once", async () => {
  assertEquals(await itemsOf({ a: 1, b: 2, c: 3 }, "c", "a", "A"), "1 3");
});

Deno.test("tests an item by itself, also inside one that matches", async () => {
  assertEquals(
    await outputOf(PLAN, "--each=**", "--where=ms>500", "--pick=type", "-r"),
    lines("Limit", "Sort"),
  );
});

Deno.test("each ../ drops one key from the item's path", async () => {
  assertEquals(
    await outputOf(
      REPORT,
      "--each=suites.tests",
      "--where=../title=cart",
      "--pick=../../run,../file,title",
      "-r",
    ),
    lines("r7\tcart.ts\tadds", "r7\tcart.ts\tpays"),
  );
});

Deno.test("an item inherits no field", async () => {
  const input = { n: 1, items: [{ n: 2 }, {}] };

  assertEquals(
    await outputOf(input, "--each=items", "--pick=n", "-r"),
    lines("2", ""),
  );
});

Deno.test("@key is the key of the nearest *, also for an element of its list", async () => {
  assertEquals(
    await outputOf(
      FUNCTIONS_BY_FILE,
      "--each=*",
      "--where=@key=src/b.py",
      "--pick=@key,name",
      "-r",
    ),
    lines("src/b.py\th"),
  );
});

Deno.test("../@key is the key of an outer map", async () => {
  assertEquals(
    await outputOf(API, "--each=paths.*.*", "--pick=../@key,@key", "-r"),
    lines("/pets\tpost", "/pets\tget", "/tags\tget"),
  );
});

const NAMES = [
  ["its key, if * took it directly", '{"a":{"name":"b"}}', ["--each=*"], "a"],
  ["its name, in a list under a *", '{"a":[{"name":"b"}]}', ["--each=*"], "b"],
  ["itself, if it is a scalar", '{"a":"b"}', ["--each=a"], "b"],
  ["--name", '{"id":7}', ["--each=.", "--name=id"], "7"],
  ["a parent's field", '{"id":7,"a":[{}]}', ["--each=a", "--name=../id"], "7"],
] as const;

for (const [name, input, flags, text] of NAMES) {
  Deno.test(`an item can be named by ${name}`, async () => {
    assertEquals(
      await outputOf(input, ...flags, `--filter=${text}`, "-r"),
      lines(text),
    );
  });
}

const ERRORS = {
  "--each=a --children=b": "--each cannot be used with --children",
  "--each=a --count": "--count needs a tree, and cannot be used with --each\n" +
    "try giving --total to count the items, or --children in place of --each",
  "--each=.a[].b[]":
    "--each takes a path as --outline prints it, with no [] and no dot in front\n" +
    "try --each=a.b",
  "--each=a,b":
    "--each takes one path, and can be repeated\ntry --each=a --each=b",
  "--each=../a": "the path of --each starts at the top, and has no ../",
  "--each=a.**":
    '--each takes ** only at the start, as in **.KEY, and not in "a.**"',
  "--each=a --where=../../b":
    "../../b is above the top, as each ../ drops one key from the path of --each",
  "--each=a --pick=@key":
    "--pick=@key is outside the item, so it has no place in a document\n" +
    "try --format=ndjson",
  "--each=a --omit=../b": "--omit edits only the items, and not ../b\n" +
    "try the path **.KEY, which removes KEY everywhere",
  "--each=a --omit=b --pick=c --format=ndjson":
    "--omit cannot be used with the columns of --pick",
  "--each=a --keep-shape --format=ndjson":
    "with --each, ndjson prints the items, and cannot keep the document\n" +
    "try using --compact in place of --format=ndjson",
};

for (const [flags, error] of Object.entries(ERRORS)) {
  Deno.test(`refuses ${flags}`, async () => {
    assertEquals(await errorOf({}, ...flags.split(" ")), `animals: ${error}`);
  });
}

/** Any JSON, with keys that make maps and that need escapes. */
function randomValue(random: Random, depth: number): unknown {
  const inner = () => randomValue(random, depth - 1);
  const key = () => random.pick(["a", "b", "people", "x.y", "*", "1", "2"]);
  if (depth === 0 || random.chance(0.2)) return random.pick([null, 7, "text"]);
  return random.chance(0.4)
    ? random.list(0, 3, inner)
    : Object.fromEntries(random.list(0, 4, () => [key(), inner()]));
}

Deno.test("property: the total at each path of the outline is its count, less its nulls", () =>
  forSeeds(150, async (random) => {
    const input = random.list(
      1,
      2,
      () => JSON.stringify([randomValue(random, 4)]),
    ).join("\n");
    // The outline counts a null, and --each takes a false in its place.
    const withoutNulls = input.replaceAll("null", "false");
    const rows = JSON.parse(await outputOf(input, "--outline", "--json"));

    for (const { path, count } of rows) {
      const flags = [`--each=${path}`, "--total"];
      const total = Number(await outputOf(input, ...flags));
      const items = await outputOf(
        withoutNulls,
        `--each=${path}`,
        "--format=ndjson",
      );
      const nulls = items.split("\n").filter((item) => item === "false").length;

      assertEquals([input, path, total], [input, path, count - nulls]);
    }
  }));
