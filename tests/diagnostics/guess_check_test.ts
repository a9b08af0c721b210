// A guessed run is complete, or says what it left out.
import { main } from "../../main.ts";
import { follow, SMALL_SAMPLE } from "../support/advice.ts";
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import { animals, animalsOn, lines, warningsOf } from "../support/command.ts";
import { fakeHost, SHORT_WAITS } from "../support/fake_host.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { named } from "../support/trees.ts";

const AS_TREE = "--format=tree";

const PLAYS = [
  { name: "Rain Band", track: "Sun" },
  { name: "Cy", track: "Rain Song" },
  { name: "Di", track: "More Rain" },
  { name: "Ed", track: "Snow" },
];

Deno.test("leads to the records that have the pattern in another value", async () => {
  const { message, after } = await follow(PLAYS, ["--filter=Rain", AS_TREE]);

  assertMatch(message, /^track /);
  assertEquals(after, lines("Rain Band", "Cy", "Di"));
});

Deno.test("leads to the removal of those with -v", async () => {
  const { after } = await follow(PLAYS, ["-v", "--filter=Rain", AS_TREE]);

  assertEquals(after, lines("Ed"));
});

Deno.test("warns only of the first thing that is left out", async () => {
  const input = { home: "Rain", plays: PLAYS, next: "Rain" };

  assertEquals((await warningsOf(input, "--filter=Rain")).length, 1);
});

const SPELLINGS = {
  "an escape": [String.raw`"R\u0061in"`, "--filter=Rain"],
  "an escaped slash": [String.raw`"Rain\/"`, "--filter=n/"],
  "another case": ['"RAIN"', "--filter=rain", "-i"],
  "a folded letter": ['"Straße"', "--filter=ss", "-i"],
  "a decomposed accent": ['"e\u0301"', "--filter=é"],
  "Python's boolean": ["True", "--filter=tr"],
  "an expression": ['"Rain"', "--filter=R.in", "-E"],
};

for (const [what, [value, ...args]] of Object.entries(SPELLINGS)) {
  Deno.test(`sees the pattern through ${what}`, async () => {
    const text = `[{"name":"Rain/ rain ss é tr"},{"name":"Cy","x":${value}}]`;

    assertEquals((await warningsOf(text, ...args)).length, 1);
  });
}

Deno.test("has no word of text inside the matches, or on parents that stay", async () => {
  const input = [
    {
      name: "a",
      note: "Rain",
      in: [
        { name: "Rain", note: "Rain", in: named("id", "Rain") },
        { name: "b" },
      ],
    },
  ];

  assertEquals(await warningsOf(input, "--filter=Rain"), []);
});

Deno.test("finds the pattern in a child that went from a parent that stays", async () => {
  const [warning] = await warningsOf(
    [{ name: "a", in: PLAYS }],
    "--filter=Rain",
  );

  assertStringIncludes(warning, "track has the pattern");
});

Deno.test("does not doubt a given field, name or root", async () => {
  for (const flag of ["--field=name", "--name=name", "--children="]) {
    assertEquals(await warningsOf(PLAYS, "--filter=Rain", flag), []);
  }
  assertEquals(
    await warningsOf({ a: "Rain", b: [PLAYS[0]] }, "--filter=Rain", "--root=b"),
    [],
  );
});

const TOWNS = named("name", "Bury", ...Array(20).fill("Ash"));

Deno.test("leads to a name in another list, and keeps what was found", async () => {
  const seen = ["Derry", "Ely"];
  const old = [{ name: "Derry", id: 1, on: 2 }, { name: "Ely", id: 3, on: 4 }];

  for (
    const [wrapper, place] of [
      [{ seen }, /^seen /],
      [{ old }, /^old.name /],
    ] as const
  ) {
    const input = { towns: TOWNS, ...wrapper };
    const { message, after } = await follow(input, ["--filter=ry", AS_TREE]);

    assertMatch(message, place);
    assertEquals(after, lines("Bury", "Derry"));
  }
});

