import { Tally } from "../../lib/output/tally.ts";
import { UserError } from "../../lib/user_error.ts";
import {
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "../support/assert.ts";
import {
  animalsOn,
  csvRowsOf,
  errorOf,
  jsonOf,
  lines,
  outputOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { country, named, person } from "../support/trees.ts";

const ZOO = [
  {
    ...country("Norland", person("Cy", "Oryx", "Crow"), person("Di")),
    zone: "N",
  },
  { ...country("Sudland", person("Ed", "Crow", "Dory", "Crow")), zone: "S" },
];

Deno.test("--total prints the number of leaves, in any format", async () => {
  assertEquals(await outputOf(ZOO, "--total"), "5\n");
  assertEquals(await outputOf(ZOO, "--total", "--format=csv"), "5\n");
});

Deno.test("--total prints the number of matches, even if that is 0", async () => {
  assertEquals(await totalOf(ZOO, "--filter=ry"), 2);
  assertEquals(await totalOf(ZOO, "--filter=zz"), 0);
});

Deno.test("--total counts a parent that matches once", async () => {
  assertEquals(await totalOf(ZOO, "--filter=Sud", "--any-level"), 1);
});

Deno.test("--total counts the leaves that -v leaves", async () => {
  assertEquals(await totalOf(ZOO, "-v", "--filter=ry"), 3);
  assertEquals(await totalOf(ZOO, "-v", "--filter=Sud", "--any-level"), 2);
});

Deno.test("--total counts no null, and never the document as a match", async () => {
  const flags = ["--total", "--children=in", "--any-level", "--keep-shape"];
  const menu = { name: "ry", in: ["Bury", null, "Derry"] };

  assertEquals(await outputOf(menu, ...flags), "2\n");
  assertEquals(await outputOf(menu, ...flags, "--filter=ry"), "2\n");
});

Deno.test("--count-by prints a table, the most frequent first and ties as they came", async () => {
  assertEquals(
    await outputOf(ZOO, "--count-by=name"),
    lines(
      "name  count",
      "────  ─────",
      "Crow      3",
      "Oryx      1",
      "Dory      1",
    ),
  );
});

Deno.test("--count-by takes a missing field from the nearest parent", async () => {
  assertEquals(
    await outputOf(
      ZOO,
      "--count-by=zone",
      "--count-by=name",
      "--filter=Crow",
      "--format=ndjson",
    ),
    lines(
      '{"zone":"S","name":"Crow","count":2}',
      '{"zone":"N","name":"Crow","count":1}',
    ),
  );
});

/** The rows for some records with these values under `v`, as `value×count`. */
async function countsOf(...values: string[]) {
  const text = `[${values.map((value) => `{"v":${value}}`)}]`;
  const rows = await outputOf(
    text,
    "--children=",
    "--count-by=v",
    "--format=ndjson",
  );
  return rows.replace(/\{"v":(.*),"count":(\d+)\}\n/g, "$1×$2 ").trim();
}

Deno.test("--count-by keeps the type of a value, and the digits of a number", async () => {
  assertEquals(
    await countsOf(
      "1",
      '"1"',
      "1.0",
      "true",
      '"[1]"',
      '{"a":[null]}',
      "null",
      '""',
      String.raw`"\u0031"`,
    ),
    '"1"×2 1×1 1.0×1 true×1 "[1]"×1 {"a":[null]}×1 null×1 ""×1',
  );
});

Deno.test("--count-by counts each different element of a list once", async () => {
  assertEquals(
    await countsOf('["a","b",["a"]]', '"a"', "[]"),
    '"a"×2 "b"×1 null×1',
  );
});

Deno.test("--count-by takes two spellings of an accent for one value, shown as it first came", async () => {
  const [composed, decomposed] = ['"Caf\u00e9"', '"Cafe\u0301"'];

  assertEquals(
    await countsOf(decomposed, composed, `[${composed},${decomposed}]`),
    `${decomposed}×3`,
  );
});

/** One record whose list of tags all its leaves take. */
function withSharedTags(size: number, skuOf: (index: number) => number) {
  const numbers = Array.from({ length: size }, (_, index) => index);
  return [{ tags: numbers, in: numbers.map((each) => ({ sku: skuOf(each) })) }];
}

const BY_TAG_AND_SKU = ["--children=in", "--count-by=tags,sku"];

Deno.test("--count-by counts a parent's list for each of its leaves", async () => {
  assertEquals(
    await csvRowsOf(withSharedTags(3, (index) => index % 2), ...BY_TAG_AND_SKU),
    ["0,0,2", "1,0,2", "2,0,2", "0,1,1", "1,1,1", "2,1,1"],
  );
});

Deno.test("--count-by does not refuse leaves that differ only in how accents are spelled", async () => {
  // As 2,048 different values beside 2,500 tags, these would be too many.
  const spelling = (index: number) =>
    [...index.toString(2).padStart(11, "0")]
      .map((bit) => bit === "0" ? "\u00e9" : "e\u0301").join("");
  const tags = Array.from({ length: 2500 }, (_, index) => index);
  const leaves = tags.slice(0, 2048).map((index) => ({ sku: spelling(index) }));

  const rows = await csvRowsOf([{ tags, in: leaves }], ...BY_TAG_AND_SKU);

  assertEquals([rows.length, rows[0]], [2500, `0,${spelling(0)},2048`]);
});

Deno.test("--count-by refuses a list that makes too many values with the leaves'", async () => {
  assertStringIncludes(
    await errorOf(withSharedTags(3000, (index) => index), ...BY_TAG_AND_SKU),
    "--count-by holds at most 5 million different values",
  );
});

Deno.test("--count-by keeps text as text in CSV and in a table", async () => {
  const input = [{ v: "=1+1" }, { v: "\x1b[2J" }, { v: { a: "b" } }];
  const flags = ["--children=", "--count-by=v"];

  assertEquals(
    await outputOf(input, ...flags, "--format=csv"),
    `v,count\r\n'=1+1,1\r\n\x1b[2J,1\r\n"{""a"":""b""}",1\r\n`,
  );
  assertStringIncludes(await outputOf(input, ...flags), "\\u001b[2J");
});

Deno.test("--count-by takes a null in a list for no leaf", async () => {
  assertEquals(
    await jsonOf([{ v: 1, in: [{}, null] }], "--children=in", "--count-by=v"),
    '[{"v":1,"count":1}]',
  );
});

Deno.test("--count-by tells a field named count from the count", async () => {
  assertEquals(
    await jsonOf([{ count: 7 }], "--children=", "--count-by=count"),
    '[{"count":7,"count:2":1}]',
  );
});

Deno.test("--count-by warns of a path that no node has, and of NaN in JSON", async () => {
  assertEquals(await warningsOf(ZOO, "--count-by=zones"), [
    'no node has the field "zones"\ntry the path zone',
  ]);
  assertEquals(await warningsOf('[{"v":NaN}]', "--count-by=v", "--json"), [
    "NaN or Infinity is printed as written, which is not strict JSON",
  ]);
});

Deno.test("a tally refuses more keys, or more text, than its limits", () => {
  for (const limits of [{ keys: 2, length: 9 }, { keys: 9, length: 2 }]) {
    const tally = new Tally(limits);
    for (const key of "abab") tally.add(key);

    assertThrows(() => tally.add("c"), UserError, "--count-by holds at most");
  }
});

Deno.test("--count names --total where no parent can show a count", async () => {
  const leaves = named("name", "a");

  for (const input of [{ data: leaves }, [{ in: leaves }]]) {
    assertEquals(await warningsOf(input, "--count"), [
      "--count found no parent with a name and children to count\ntry using --total in place of --count, to get one number",
    ]);
  }
  assertEquals(await warningsOf(ZOO, "--count", "--filter=zz"), []);
});

interface Node {
  name: string;
  x?: unknown;
  y?: unknown;
  in?: Node[];
}

function randomNode(random: Random, depth: number): Node {
  const scalar = () => random.pick([null, 1, "1", "a", "b", true]);
  const value = () => random.chance(0.3) ? random.list(0, 3, scalar) : scalar();
  return {
    name: random.pick(["a", "b", "c"]),
    ...random.chance(0.5) && { x: value() },
    ...random.chance(0.5) && { y: value() },
    ...depth > 0 &&
      { in: random.list(0, 3, () => randomNode(random, depth - 1)) },
  };
}

/** Each leaf, with the fields that it takes from its parents. */
function leavesOf(node: Node): Node[] {
  if (!node.in?.length) return [node];
  return node.in.flatMap(leavesOf).map((leaf) => ({ ...node, ...leaf }));
}

function matchesIn(node: Node): number {
  if (node.name === "a") return 1;
  return (node.in ?? []).reduce((sum, child) => sum + matchesIn(child), 0);
}

function distinct(value: unknown) {
  const elements = new Set([value ?? null].flat());
  return elements.size > 0 ? [...elements] : [null];
}

Deno.test("property: totals and counts are those of a plain reference", () =>
  forSeeds(300, async (random) => {
    const records = random.list(1, 4, () => randomNode(random, 2));
    const run = async (...flags: string[]) =>
      JSON.parse(
        (await animalsOn(records, "--children=in", "--json", ...flags)).stdout,
      );
    const staying = records.flatMap(leavesOf).filter(({ name }) =>
      name !== "a"
    );
    const rows = staying.flatMap((leaf) =>
      distinct(leaf.x).flatMap((x) => distinct(leaf.y).map((y) => ({ x, y })))
    );
    const counted = [
      ...Map.groupBy(rows, (row) => JSON.stringify(row)).values(),
    ]
      .map((same) => ({ ...same[0], count: same.length }))
      .sort((a, b) => b.count - a.count);

    assertEquals(await run("-v", "--filter=a", "--count-by=x,y"), counted);
    assertEquals(await run("-v", "--filter=a", "--total"), staying.length);
    assertEquals(
      await run("--filter=a", "--any-level", "--total"),
      matchesIn({ name: "", in: records }),
    );
  }));

Deno.test("keeps numbers and texts that look alike apart, in two columns", async () => {
  const input = [7, "7", "#7", "'7", "[7"].map((a) => ({ a, b: null }));

  assertEquals(
    JSON.parse(await jsonOf(input, "--children=", "--count-by=a,b")),
    input.map((row) => ({ ...row, count: 1 })),
  );
});
