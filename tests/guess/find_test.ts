// The guess tries the filter with several sets of flags, the likeliest first,
// and uses the first set with which something matches.
import { follow } from "../support/advice.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, guessIn, lines, toArgs } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { named, randomName } from "../support/trees.ts";

/** The flags that a run guesses, and the document that it prints. */
async function guessAndOutputOf(input: object, ...args: string[]) {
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
  assertEquals(
    await guessAndOutputOf(named("name", "Li", "Bo"), "--filter=Li"),
    [
      "--children= --name=name",
      [{ name: "Li" }],
    ],
  );
});

Deno.test("searches every value of a flat list that has no name key", async () => {
  assertEquals(
    await guessAndOutputOf([{ x: 1, y: 2 }, { x: 3, y: 4 }], "--filter=3"),
    [
      "--children= '--field=**'",
      [{ x: 3, y: 4 }],
    ],
  );
});

Deno.test("filters a flat log, and prints it as a log", async () => {
  const full = '{"ts":"2026-01-31T08:00:01Z","msg":"disk full"}';
  const log = lines('{"ts":"2026-01-31T08:00:00Z","msg":"started"}', full);

  assertEquals((await animalsOn(log, "--filter=disk")).stdout, lines(full));
});

Deno.test("searches only names if a name in the main list matches", async () => {
  const tools = [
    { name: "rake", note: "goes with a spade" },
    { name: "spade" },
  ];

  assertEquals(await guessAndOutputOf(tools, "--filter=spade"), [
    "--children= --name=name",
    [{ name: "spade" }],
  ]);
});

Deno.test("prefers the largest other list with a matching name to searching every value", async () => {
  assertEquals(await guessAndOutputOf(BOARD, "--filter=Paint"), [
    "--root=cards --children= --name=name",
    { ...BOARD, cards: [{ name: "Paint" }] },
  ]);
});

Deno.test("searches every value if no name matches", async () => {
  assertEquals(await guessAndOutputOf(TRACKER, "--filter=gate"), [
    "--root=issues --children= --name=key '--field=**'",
    { site: "Zoo", issues: [GATE] },
  ]);
});

Deno.test("keeps a record whole rather than cut a value out of it", async () => {
  const points = [{ at: { x: 17, y: 2 } }, { at: { x: 3, y: 4 } }];

  assertEquals((await guessAndOutputOf(points, "--filter=17"))[1], [points[0]]);
  assertEquals((await guessAndOutputOf({ points }, "--filter=17"))[1], {
    points: [points[0]],
  });
});

Deno.test("finds a value in a document that has no records", async () => {
  assertEquals(await guessAndOutputOf({ a: { b: "x" }, c: 1 }, "--filter=x"), [
    "'--children=*' '--field=**'",
    { a: { b: "x" } },
  ]);
});

Deno.test("matches the key of one of several equally small lists", async () => {
  const input = {
    a: named("name", "x"),
    b: named("name", "y"),
    c: named("name", "z"),
  };

  assertEquals((await guessAndOutputOf(input, "--filter=b"))[1], {
    b: [{ name: "y" }],
  });
});

Deno.test("guesses that the list with the given --field holds the children", async () => {
  const input = [{ name: "a long name for a run of tests", runs: [{ ok: 1 }] }];

  assertEquals(
    guessIn(await animalsOn(input, "--field=ok", "--filter=1")),
    "--children=runs --name=name",
  );
});

Deno.test("searches only the given --field, even if nothing matches there", async () => {
  assertEquals(
    await guessAndOutputOf(TRACKER, "--field=key", "--filter=gate"),
    [
      "--root=issues --children= --name=key",
      { site: "Zoo", issues: [] },
    ],
  );
});

Deno.test("empties the main list, with no warning, if the text is nowhere", async () => {
  const run = await animalsOn(TRACKER, "--filter=zz", "--compact");

  assertEquals(run.stdout, '{"site":"Zoo","issues":[]}\n');
  assertEquals(run.stderr.match(/warning/), null);
});