Deno.test("leads to any value of another list, where all values are searched", async () => {
  const input = { plays: PLAYS, log: [{ id: "a", to: "Snowdon" }] };
  const { after } = await follow(input, ["--filter=Snow", AS_TREE]);

  assertEquals(after, lines("Ed", "(no name)"));
});

const BEYOND_ONE_FLAG = {
  "home": { home: "Bury" },
  "log.to": { log: [{ to: "Bury" }] },
  "sizes.Bury": { sizes: { Bury: 1 } },
};

for (const [place, wrapper] of Object.entries(BEYOND_ONE_FLAG)) {
  Deno.test(`names ${place} in the wrapper, and gives no advice`, async () => {
    const input = { towns: TOWNS, ...wrapper };
    const { message, advised } = await follow(input, ["--filter=ry"]);

    assertEquals([message.split(" ")[0], advised], [place, undefined]);
  });
}

Deno.test("advises a root beside records that are parents only for objects", async () => {
  const lands = [{ name: "a", states: [{ name: "b", towns: TOWNS }] }];
  const afterFor = async (seen: unknown[]) =>
    (await follow({ lands, seen }, [
      "--filter=Derry",
      "--filter=Bury",
      "-L1",
      AS_TREE,
    ])).after;

  assertEquals(await afterFor(["Derry"]), undefined);
  assertEquals(
    await afterFor([{ name: "Derry", id: 1, on: 2 }]),
    lines("a", "Derry"),
  );
});

const PASSED = { title: "adds an item", status: "passed" };
const FAILED = { title: "pays for it", status: "failed" };
const HOOK = { title: "setup", status: "failed", kind: "before", ms: 1 };
const REPORT = {
  suites: [{
    title: "cart",
    status: "failed",
    tests: [PASSED, FAILED, PASSED],
  }],
  hooks: [HOOK],
};

Deno.test("leads to an object of another list that meets the conditions", async () => {
  const { message, after } = await follow(REPORT, [
    "--where=status=failed",
    AS_TREE,
  ]);

  assertMatch(message, /^hooks /);
  assertEquals(after, lines("cart", "└── pays for it", "setup"));
});

Deno.test("advises no root whose objects would make no rows", async () => {
  const args = ["--where=status=failed", "--total", "--rows=leaves"];
  const { message, advised } = await follow(REPORT, args);

  assertMatch(message, /^hooks /);
  assertEquals(advised, undefined);
  assertEquals(
    (await follow(REPORT, [...args, "--any-level"])).advised,
    undefined,
  );
});

Deno.test("leads to a match in a list beside the children", async () => {
  const tests = [PASSED, FAILED, PASSED, PASSED];
  const hooks = [HOOK, { ...HOOK, title: "end", status: "passed" }];
  const input = [
    { title: "cart".repeat(20), tests, hooks },
    { title: "login", tests: [], hooks },
  ];
  const { message, after } = await follow(input, [
    "--where=status=failed",
    AS_TREE,
  ]);

  assertMatch(message, /^hooks /);
  assertEquals(after!.match(/(?<=── ).*/g)?.slice(), [
    "pays for it",
    "setup",
    "setup",
  ]);
  assertEquals(await warningsOf(input, "--where=title=login"), []);
});

const HEALTH = { status: "ok", checks: [{ name: "db", status: "slow" }] };

Deno.test("leads to the document, if that meets the conditions itself", async () => {
  const { message, after } = await follow(HEALTH, ["--where=status=ok"]);

  assertStringIncludes(message, "the document itself matches");
  assertEquals(JSON.parse(after!), HEALTH);
  assertEquals(await warningsOf(HEALTH, "--where=status=slow"), []);
});

Deno.test("warns if -q says yes for a node, and the document would say no", async () => {
  const ask = (input: object) => animalsOn(input, "-q", "--where=status=slow");
  const { code, stderr } = await ask(HEALTH);

  assertEquals(code, 0);
  assertMatch(stderr, /the document itself does not match.*--root=\. /);
  assertEquals((await ask({ ...HEALTH, status: "slow" })).stderr, "");
});

Deno.test("warns if -q -v says yes for a node, and the document would say no", async () => {
  const checks = [...HEALTH.checks, { name: "disk", status: "ok" }];
  const ask = (status: string) =>
    warningsOf({ status, checks }, "-q", "-v", "--where=status=ok");

  assertEquals((await ask("ok")).length, 1);
  assertEquals(await ask("down"), []);
});

