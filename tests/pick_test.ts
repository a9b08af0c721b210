import { assertEquals } from "./support/assert.ts";
import {
  animals,
  animalsOn,
  guessIn,
  jsonOf,
  lines,
  outputOf,
  warningsOf,
} from "./support/command.ts";
import { forSeeds, type Random } from "./support/random.ts";
import { country, named, person } from "./support/trees.ts";

const FILMS = [
  {
    id: 1,
    title: "A",
    studio: { id: 9, city: "Ash" },
    tags: [{ k: "x" }, { v: 2 }],
  },
  { id: 2, studio: { id: 8 }, tags: [] },
];

const EDITS = {
  "--pick=title,id": [{ id: 1, title: "A" }, { id: 2 }],
  "--pick=studio.city": [{ studio: { city: "Ash" } }],
  "--pick=tags.k": [{ tags: [{ k: "x" }] }],
  "--pick=tags": [{ tags: [{ k: "x" }, { v: 2 }] }, { tags: [] }],
  "--pick=**.id": [{ id: 1, studio: { id: 9 } }, { id: 2, studio: { id: 8 } }],
  "--omit=id,studio,tags.k": [{ title: "A", tags: [{}, { v: 2 }] }, {
    tags: [],
  }],
  "--omit=**.ID,tags": [{ title: "A", studio: { city: "Ash" } }, {
    studio: {},
  }],
  "--pick=studio --omit=studio.id": [{ studio: { city: "Ash" } }, {
    studio: {},
  }],
  "--where=id=1 --pick=title": [{ title: "A" }],
};

for (const [flags, expected] of Object.entries(EDITS)) {
  Deno.test(`${flags} leaves ${JSON.stringify(expected)}`, async () => {
    assertEquals(
      await jsonOf(FILMS, "--children=", ...flags.split(" ")),
      JSON.stringify(expected),
    );
  });
}

Deno.test("picks values as they were written", async () => {
  const text =
    '{"n":12345678901234567890,"x":1,"__proto__":1.80,"a.b":2,"a":{"b":3}}';

  assertEquals(
    await jsonOf(text, "--children=", "--pick=a.b,n,__proto__"),
    '[{"n":12345678901234567890,"__proto__":1.80,"a.b":2}]',
  );
});

const ZOO = [{
  ...country("Norland", person("Cy", "Oryx"), person("Di")),
  zone: "N",
}];

Deno.test("picks from each node, and drops the children that have nothing", async () => {
  assertEquals(await jsonOf(ZOO, "--pick=zone"), '[{"zone":"N"}]');
  assertEquals(
    await jsonOf(ZOO, "--pick=name", "--count"),
    '[{"name":"Norland [3]","people":[{"name":"Cy [1]","animals":[{"name":"Oryx"}]},{"name":"Di [0]"}]}]',
  );
});

Deno.test("follows a path through the children that the filter left", async () => {
  assertEquals(
    await jsonOf(ZOO, "--filter=ry", "--pick=people.name"),
    '[{"people":[{"name":"Cy"}]}]',
  );
});

Deno.test("omits from the nodes inside what is picked whole", async () => {
  assertEquals(
    await jsonOf(ZOO, "--pick=people", "--omit=name"),
    '[{"people":[{"animals":[{}]},{"animals":[]}]}]',
  );
});

Deno.test("keeps the field of --count-into, but no node for its sake", async () => {
  assertEquals(
    await jsonOf(ZOO, "--count-into=n", "--pick=zone"),
    '[{"zone":"N","n":3}]',
  );
  assertEquals(
    await jsonOf(ZOO, "--count-into=n", "--pick=n", "-L1"),
    '[{"n":3}]',
  );
  assertEquals(
    await jsonOf(ZOO, "--count-into=n", "--omit=n,people"),
    '[{"name":"Norland","zone":"N","n":3}]',
  );
});

Deno.test("names a map's entry by its key, though that has gained a count", async () => {
  const app = { deps: { a: { deps: { c: {} } }, b: { deps: { c: {} } } } };

  assertEquals(
    await jsonOf(
      app,
      "--children=deps.*",
      "--count",
      "--keep-shape",
      "--omit=deps.a",
    ),
    '{"deps":{"b [1]":{"deps":{"c":{}}}}}',
  );
});

Deno.test("omits a key, and not a node of that name", async () => {
  const table = { cols: [{ name: "id", id: 1 }, { name: "size", id: 2 }] };
  const { stdout } = await animalsOn(table, "--omit=**.id");

  assertEquals(JSON.parse(stdout), { cols: named("name", "id", "size") });
});

const EXPORT = {
  auth: { user: "cy", token: { a: "t", b: [1, 2] }, old: [{ token: "t" }] },
  rows: { token: { n: 1 }, a: { n: 2, token: "t" } },
  token: "t",
};
const ROWS = ["--root=rows.*", "--children=", "--keep-shape", "--compact"];