Deno.test("-v keeps a record that matches outside its name, and advises flags that remove it", async () => {
  const { message, before, after } = await follow(TRACKER, [
    "-v",
    "--filter=gate",
  ]);

  assertMatch(message, /^"fields.summary" has the pattern/);
  assertEquals(JSON.parse(before), TRACKER);
  assertEquals(JSON.parse(after!).issues, [POND]);
});

Deno.test("-q answers no for a match outside the names, and warns where the text is", async () => {
  const { code, stderr } = await animalsOn(TRACKER, "-q", "--filter=gate");

  assertEquals(code, 1);
  assertMatch(stderr, /^animals: warning: "fields.summary" has the pattern/);
});

Deno.test("-q finds a name outside the main list, and prints nothing", async () => {
  assertEquals(await animalsOn(BOARD, "-q", "--filter=Mow"), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});

const LONG_TEXT = "x".repeat(200);

Deno.test("prunes a small list of objects, and keeps the rest of the document", async () => {
  const plan = {
    note: LONG_TEXT,
    changes: [{ act: "add", n: 1 }, { act: "drop" }],
  };
  const pruned = { note: LONG_TEXT, changes: [{ act: "add", n: 1 }] };

  assertEquals((await guessAndOutputOf(plan, "--where=n=1"))[1], pruned);
  assertEquals((await guessAndOutputOf(plan, "--filter=add"))[1], pruned);
});

Deno.test("keeps a matching record whole if its fields vary in type between records", async () => {
  const rules = [{ effect: "allow", on: [`store:${LONG_TEXT}`] }, {
    effect: "deny",
    on: "vm",
  }];

  assertEquals((await guessAndOutputOf({ v: 1, rules }, "--filter=store"))[1], {
    v: 1,
    rules: [rules[0]],
  });
});

Deno.test("-v removes a name from anywhere in a document with no main list", async () => {
  const input = { note: LONG_TEXT, ms: 1, deps: named("name", "ms", "qs") };

  assertEquals((await guessAndOutputOf(input, "-v", "--filter=ms"))[1], {
    note: LONG_TEXT,
    deps: [{ name: "qs" }],
  });
});

Deno.test("finds a name in a small list among 150 lists with different keys", async () => {
  const lists = Array.from(
    { length: 150 },
    (_, n) => [`l${n}`, named(`k${n}`, LONG_TEXT)],
  );
  const input = { ...Object.fromEntries(lists), last: named("name", "Oryx") };

  assertEquals(
    (await guessAndOutputOf(input, "--filter=ry"))[0],
    "--root=last --children= --name=name",
  );
});

Deno.test("-v removes a name from the list of one entry in a large map", async () => {
  const user = (tag: string) => ({ note: LONG_TEXT, tags: [tag] });
  const users = Object.fromEntries(
    Array.from({ length: 300 }, (_, n) => [`u${n}`, user(`tag-${n}.`)]),
  );

  const [, result] = await guessAndOutputOf(users, "-v", "--filter=tag-7.");

  assertEquals(result, { ...users, u7: { note: LONG_TEXT, tags: [] } });
});

Deno.test("prunes a map of scalars if no list has the text", async () => {
  const rules = named("name", LONG_TEXT);
  const theme = { rules, colors: { "term.red": "#f00", "edit.bg": "#000" } };

  assertEquals((await guessAndOutputOf(theme, "--filter=term"))[1], {
    rules,
    colors: { "term.red": "#f00" },
  });
});

Deno.test("prunes only a map of scalars if it is most of the document and has all the matches", async () => {
  const theme = { kind: "dark", colors: { red: LONG_TEXT, blue: "#00f" } };

  assertEquals((await guessAndOutputOf(theme, "--filter=blue"))[1], {
    kind: "dark",
    colors: { blue: "#00f" },
  });
  assertEquals(
    (await guessAndOutputOf({ ...theme, bluish: 1 }, "--filter=blu"))[1],
    {
      colors: { blue: "#00f" },
      bluish: 1,
    },
  );
  assertEquals(
    (await guessAndOutputOf(
      { ...theme, kind: LONG_TEXT + LONG_TEXT },
      "--filter=blue",
    ))[1],
    {
      colors: { blue: "#00f" },
    },
  );
});

Deno.test("prunes lists of names in several places together", async () => {
  const menu = { docs: { start: ["mocks", LONG_TEXT] }, api: ["mock", "cli"] };

  assertEquals((await guessAndOutputOf(menu, "--filter=mock"))[1], {
    docs: { start: ["mocks"] },
    api: ["mock"],
  });
});

Deno.test("prunes one list of names alone, if no other has the name", async () => {
  const menu = { docs: ["mocks", LONG_TEXT], see: { api: ["cli"] } };

  assertEquals((await guessAndOutputOf(menu, "--filter=mock"))[1], {
    ...menu,
    docs: ["mocks"],
  });
});

function oneListPerUser(users: number) {
  return Object.fromEntries(
    Array.from(
      { length: users },
      (_, n) => [`user${n}`, named("name", `o-${n}-a`, `o-${n}-b`)],
    ),
  );
}

Deno.test("guesses a root with * for very many lists that each have their own key", async () => {
  const [flags, result] = await guessAndOutputOf(
    { meta: { v: 1 }, ...oneListPerUser(1500) },
    "--filter=o-7-b",
  );

  assertEquals(flags, "'--root=*.*' --children= --name=name");
  assertEquals(JSON.stringify(result).match(/o-\d+-\w/g), ["o-7-b"]);
});

Deno.test("guesses children with * for very many lists that each have their own key", async () => {
  assertEquals(
    (await guessAndOutputOf([{
      id: 1,
      by: { ...oneListPerUser(50), big: named("name", LONG_TEXT.repeat(99)) },
    }], "--filter=o-7-b"))[0],
    "'--children=by.*.*' --name=name,id",
  );
});

const RESULTS = [
  { title: "adds", status: "ok" },
  { title: "pays", status: "bad" },
];
const FILES = [{ name: "cart.js", status: "bad", results: RESULTS }];

Deno.test("tests only the leaves if they match and have other keys than their parents", async () => {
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

Deno.test("tests a parent with an empty list when otherwise only leaves are tested", async () => {
  const broken = { name: "broken.js", status: "bad", results: [] };
  const input = [{ name: "run", files: [...FILES, broken] }];

  assertEquals(
    (await animalsOn(input, "--where=status=bad", "--format=tree")).stdout,
    lines("run", "├── cart.js", "│   └── pays", "└── broken.js"),
  );
});

Deno.test("keeps a matching parent whole in a recursive tree, such as folders", async () => {
  const dir = { name: "b", type: "dir", in: [{ name: "c", type: "file" }] };

  for (
    const input of [
      [{ name: "a", in: [dir] }],
      [{ name: "disk", dirs: [{ name: "a", in: [dir] }] }],
    ]
  ) {
    assertEquals((await guessAndOutputOf(input, "--where=type=dir"))[1], input);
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

Deno.test("property: text in the input is printed, or a warning says where it is", () =>
  forSeeds(500, async (random) => {
    const input = randomInput(random);
    const { message, before, after = before } = await follow(input, [
      "--filter=ab",
    ]);
    const isWarnedAbout = message?.includes("has the pattern");

    assertEquals(
      after.includes("ab") || isWarnedAbout === true,
      JSON.stringify(input).includes("ab"),
    );
    if (after !== before) assert(after.includes("ab"));
  }));

Deno.test("property: giving the guessed flags prints the same output", () =>
  forSeeds(500, async (random) => {
    const input = randomInput(random);
    const args = ["--filter=ab", random.pick(["--json", "-v", "--count"])];
    const guessed = await animalsOn(input, ...args);
    const flags = /reading as (.*)/.exec(guessed.stderr)?.[1];
    assert(flags);

    const repeated = await animalsOn(input, ...args, ...toArgs(flags!));

    assertEquals([repeated.code, repeated.stdout], [0, guessed.stdout]);
  }));