Deno.test("names an entry of a map in the wrapper that meets the conditions", async () => {
  const input = { towns: TOWNS, old: { b: { name: "Bury" } }, seen: ["Bury"] };
  const { message } = await follow(input, ["-v", "--where=name=Bury"]);

  assertMatch(message, /^old.b /);
});

Deno.test("names a field of the top node, which is never tested", async () => {
  const { message } = await follow({ name: "Bury", in: TOWNS }, [
    "--filter=ry",
  ]);

  assertMatch(message, /^name /);
});

Deno.test("names a value of a parent that is not tested, and gives no advice", async () => {
  const tests = [{ name: "Rain", ok: 1 }];
  const input = [{ name: "a", ok: 1, note: "Rain", tests }];
  const args = ["-v", "--where=ok", "--filter=Rain"];
  const { message, advised } = await follow(input, args);

  assertEquals([message.split(" ")[0], advised], ["note", undefined]);
});

Deno.test("names a key that has the pattern only if nothing matches", async () => {
  const cy = { name: "Cy", at: { story: 1 } };

  assertMatch((await follow([cy], ["--filter=ry"])).message, /key at.story /);
  assertMatch(
    (await follow({ story: [{ name: "Cy" }] }, ["--filter=ry"])).message,
    /key story /,
  );
  assertEquals(await warningsOf([cy, { name: "Bury" }], "--filter=ry"), []);
});

Deno.test("has no word of a key that matches as the name of a map's entry", async () => {
  const records = { deps: { ms: { v: 1 }, qs: { v: 2 } } };
  const below = { name: "shop", deps: { qs: { items: 2, ...records } } };

  for (const input of [records, below]) {
    assertEquals(await warningsOf(input, "--filter=ms"), []);
    assertEquals(await warningsOf(input, "--filter=ms", "-v"), []);
  }
});

Deno.test("leads from -v to --omit, where the pattern is a key", async () => {
  const inputs = [
    [{ name: "Cy", age: 7 }],
    [{ name: "Cy", role: "manager", age: 7 }, { name: "Sage" }],
    { age: 7, data: named("name", "Cy", "Di") },
  ];

  for (const input of inputs) {
    const { before, after } = await follow(input, ["-v", "--filter=age"]);

    assertEquals([before.includes('"age"'), after!.includes('"age"')], [
      true,
      false,
    ]);
  }
});

Deno.test("does so for a key that only contains it, if no node matches", async () => {
  const input = [{ name: "Cy", apiToken: "x" }];
  const { after } = await follow(input, ["-v", "--filter=Token"]);

  assertEquals(JSON.parse(after!), [{ name: "Cy" }]);
});

Deno.test("does not advise to omit a key that is omitted", async () => {
  const input = { token: "T", data: [{ name: "a", token: "S" }] };
  const args = ["-v", "--filter=token"];

  assertEquals(await warningsOf(input, ...args, "--omit=**.token"), []);
  assertEquals(await warningsOf(input.data, ...args, "--omit=token"), []);
});

const FILES = [
  { name: "a.js", status: "failed", tests: [PASSED] },
  { name: "b.js", status: "failed", tests: [FAILED] },
];

Deno.test("leads to a parent that matches, where none of its leaves does", async () => {
  const args = ["--where=status=failed", "-L1", AS_TREE];
  const { message, before, after } = await follow({ files: FILES }, args);

  assertStringIncludes(message, '"a.js" in files');
  assertEquals([before, after], [lines("b.js"), lines("a.js", "b.js")]);
});

Deno.test("leads to the removal of such a parent with -v", async () => {
  const args = ["-v", "--where=status=failed", AS_TREE];
  const { message, after } = await follow(FILES, args);

  assertStringIncludes(message, '"a.js"');
  assertEquals(after, "");
  assertEquals(await warningsOf([FILES[1]], ...args), []);
});