Deno.test("**.KEY reaches into the wrapper, whole or in pieces", async () => {
  for (const wrapperValue of [1, 30, 1000]) {
    const run = await animals(["a", ...ROWS, "--omit=**.token"], {
      files: { a: JSON.stringify(EXPORT) },
      bufferSizes: { head: 10, sample: 10, read: 10, wrapperValue },
    });

    assertEquals(run, {
      code: 0,
      stdout: lines('{"auth":{"user":"cy","old":[{}]},"rows":{"a":{"n":2}}}'),
      stderr: "",
    });
  }
});

Deno.test("**.KEY may name the root, or lead through it into a record", async () => {
  assertEquals(
    await outputOf(EXPORT, ...ROWS, "--omit=**.auth,**.rows"),
    lines('{"token":"t"}'),
  );
  assertEquals(
    await outputOf(
      { rows: { a: { n: 1, rows: { a: { n: 3 } } }, c: { n: 2 }, b: {} } },
      ...ROWS,
      "--omit=**.rows.a.n,**.b",
    ),
    lines('{"rows":{"a":{"rows":{"a":{}}},"c":{"n":2}}}'),
  );
});

Deno.test("warns of any other path that is left in the wrapper, if that is printed", async () => {
  assertEquals(await warningsOf(EXPORT, ...ROWS, "--omit=n,user"), [
    `"user" is left in the wrapper; try '--omit=**.user'`,
  ]);
  assertEquals(
    await warningsOf(EXPORT, "--root=rows.*", "--children=", "--omit=token"),
    [],
  );
});

Deno.test("finds a path among the keys of the wrapper, and of a map of records", async () => {
  const input = { user: "cy", rows: { token: { n: 1 } } };

  assertEquals((await warningsOf(input, ...ROWS, "--omit=n,user")).length, 1);
  assertEquals(await warningsOf(input, ...ROWS, "--omit=**.token"), []);
});

Deno.test("warns of a path that nothing has, with the nearest", async () => {
  assertEquals(
    await warningsOf(FILMS, "--children=", "--pick=id,city", "--omit=**.ctiy"),
    [
      'no node has the field "city"; try studio.city',
      `no node has the field "**.ctiy"; try '**.city'`,
    ],
  );
});

Deno.test("minds the order of the paths to children only if leaves matter", async () => {
  const flags = ["--children=animals,people", "--omit=zone"];

  assertEquals(await warningsOf(ZOO, ...flags), []);
  assertEquals((await warningsOf(ZOO, ...flags, "--count")).length, 1);
});

Deno.test("makes columns of the paths, in their order, with a row for each leaf", async () => {
  assertEquals(
    await outputOf(
      FILMS,
      "--children=",
      "--pick=studio,title,id",
      "--format=csv",
    ),
    'studio,title,id\r\n"{""id"":9,""city"":""Ash""}",A,1\r\n"{""id"":8}",,2\r\n',
  );
  assertEquals(
    await outputOf(ZOO, "--pick=zone,name", "--format=table"),
    lines("zone  name", "────  ────", "N     Oryx"),
  );
});

Deno.test("puts what a path finds through a list in one cell", async () => {
  assertEquals(
    await outputOf(
      [{ a: named("k", "x", "y") }],
      "--children=",
      "--pick=a.k",
      "--format=table",
    ),
    lines("a.k", "─────────", '["x","y"]'),
  );
});

Deno.test("gives a row to a parent that -L has cut, with its count", async () => {
  assertEquals(
    await outputOf(ZOO, "--pick=name,zone", "--count", "-L1", "--format=csv"),
    "name,zone\r\nNorland [3],N\r\n",
  );
});

const PAGE = { page: 1, db: { name: "main", port: 5 }, results: FILMS };

const GUESSES: Record<string, [input: object, flag: string, expected: object]> =
  {
    "a flat list": [[{ name: "a", n: 1 }], "--pick=n", [{ n: 1 }]],
    "the main list, in its wrapper": [PAGE, "--pick=title", {
      ...PAGE,
      results: [{ title: "A" }],
    }],
    "the document, where no list has the path": [PAGE, "--pick=page,db.port", {
      page: 1,
      db: { port: 5 },
    }],
    "the document, and not each object in it": [
      { name: "shop", db: PAGE.db },
      "--omit=name",
      { db: PAGE.db },
    ],
    "a small list that has the path": [
      { note: "x".repeat(99), jobs: [{ a: 1, b: 2 }] },
      "--pick=a",
      { note: "x".repeat(99), jobs: [{ a: 1 }] },
    ],
    "a top node that has nothing": [
      { name: "a", in: named("name", "b", "c") },
      "--pick=x",
      {},
    ],
    "settings that look like an empty envelope": [
      { port: 1, plugins: [] },
      "--pick=port",
      { port: 1 },
    ],
    "an empty envelope": [{ page: 9, data: [] }, "--pick=title", {
      page: 9,
      data: [],
    }],
  };

