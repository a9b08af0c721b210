// What --rows makes a total, a count or a table go by.
import { SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animals,
  csvRowsOf,
  errorOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { country, JOBS, ORDERS, person, STAFF } from "../support/trees.ts";

const ZOO = [
  country("Norland", person("Cy", "Oryx", "Dory", "Crow"), person("Di")),
  country("Sudland", person("Ed", "Crow")),
];

Deno.test("counts the leaves, the records or every node", async () => {
  assertEquals(await totalOf(ZOO, "--rows=leaves"), 4);
  assertEquals(await totalOf(ZOO, "--rows=records"), 2);
  assertEquals(await totalOf(ZOO, "--rows=nodes"), 9);
});

Deno.test("counts the records that have a match", async () => {
  assertEquals(await totalOf(ZOO, "--filter=ry", "--rows=records"), 1);
});

Deno.test("counts the leaves of a parent that is kept whole", async () => {
  const flags = ["--filter=Cy", "--any-level"];

  assertEquals(await totalOf(ZOO, ...flags), 1);
  assertEquals(await totalOf(ZOO, ...flags, "--rows=leaves"), 3);
});

Deno.test("lists every node, parents first, with only its own fields", async () => {
  assertEquals(
    await csvRowsOf(
      [ORDERS[1]],
      "--children=items",
      "--pick=name,status",
      "--rows=nodes",
    ),
    ["Bob,open", "Pad,"],
  );
});

Deno.test("tests each node on its own", async () => {
  const flags = ["--where=dept=eng", "--pick=name", "--rows=nodes"];

  assertEquals(await csvRowsOf([STAFF], ...flags), ["Ann", "Cy"]);
  assertEquals(await csvRowsOf([STAFF], ...flags, "-v"), ["Bob"]);
});

Deno.test("takes a lone object for a node like the others", async () => {
  const flags = ["--where=dept=eng", "--rows=nodes", "--total"];

  assertEquals(await totalOf(STAFF, ...flags), 2);
  assertEquals(await warningsOf(STAFF, ...flags), []);
});

Deno.test("tests the name of a lone object, and misses nothing in it", async () => {
  const menu = { name: "File", in: [{ name: "Open", in: [] }] };
  const flags = ["--filter=File", "--rows=nodes"];

  assertEquals(await totalOf(menu, ...flags), 1);
  assertEquals(await warningsOf(menu, ...flags, "--total"), []);
});

Deno.test("tests a node's name without its count", async () => {
  assertEquals(
    await csvRowsOf(
      ZOO,
      "-x",
      "--filter=Cy",
      "--count",
      "--pick=name",
      "--rows=nodes",
    ),
    ["Cy [3]"],
  );
});

Deno.test("checks the shape below late records that are only counted", async () => {
  const text = '{"name":"a","animals":[]}\n'.repeat(9) +
    '{"people":[{"animals":7}]}';
  const { stderr } = await animals(["a", "--total", "--rows=records"], {
    files: { a: text },
    ...SMALL_SAMPLE,
  });

  assertStringIncludes(stderr, "[9].people[0].animals: expected a list");
});

Deno.test("guesses that the records are tested, if they have the field", async () => {
  assertEquals(
    await totalOf(JOBS, "--where=conclusion=success", "--rows=records"),
    1,
  );
});

Deno.test("guesses that the nodes below are tested, if the records lack it", async () => {
  assertEquals(
    await csvRowsOf(
      ORDERS,
      "--where=sku=C",
      "--pick=id,name",
      "--rows=records",
    ),
    ["2,Bob"],
  );
});

Deno.test("guesses that a name may be that of any node of a record", async () => {
  assertEquals(
    await csvRowsOf(ORDERS, "--filter=Pad", "--pick=name", "--rows=records"),
    ["Bob"],
  );
});

Deno.test("guesses the list for the records, and not the document around it", async () => {
  assertEquals(await totalOf({ name: "CI", ...JOBS }, "--rows=records"), 3);
});

Deno.test("is refused where there are no rows to choose", async () => {
  for (
    const flag of [
      "--filter=ry",
      "--pick=name",
      "--format=csv",
      "--sql=SELECT 1",
    ]
  ) {
    assertStringIncludes(
      await errorOf(ZOO, flag, "--rows=nodes"),
      "--rows needs",
    );
  }
});

interface Node {
  name: string;
  x?: number;
  in?: Node[];
}

function randomNode(random: Random, depth: number): Node {
  return {
    name: random.pick("abc"),
    ...random.chance(0.6) && { x: random.integer(1, 3) },
    ...depth > 0 &&
      { in: random.list(0, 3, () => randomNode(random, depth - 1)) },
  };
}

/** The nodes that a filter leaves, with what is left below them. */
function prune(nodes: Node[], stays: (leaf: Node) => boolean): Node[] {
  return nodes.flatMap((node) => {
    if (!node.in?.length) return stays(node) ? [node] : [];
    const children = prune(node.in, stays);
    return children.length > 0 ? [{ ...node, in: children }] : [];
  });
}

function allOf(nodes: Node[]): Node[] {
  return nodes.flatMap((node) => [node, ...allOf(node.in ?? [])]);
}

function leavesOf(nodes: Node[], x?: number): Node[] {
  return nodes.flatMap((node) =>
    node.in?.length ? leavesOf(node.in, node.x ?? x) : [{ x, ...node }]
  );
}

Deno.test("property: the rows of all three flags are those of a plain reference", () =>
  forSeeds(150, async (random) => {
    const records = random.list(1, 4, () => randomNode(random, 2));
    const [filter, stays] = random.pick<[string[], (node: Node) => boolean]>([
      [[], () => true],
      [["--filter=a"], ({ name }) => name === "a"],
      [["--filter=a", "-v"], ({ name }) => name !== "a"],
    ]);
    const [level, rows] = random.pick(Object.entries({
      leaves: leavesOf(prune(records, stays)),
      records: prune(records, stays),
      nodes: allOf(records).filter(stays),
    }));
    const flags = ["--children=in", `--rows=${level}`, ...filter];
    const counts = [...Map.groupBy(rows, ({ x }) => x)]
      .sort(([, a], [, b]) => b.length - a.length);

    assertEquals(await totalOf(records, ...flags), rows.length);
    assertEquals(
      await csvRowsOf(records, ...flags, "--pick=name,x"),
      rows.map(({ name, x = "" }) => `${name},${x}`),
    );
    assertEquals(
      await csvRowsOf(records, ...flags, "--count-by=x"),
      counts.map(([x = "", same]) => `${x},${same.length}`),
    );
  }));