Deno.test("leads to the leaves of a parent, where the first match is late", async () => {
  const passed = { name: "a.js", status: "passed", tests: [PASSED] };
  const failed = { name: "b.js", status: "failed", tests: [PASSED, FAILED] };
  const input = [...Array(5).fill(passed), failed];
  const args = ["--where=status=failed", AS_TREE];

  const { message, after } = await follow(input, args, SMALL_SAMPLE);

  assertStringIncludes(message, '"b.js"');
  assertEquals(after, lines("b.js", "└── pays for it"));
});

Deno.test("-q warns only if its answer is no", async () => {
  const run = async (input: object) => {
    const { code, stderr } = await animalsOn(input, "-q", "--filter=Rain");
    return [code, stderr.includes("warning: track")];
  };

  assertEquals(await run(PLAYS.toReversed()), [0, false]);
  assertEquals(await run(PLAYS.slice(1)), [1, true]);
});

Deno.test("warns while a pipe is still open", async () => {
  const printed = Promise.withResolvers<void>();
  const host = fakeHost({
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });
  let saidByThen = "";
  async function* stdin() {
    yield lines(...PLAYS.map((play) => JSON.stringify(play)));
    await printed.promise;
    saidByThen = host.stderr.text;
  }

  await main(["-", "--filter=Rain"], host);

  assertStringIncludes(saidByThen, "warning: track has the pattern");
});

const ELY = { name: "Ely", late: true };
const ASH = { name: "Ash", late: false };

const LATE: Record<string, { input: object; place: string }> = {
  "a sibling list": {
    input: { towns: TOWNS, more: [ASH, ELY] },
    place: "more",
  },
  "a large sibling list": {
    input: { data: { towns: TOWNS, more: [...TOWNS, ELY] } },
    place: "data.more",
  },
  "a sibling map": {
    input: { towns: TOWNS, more: { Ely: ELY } },
    place: "more",
  },
  "a list that was empty": {
    input: [
      { name: "a", steps: [] },
      ...TOWNS,
      { name: "b", steps: [ASH, ELY] },
    ],
    place: "steps",
  },
  "a list in a child": {
    input: [{ name: "a", in: [...TOWNS, { name: "c", x: { y: [ASH, ELY] } }] }],
    place: "x.y",
  },
};

for (const [what, { input, place }] of Object.entries(LATE)) {
  Deno.test(`leads to the objects in ${what}, after the sample`, async () => {
    const { message, advised } = await follow(
      input,
      ["--filter=zz"],
      SMALL_SAMPLE,
    );
    const found = await animalsOn(
      input,
      "--where=late=true",
      AS_TREE,
      ...advised!,
    );

    assertEquals(message.split(" ")[0], place);
    assertEquals(found.stdout.match(/Ely|Ash|Bury/g), ["Ely"]);
  });
}

async function lateWarningOf(input: object, ...args: string[]) {
  return (await follow(input, args, SMALL_SAMPLE)).message;
}

const NOT_LATE = {
  "a list that the sample had": [
    { name: "a", tags: [{}] },
    ...TOWNS,
    { name: "b", tags: [{}] },
  ],
  "more of a list in the wrapper": {
    towns: TOWNS.slice(0, 9),
    log: Array(20).fill({ a: 1 }),
  },
  "a plain object in a record": [...TOWNS, { name: "b", error: { code: 1 } }],
  "a plain object in the wrapper": {
    data: { towns: TOWNS, page: { next: 2 } },
  },
  "a list of scalars": { towns: TOWNS, ids: Array(99).fill(1) },
  "the entries of a map of children": [{
    name: "a",
    deps: Object.fromEntries(
      [..."abcdefghijklmnopqrst"].map((key) => [key, { deps: { x: {} } }]),
    ),
  }],
};

for (const [what, input] of Object.entries(NOT_LATE)) {
  Deno.test(`has no word of ${what}, after the sample`, async () => {
    assertEquals(await lateWarningOf(input, "--filter=zz"), undefined);
  });
}

Deno.test("has no word of late objects that are children, or beside a given root", async () => {
  const names = Array(40).fill("Ash");
  const lands = [{ name: "a", in: names }, { name: "b", in: TOWNS }];

  assertEquals(await lateWarningOf(lands, "--filter=zz"), undefined);
  assertEquals(
    await lateWarningOf({ a: TOWNS, b: TOWNS }, "--root=a", "--filter=zz"),
    undefined,
  );
});