for (const [what, [input, flag, expected]] of Object.entries(GUESSES)) {
  Deno.test(`guesses the nodes of ${flag} in ${what}`, async () => {
    assertEquals(JSON.parse((await animalsOn(input, flag)).stdout), expected);
  });
}

Deno.test("never takes the document for one record that has a pattern", async () => {
  const run = await animalsOn(
    { name: "a", db: { host: "Bury" }, n: 1 },
    "--filter=ry",
    "--omit=n",
  );

  assertEquals(JSON.parse(run.stdout), { db: { host: "Bury" } });
});

Deno.test("takes the records out of an envelope that has the path too", async () => {
  assertEquals(
    await jsonOf({ id: 7, data: [{ id: 1 }] }, "--children=", "--pick=id"),
    '[{"id":1}]',
  );
});

Deno.test("keeps the count of a name that is a child too", async () => {
  assertEquals(
    await jsonOf(
      [{ name: "a", n: 1 }],
      "--children=*",
      "--count",
      "--pick=name",
    ),
    '[{"name":"a [2]"}]',
  );
});

Deno.test("lets the records stream if **.KEY is only in the wrapper", async () => {
  const run = await animalsOn(PAGE, "--omit=**.port");

  assertEquals(guessIn(run), "--root=results --children= --name=title");
  assertEquals(run.stderr.match(/warning/), null);
});

Deno.test("advises --omit where -v --filter names a key", async () => {
  const inputs = [
    [{ name: "Cy", age: 7 }],
    [{ name: "Cy", role: "manager", age: 7 }],
    { age: 7, data: named("name", "Cy", "Di") },
  ];

  for (const input of inputs) {
    assertEquals(await warningsOf(input, "-v", "--filter=age"), [
      "the key age has the pattern, but -v removes only nodes; try '--omit=**.age'",
    ]);
  }
});

type Json = null | number | Json[] | { [key: string]: Json };

function randomValue(random: Random, depth: number): Json {
  if (depth === 0 || random.chance(0.3)) return random.pick([1, 2, null]);
  return random.chance(0.3)
    ? random.list(0, 2, () => randomValue(random, depth - 1))
    : randomObject(random, depth - 1);
}

function randomObject(random: Random, depth: number) {
  return Object.fromEntries(
    random.list(0, 3, () => [random.pick("abc"), randomValue(random, depth)]),
  );
}

function randomNode(random: Random, depth: number): Json {
  const children = () => random.list(0, 2, () => randomNode(random, depth - 1));
  return { ...randomObject(random, 2), ...depth > 0 && { in: children() } };
}

/** Whether a path names the value that some keys lead to from a record. */
function isNamed(keys: string[], path: string) {
  const start = path.startsWith("**.") ? "(.*\\.)?" : "(in\\.)*";
  return new RegExp(`^${start}${path.replace("**.", "")}$`).test(
    keys.join("."),
  );
}

/** The manual's rules for both flags, over plain values. */
function edit(
  value: Json,
  paths: string[],
  picks: boolean,
  keys: string[] = [],
): Json | undefined {
  if (paths.some((path) => isNamed(keys, path))) {
    return picks ? value : undefined;
  }
  if (value === null || typeof value !== "object") {
    return picks ? undefined : value;
  }
  const isList = Array.isArray(value);
  const members = Object.entries(value).flatMap(([key, each]) => {
    const left = edit(each, paths, picks, isList ? keys : [...keys, key]);
    return left === undefined ? [] : [[key, left] as const];
  });
  if (picks && members.length === 0) return undefined;
  return isList ? members.map(([, each]) => each) : Object.fromEntries(members);
}

Deno.test("property: picks and omits what a plain reference does", () =>
  forSeeds(500, async (random) => {
    const records = random.list(1, 3, () => randomNode(random, 2));
    const paths = ["a", "b", "a.b", "c.c", "in", "in.a", "**.b", "**.a.c"];
    const [picked, omitted] = [0, 0].map(() =>
      random.list(0, 2, () => random.pick(paths))
    );
    const flags = [
      ...picked.map((path) => `--pick=${path}`),
      ...omitted.map((path) => `--omit=${path}`),
    ];

    const { stdout } = await animalsOn(
      records,
      "--children=in",
      "--json",
      "--compact",
      ...flags,
    );

    const left = picked.length > 0
      ? edit(records, picked, true) ?? []
      : records;
    assertEquals(stdout, lines(JSON.stringify(edit(left, omitted, false))));
  }));
