// The guess tries the filter, and takes the first reading that finds something.
import { follow } from "../support/advice.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, guessIn, lines, toArgs } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { named, randomName } from "../support/trees.ts";

/** The flags that a run guesses, and the document that it prints. */
async function resultOf(input: object, ...args: string[]) {
  const run = await animalsOn(input, ...args);
  return [guessIn(run), JSON.parse(run.stdout)];
}

const GATE = { key: "T-1", fields: { summary: "Broken gate" } };
const POND = { key: "T-2", fields: { summary: "New pond" } };
const TRACKER = { site: "Zoo", issues: [GATE, POND] };

const BOARD = {
  members: [{ login: "Painter" }],
  cards: named("name", "Paint", "Mow"),
  actions: ["a0", "a1", "a2"].map((id) => ({ id, card: "Paint the fence" })),
};

Deno.test("filters a flat list", async () => {
  assertEquals(await resultOf(named("name", "Li", "Bo"), "--filter=Li"), [
    "--children= --name=name",
    [{ name: "Li" }],
  ]);
});

Deno.test("filters a flat list that has no label", async () => {
  assertEquals(await resultOf([{ x: 1, y: 2 }, { x: 3, y: 4 }], "--filter=3"), [
    "--children= '--field=**'",
    [{ x: 3, y: 4 }],
  ]);
});

Deno.test("filters a flat log, and prints it as a log", async () => {
  const full = '{"ts":"2026-01-31T08:00:01Z","msg":"disk full"}';
  const log = lines('{"ts":"2026-01-31T08:00:00Z","msg":"started"}', full);

  assertEquals((await animalsOn(log, "--filter=disk")).stdout, lines(full));
});

Deno.test("keeps the likeliest reading where one of its names matches", async () => {
  const tools = [
    { name: "rake", note: "goes with a spade" },
    { name: "spade" },
  ];

  assertEquals(await resultOf(tools, "--filter=spade"), [
    "--children= --name=name",
    [{ name: "spade" }],
  ]);
});

Deno.test("takes the largest other list with such a name, before any value", async () => {
  assertEquals(await resultOf(BOARD, "--filter=Paint"), [
    "--root=cards --children= --name=name",
    { ...BOARD, cards: [{ name: "Paint" }] },
  ]);
});

Deno.test("searches every value where no name matches", async () => {
  assertEquals(await resultOf(TRACKER, "--filter=gate"), [
    "--root=issues --children= --name=key '--field=**'",
    { site: "Zoo", issues: [GATE] },
  ]);
});

Deno.test("keeps a record whole rather than cut a value out of it", async () => {
  const points = [{ at: { x: 17, y: 2 } }, { at: { x: 3, y: 4 } }];

  assertEquals((await resultOf(points, "--filter=17"))[1], [points[0]]);
  assertEquals((await resultOf({ points }, "--filter=17"))[1], {
    points: [points[0]],
  });
});

Deno.test("finds a value where there are no records", async () => {
  assertEquals(await resultOf({ a: { b: "x" }, c: 1 }, "--filter=x"), [
    "'--children=*' '--field=**'",
    { a: { b: "x" } },
  ]);
});

Deno.test("finds a key beside lists that are the bulk only together", async () => {
  const input = {
    a: named("name", "x"),
    b: named("name", "y"),
    c: named("name", "z"),
  };

  assertEquals((await resultOf(input, "--filter=b"))[1], {
    b: [{ name: "y" }],
  });
});

Deno.test("takes a given field for a sign of where the nodes are", async () => {
  const input = [{ name: "a long name for a run of tests", runs: [{ ok: 1 }] }];

  assertEquals(
    guessIn(await animalsOn(input, "--field=ok", "--filter=1")),
    "--children=runs --name=name",
  );
});

Deno.test("searches no other values than a given field", async () => {
  assertEquals(await resultOf(TRACKER, "--field=key", "--filter=gate"), [
    "--root=issues --children= --name=key",
    { site: "Zoo", issues: [] },
  ]);
});

Deno.test("keeps the likeliest reading, with no warning, if the text is nowhere", async () => {
  const run = await animalsOn(TRACKER, "--filter=zz", "--compact");

  assertEquals(run.stdout, '{"site":"Zoo","issues":[]}\n');
  assertEquals(run.stderr.match(/warning/), null);
});