Deno.test("minds late objects for a count by a field only if they have it", async () => {
  const ending = (late: object) => [...TOWNS, { name: "b", in: [late] }];

  assertEquals(
    await lateWarningOf(ending({ id: 1 }), "--count-by=name"),
    undefined,
  );
  assertMatch(
    await lateWarningOf(ending({ name: "c" }), "--count-by=name"),
    /^in /,
  );
});

Deno.test("holds the files after the sample to the guess too", async () => {
  const files = {
    a: JSON.stringify(TOWNS),
    b: JSON.stringify([{ name: "b", in: TOWNS }]),
  };
  const { stderr } = await animals(["a", "b", "--filter=zz"], {
    files,
    bufferSizes: { ...SMALL_SAMPLE.bufferSizes, sample: 999 },
  });

  assertStringIncludes(stderr, "warning: in has objects");
});

/** Like records, of which only the later ones may have steps or a note. */
function randomDocument(random: Random) {
  let count = 0;
  const text = () => `${random.chance(0.1) ? "hit" : "off"}-${count++}`;
  const step = () => ({ name: text(), state: text().slice(0, 3) });
  const [firstSteps, firstNote] = [
    random.pick([0, 20, 40, 999]),
    random.integer(0, 60),
  ];
  const record = () => ({
    name: text(),
    ...count >= firstNote && { note: text() },
    ...firstSteps < 999
      ? { steps: count >= firstSteps ? random.list(2, 3, step) : [] }
      : { state: text().slice(0, 3) },
  });
  const records = random.list(8, 25, record);
  const more = random.list(1, 4, record);
  return random.pick([
    JSON.stringify(records),
    lines(...records.map((each) => JSON.stringify(each))),
    JSON.stringify({ v: 1, jobs: records, more }),
    JSON.stringify({
      data: { jobs: records },
      seen: [text(), text()],
      by: text(),
    }),
  ]);
}

function withSample(sample: number) {
  return { bufferSizes: { ...SMALL_SAMPLE.bufferSizes, sample } };
}

Deno.test("property: a small sample gives what the whole does, or a warning", async () => {
  let silentRuns = 0;
  await forSeeds(500, async (random) => {
    const text = randomDocument(random);
    const args = [
      random.pick(["--filter=hit", "--where=state=hit"]),
      random.pick(["--json", "-v", "--count"]),
    ];

    const whole = await animalsOn(text, ...args);
    const run = await animals(["a", ...args], {
      files: { a: text },
      ...withSample(random.integer(200, 900)),
    });

    if (run.code === 2 || run.stderr.includes("warning")) return;
    // Having met no name that matches, it may search all values: that is more.
    if (run.stderr.includes("--field=**")) {
      return assertEquals(hitsIn(run.stdout), hitsIn(text));
    }
    silentRuns++;
    assertEquals(run.stdout, whole.stdout);
  });
  assert(silentRuns > 100);
});

function hitsIn(text: string) {
  return text.match(/hit[-\d]*/g)?.slice() ?? [];
}

Deno.test("property: following the advice removes more matches, and nothing else", async () => {
  let adviceCount = 0;
  await forSeeds(300, async (random) => {
    const text = randomDocument(random);
    const scene = withSample(random.integer(200, 900));

    const { message, before, after } = await follow(text, [
      "-v",
      "--filter=hit",
    ], scene);

    if (message === undefined) assertEquals(hitsIn(before), []);
    if (after === undefined || !message.includes("has the pattern")) return;
    adviceCount++;
    assert(hitsIn(after).length < hitsIn(before).length);
    // A flat record that has no match anywhere in it is to stay.
    const flatRecords = before.match(/\{[^{}]*\}/g) ?? [];
    const clean = flatRecords.filter((record) => !record.includes("hit"));
    if (!text.includes("steps")) {
      assert(clean.every((each) => after.includes(each)));
    }
  });
  assert(adviceCount > 100);
});
