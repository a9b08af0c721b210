import { follow } from "./support/advice.ts";
import { assertEquals, assertMatch } from "./support/assert.ts";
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

const FILM = {
  id: 1,
  title: "Dunes",
  studio: { id: 9, city: "Ash" },
  tags: [{ k: "x" }, { v: 2 }],
};
const FILMS = [FILM, { id: 2, studio: { id: 8 }, tags: [] }];

/** What some flags leave of one flat record, with its keys in order. */
async function assertLeaves(flags: string[], expected: object) {
  assertEquals(
    await jsonOf([FILM], "--children=", ...flags),
    JSON.stringify([expected]),
  );
}

Deno.test("picks fields in the order of the document", async () => {
  await assertLeaves(["--pick=title,id"], { id: 1, title: "Dunes" });
});

Deno.test("keeps the nesting of what is picked", async () => {
  await assertLeaves(["--pick=studio.city"], { studio: { city: "Ash" } });
});

Deno.test("picks through a list, and drops the elements that have nothing", async () => {
  await assertLeaves(["--pick=tags.k"], { tags: [{ k: "x" }] });
});

Deno.test("picks a list whole, even if it is empty", async () => {
  assertEquals(
    await jsonOf(FILMS, "--children=", "--pick=tags"),
    '[{"tags":[{"k":"x"},{"v":2}]},{"tags":[]}]',
  );
});

Deno.test("drops a record that has none of the picked fields", async () => {
  assertEquals(
    await jsonOf(FILMS, "--children=", "--pick=title"),
    '[{"title":"Dunes"}]',
  );
});

Deno.test("picks a key at any depth", async () => {
  await assertLeaves(["--pick=**.id"], { id: 1, studio: { id: 9 } });
});

Deno.test("omits fields, and leaves what that empties", async () => {
  await assertLeaves(["--omit=id,studio,tags.k"], {
    title: "Dunes",
    tags: [{}, { v: 2 }],
  });
});

Deno.test("omits a key at any depth, in any letter case", async () => {
  await assertLeaves(["--omit=**.ID,tags"], {
    title: "Dunes",
    studio: { city: "Ash" },
  });
});

Deno.test("omits from what is picked", async () => {
  await assertLeaves(["--pick=studio", "--omit=studio.id"], {
    studio: { city: "Ash" },
  });
});

Deno.test("tests a field that is not picked", async () => {
  await assertLeaves(["--where=id=1", "--pick=title"], { title: "Dunes" });
});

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
  const { message, after } = await follow(EXPORT, [...ROWS, "--omit=user"]);

  assertMatch(message, /^auth.user /);
  assertEquals(after!.match(/user/), null);
  assertEquals(
    await warningsOf(EXPORT, "--root=rows.*", "--children=", "--omit=token"),
    [],
  );
});

const USER = { name: "a", email: "S1", customer: { email: "S2" } };

Deno.test("leads from an omitted key that is left in a record to its removal", async () => {
  for (const input of [[USER], [{ name: "team", in: [USER] }]]) {
    const { message, after } = await follow(input, ["--omit=email"]);

    assertMatch(message, /^customer.email /);
    assertEquals(after!.match(/email/), null);
  }
});

Deno.test("gives one warning for a key that is only deeper in a record", async () => {
  const input = [{ name: "a", customer: USER.customer }];

  assertEquals((await warningsOf(input, "--omit=email")).length, 1);
});

Deno.test("has no word of an omitted key that is not printed", async () => {
  const team = { name: "team", email: "S3", in: [USER] };

  assertEquals(await warningsOf([team], "--omit=email,customer"), []);
  assertEquals(await warningsOf([team], "--omit=email,in"), []);
  assertEquals(await warningsOf([USER], "--omit=email", "--where=name=b"), []);
});

Deno.test("takes a path of several keys, and given flags, as they stand", async () => {
  const input = [{ ...USER, old: { customer: USER.customer } }];

  assertEquals(await warningsOf(input, "--omit=customer.email"), []);
  assertEquals(
    await warningsOf(input, "--omit=email", "--children=", "--keep-shape"),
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
      'no node has the field "city"\ntry the path studio.city',
      'no node has the field "**.ctiy"\ntry the path **.city',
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
    'studio,title,id\r\n"{""id"":9,""city"":""Ash""}",Dunes,1\r\n"{""id"":8}",,2\r\n',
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

/** The document that a run prints with the tree guessed. */
async function guessed(input: object, flag: string) {
  return JSON.parse((await animalsOn(input, flag)).stdout);
}

Deno.test("guesses the records of a flat list", async () => {
  assertEquals(await guessed([{ name: "a", n: 1 }], "--pick=n"), [{ n: 1 }]);
});

Deno.test("guesses the main list, and keeps its wrapper", async () => {
  assertEquals(await guessed(PAGE, "--pick=title"), {
    ...PAGE,
    results: [{ title: "Dunes" }],
  });
});

Deno.test("guesses the document, where no list has the path", async () => {
  assertEquals(await guessed(PAGE, "--pick=page,db.port"), {
    page: 1,
    db: { port: 5 },
  });
});

Deno.test("guesses the document, and not each object in it", async () => {
  const shop = { name: "shop", db: { name: "main" } };

  assertEquals(await guessed(shop, "--omit=name"), { db: { name: "main" } });
});

Deno.test("guesses a small list that has the path", async () => {
  const note = "x".repeat(99);

  assertEquals(await guessed({ note, jobs: [{ a: 1, b: 2 }] }, "--pick=a"), {
    note,
    jobs: [{ a: 1 }],
  });
});

Deno.test("prints a top node that has nothing as an empty document", async () => {
  const menu = { name: "a", in: named("name", "b", "c") };

  assertEquals(await guessed(menu, "--pick=x"), {});
});

Deno.test("tells settings from an empty envelope by the path", async () => {
  const empty = { page: 9, data: [] };

  assertEquals(await guessed({ port: 1, plugins: [] }, "--pick=port"), {
    port: 1,
  });
  assertEquals(await guessed(empty, "--pick=title"), empty);
});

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