Deno.test("-v removes nothing by a value, and leads to its removal", async () => {
  const { message, before, after } = await follow(TRACKER, [
    "-v",
    "--filter=gate",
  ]);

  assertMatch(message, /^fields.summary /);
  assertEquals(JSON.parse(before), TRACKER);
  assertEquals(JSON.parse(after!).issues, [POND]);
});

Deno.test("-q finds nothing by a value, and says where the text is", async () => {
  const { code, stderr } = await animalsOn(TRACKER, "-q", "--filter=gate");

  assertEquals(code, 1);
  assertMatch(stderr, /^animals: warning: fields.summary /);
});

Deno.test("-q finds a name in another list, without a word", async () => {
  assertEquals(await animalsOn(BOARD, "-q", "--filter=Mow"), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});

const NOTE = "x".repeat(200);

Deno.test("takes a small list of objects before it cuts the document up", async () => {
  const plan = { note: NOTE, changes: [{ act: "add", n: 1 }, { act: "drop" }] };
  const pruned = { note: NOTE, changes: [{ act: "add", n: 1 }] };

  assertEquals((await resultOf(plan, "--where=n=1"))[1], pruned);
  assertEquals((await resultOf(plan, "--filter=add"))[1], pruned);
});

Deno.test("keeps a record whole whose fields vary in type", async () => {
  const rules = [{ effect: "allow", on: [`store:${NOTE}`] }, {
    effect: "deny",
    on: "vm",
  }];

  assertEquals((await resultOf({ v: 1, rules }, "--filter=store"))[1], {
    v: 1,
    rules: [rules[0]],
  });
});

Deno.test("-v removes a name from anywhere in a document with no main list", async () => {
  const input = { note: NOTE, ms: 1, deps: named("name", "ms", "qs") };

  assertEquals((await resultOf(input, "-v", "--filter=ms"))[1], {
    note: NOTE,
    deps: [{ name: "qs" }],
  });
});

Deno.test("finds a small list among very many unlike ones", async () => {
  const lists = Array.from(
    { length: 150 },
    (_, n) => [`l${n}`, named(`k${n}`, NOTE)],
  );
  const input = { ...Object.fromEntries(lists), last: named("name", "Oryx") };

  assertEquals(
    (await resultOf(input, "--filter=ry"))[0],
    "--root=last --children= --name=name",
  );
});

Deno.test("finds the one entry of a large map whose list has the name", async () => {
  const user = (tag: string) => ({ note: NOTE, tags: [tag] });
  const users = Object.fromEntries(
    Array.from({ length: 300 }, (_, n) => [`u${n}`, user(`tag-${n}.`)]),
  );

  const [, result] = await resultOf(users, "-v", "--filter=tag-7.");

  assertEquals(result, { ...users, u7: { note: NOTE, tags: [] } });
});

Deno.test("takes a map of scalars for the records, if no list has the text", async () => {
  const rules = named("name", NOTE);
  const theme = { rules, colors: { "term.red": "#f00", "edit.bg": "#000" } };

  assertEquals((await resultOf(theme, "--filter=term"))[1], {
    rules,
    colors: { "term.red": "#f00" },
  });
});

Deno.test("takes a map of scalars that is the bulk, if it has all the matches", async () => {
  const theme = { kind: "dark", colors: { red: NOTE, blue: "#00f" } };

  assertEquals((await resultOf(theme, "--filter=blue"))[1], {
    kind: "dark",
    colors: { blue: "#00f" },
  });
  assertEquals((await resultOf({ ...theme, bluish: 1 }, "--filter=blu"))[1], {
    colors: { blue: "#00f" },
    bluish: 1,
  });
  assertEquals(
    (await resultOf({ ...theme, kind: NOTE + NOTE }, "--filter=blue"))[1],
    {
      colors: { blue: "#00f" },
    },
  );
});

Deno.test("prunes lists of names in several places together", async () => {
  const menu = { docs: { start: ["mocks", NOTE] }, api: ["mock", "cli"] };

  assertEquals((await resultOf(menu, "--filter=mock"))[1], {
    docs: { start: ["mocks"] },
    api: ["mock"],
  });
});

Deno.test("prunes one list of names alone, if no other has the name", async () => {
  const menu = { docs: ["mocks", NOTE], see: { api: ["cli"] } };

  assertEquals((await resultOf(menu, "--filter=mock"))[1], {
    ...menu,
    docs: ["mocks"],
  });
});

function listsFor(users: number) {
  return Object.fromEntries(
    Array.from(
      { length: users },
      (_, n) => [`user${n}`, named("name", `o-${n}-a`, `o-${n}-b`)],
    ),
  );
}

Deno.test("takes the keys of very many lists for data", async () => {
  const [flags, result] = await resultOf(
    { meta: { v: 1 }, ...listsFor(1500) },
    "--filter=o-7-b",
  );

  assertEquals(flags, "'--root=*.*' --children= --name=name");
  assertEquals(JSON.stringify(result).match(/o-\d+-\w/g), ["o-7-b"]);
});

Deno.test("takes the keys of very many lists of children for data too", async () => {
  assertEquals(
    (await resultOf([{
      id: 1,
      by: { ...listsFor(50), big: named("name", NOTE.repeat(99)) },
    }], "--filter=o-7-b"))[0],
    "'--children=by.*.*' --name=name,id",
  );
});

const RESULTS = [
  { title: "adds", status: "ok" },
  { title: "pays", status: "bad" },
];
const FILES = [{ name: "cart.js", status: "bad", results: RESULTS }];

Deno.test("tests only the leaves, where those of another kind have the field", async () => {
  const treeOf = async (...args: string[]) =>
    (await animalsOn(FILES, "--where=status=bad", "--format=tree", ...args))
      .stdout;

  assertEquals(await treeOf(), lines("cart.js", "└── pays"));
  assertEquals(await treeOf("-v"), lines("cart.js", "└── adds"));
  assertEquals(
    await treeOf("--any-level"),
    lines("cart.js", "├── adds", "└── pays"),
  );
});

Deno.test("still tests a childless parent, at any depth", async () => {
  const broken = { name: "broken.js", status: "bad", results: [] };
  const input = [{ name: "run", files: [...FILES, broken] }];

  assertEquals(
    (await animalsOn(input, "--where=status=bad", "--format=tree")).stdout,
    lines("run", "├── cart.js", "│   └── pays", "└── broken.js"),
  );
});

Deno.test("keeps a matching parent whole in a tree of one kind", async () => {
  const dir = { name: "b", type: "dir", in: [{ name: "c", type: "file" }] };

  for (
    const input of [
      [{ name: "a", in: [dir] }],
      [{ name: "disk", dirs: [{ name: "a", in: [dir] }] }],
    ]
  ) {
    assertEquals((await resultOf(input, "--where=type=dir"))[1], input);
  }
});

function randomValue(random: Random, depth: number): unknown {
  const inner = () => randomValue(random, depth - 1);
  const key = () => random.pick(["name", "id", "in", "more", "note"]);
  switch (depth === 0 ? 0 : random.integer(0, 3)) {
    case 0:
      return randomName(random);
    case 1:
      return random.list(0, 3, inner);
    default:
      return Object.fromEntries(random.list(1, 3, () => [key(), inner()]));
  }
}

function randomInput(random: Random) {
  const records = random.list(
    1,
    3,
    () => ({ name: "x", more: randomValue(random, 3) }),
  );
  return random.pick([
    records,
    records[0],
    { in: records, note: randomValue(random, 2) },
  ]);
}

Deno.test("property: text that is there is shown, or a warning names its place", () =>
  forSeeds(500, async (random) => {
    const input = randomInput(random);
    const { message, before, after = before } = await follow(input, [
      "--filter=ab",
    ]);
    const isTold = message?.includes("has the pattern");

    assertEquals(
      after.includes("ab") || isTold === true,
      JSON.stringify(input).includes("ab"),
    );
    if (after !== before) assert(after.includes("ab"));
  }));

Deno.test("property: the flags that were guessed repeat the run", () =>
  forSeeds(500, async (random) => {
    const input = randomInput(random);
    const args = ["--filter=ab", random.pick(["--json", "-v", "--count"])];
    const guessed = await animalsOn(input, ...args);
    const flags = /reading as (.*)/.exec(guessed.stderr)?.[1];
    assert(flags);

    const repeated = await animalsOn(input, ...args, ...toArgs(flags!));

    assertEquals([repeated.code, repeated.stdout], [0, guessed.stdout]);
  }));
