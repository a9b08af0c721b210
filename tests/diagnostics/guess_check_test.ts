// The guess is checked against all of the input. If the guessed flags leave out
// something that the user may have meant, a warning says what and where.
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

/** The key with which a warning starts, without its quotes. */
function quotedKeyIn(message: string) {
  return /^"(.*?)"/.exec(message)?.[1];
}

const PLAYS = [
  { name: "Rain Band", track: "Sun" },
  { name: "Cy", track: "Rain Song" },
  { name: "Di", track: "More Rain" },
  { name: "Ed", track: "Snow" },
];

Deno.test("advises searching every value if records have the pattern outside their names", async () => {
  const { message, after } = await follow(PLAYS, ["--filter=Rain", AS_TREE]);

  assertMatch(message, /^"track" has the pattern/);
  assertEquals(after, lines("Rain Band", "Cy", "Di"));
});

Deno.test("advises flags with which -v removes records that have the pattern outside their names", async () => {
  const { after } = await follow(PLAYS, ["-v", "--filter=Rain", AS_TREE]);

  assertEquals(after, lines("Ed"));
});

Deno.test("warns only of the first thing that is left out", async () => {
  const input = { home: "Rain", plays: PLAYS, next: "Rain" };

  const warnings = await warningsOf(input, "--filter=Rain");

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], /^"home" has the pattern/);
});

const SPELLINGS = {
  "a Unicode escape": [String.raw`"R\u0061in"`, "--filter=Rain"],
  "an escaped slash": [String.raw`"Rain\/"`, "--filter=n/"],
  "another case, with -i": ['"RAIN"', "--filter=rain", "-i"],
  "ß for ss, with -i": ['"Straße"', "--filter=ss", "-i"],
  "a decomposed accent": ['"e\u0301"', "--filter=é"],
  "Python's True": ["True", "--filter=tr"],
  "a regular expression": ['"Rain"', "--filter=R.in", "-E"],
};

for (const [what, [value, ...args]] of Object.entries(SPELLINGS)) {
  Deno.test(`warns about a match outside the names that involves ${what}`, async () => {
    const text = `[{"name":"Rain/ rain ss é tr"},{"name":"Cy","x":${value}}]`;

    const warnings = await warningsOf(text, ...args);

    assertEquals(warnings.length, 1);
    assertMatch(warnings[0], /^"x" has the pattern/);
  });
}

Deno.test("does not warn about the pattern inside a match, or on a parent that is kept", async () => {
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

Deno.test("warns about the pattern in a dropped child of a parent that is kept", async () => {
  const [warning] = await warningsOf(
    [{ name: "a", in: PLAYS }],
    "--filter=Rain",
  );

  assertStringIncludes(warning, '"track" has the pattern');
});

Deno.test("does not warn about text that a given --field, --name, --children or --root leaves out", async () => {
  for (const flag of ["--field=name", "--name=name", "--children="]) {
    assertEquals(await warningsOf(PLAYS, "--filter=Rain", flag), []);
  }
  assertEquals(
    await warningsOf({ a: "Rain", b: [PLAYS[0]] }, "--filter=Rain", "--root=b"),
    [],
  );
});

const TOWNS = named("name", "Bury", ...Array(20).fill("Ash"));

Deno.test("advises adding a root for another list that has a matching name", async () => {
  const seen = ["Derry", "Ely"];
  const old = [{ name: "Derry", id: 1, on: 2 }, { name: "Ely", id: 3, on: 4 }];

  for (
    const [wrapper, place] of [
      [{ seen }, /^"seen" has the pattern/],
      [{ old }, /^"old.name" has the pattern/],
    ] as const
  ) {
    const input = { towns: TOWNS, ...wrapper };
    const { message, after } = await follow(input, ["--filter=ry", AS_TREE]);

    assertMatch(message, place);
    assertEquals(after, lines("Bury", "Derry"));
  }
});

Deno.test("advises adding a root for a list with any matching value, if every value is searched", async () => {
  const input = { plays: PLAYS, log: [{ id: "a", to: "Snowdon" }] };
  const { after } = await follow(input, ["--filter=Snow", AS_TREE]);

  assertEquals(after, lines("Ed", "(no name)"));
});

const WRAPPER_BY_PATH_OF_MATCH = {
  "home": { home: "Ripon" },
  "log.to": { log: [{ to: "Ripon" }] },
  "sizes.Ripon": { sizes: { Ripon: 1 } },
};

for (const [place, wrapper] of Object.entries(WRAPPER_BY_PATH_OF_MATCH)) {
  Deno.test(`advises flags that keep the match at ${place} in the document`, async () => {
    const towns = [{ name: "Ripley", size: 100 }, { name: "Ash", size: 200 }];
    const { message, after } = await follow({ towns, ...wrapper }, [
      "--filter=Rip",
    ]);
    const { towns: keptTowns, ...keptWrapper } = JSON.parse(after!);

    assertEquals(quotedKeyIn(message), place);
    assertEquals(keptTowns[0].name, "Ripley");
    assertEquals(keptWrapper, wrapper);
  });
}

Deno.test("advises flags that find a part of a key", async () => {
  const input = [{ name: "a", "rest.rb": 2 }, { name: "b", "main.rb": 1 }];
  const { message, after } = await follow(input, ["--filter=rest"]);

  assertStringIncludes(message, "--filter does not search keys");
  assertEquals(JSON.parse(after!), [{ "rest.rb": 2 }]);
});

Deno.test("advises adding a root beside records with children only for a list of objects", async () => {
  const lands = [{ name: "a", states: [{ name: "b", towns: TOWNS }] }];
  const args = ["--filter=Derry", "--filter=Bury", "-L1", AS_TREE];
  const followFor = (seen: unknown[]) => follow({ lands, seen }, args);

  assertEquals((await followFor(["Derry"])).advised?.[0], "--children=*");
  assertEquals(
    (await followFor([{ name: "Derry", id: 1, on: 2 }])).after,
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

Deno.test("advises adding a root for another list with an object that meets the conditions", async () => {
  const { message, after } = await follow(REPORT, [
    "--where=status=failed",
    AS_TREE,
  ]);

  assertMatch(message, /^"hooks" has a match/);
  assertEquals(after, lines("cart", "└── pays for it", "setup"));
});

Deno.test("advises all the paths that have a match, if rows are counted", async () => {
  const args = ["--where=status=failed", "--total", "--rows=leaves"];
  const { message, before, after } = await follow(REPORT, args);

  assertMatch(message, /^"hooks" has a match/);
  assertEquals([before, after], ["1\n", "3\n"]);
});

Deno.test("advises adding a list beside the children if it has a match", async () => {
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

  assertMatch(message, /^"hooks" has a match/);
  assertEquals(after!.match(/(?<=── ).*/g)?.slice(), [
    "pays for it",
    "setup",
    "setup",
  ]);
  assertEquals(await warningsOf(input, "--where=title=login"), []);
});

const HEALTH = { status: "ok", checks: [{ name: "db", status: "slow" }] };

Deno.test("advises testing the top object itself if it meets the conditions", async () => {
  const { message, after } = await follow(HEALTH, ["--where=status=ok"]);

  assertStringIncludes(message, "the top object itself matches");
  assertEquals(JSON.parse(after!), HEALTH);
  assertEquals(await warningsOf(HEALTH, "--where=status=slow"), []);
});

Deno.test("warns if -q says yes for a node, and the document would say no", async () => {
  const ask = (input: object) => animalsOn(input, "-q", "--where=status=slow");
  const { code, stderr } = await ask(HEALTH);

  assertEquals(code, 0);
  assertMatch(stderr, /the top object itself does not match.*\ntry --each=\. /);
  assertEquals((await ask({ ...HEALTH, status: "slow" })).stderr, "");
});

Deno.test("warns if -q -v says yes for a node, and the document would say no", async () => {
  const checks = [...HEALTH.checks, { name: "disk", status: "ok" }];
  const ask = (status: string) =>
    warningsOf({ status, checks }, "-q", "-v", "--where=status=ok");

  const warnings = await ask("ok");

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], /top object itself matches/);
  assertEquals(await ask("down"), []);
});

Deno.test("warns about an entry of a map in the wrapper that meets the conditions", async () => {
  const input = { towns: TOWNS, old: { b: { name: "Bury" } }, seen: ["Bury"] };
  const { message } = await follow(input, ["-v", "--where=name=Bury"]);

  assertMatch(message, /^"old.b" has a match/);
});

Deno.test("warns about the pattern in the document's own name, which is not tested", async () => {
  const { message } = await follow({ name: "Bury", in: TOWNS }, [
    "--filter=ry",
  ]);

  assertMatch(message, /^"name" has the pattern/);
});

Deno.test("warns without advice about the pattern in a value of a parent that is not tested", async () => {
  const tests = [{ name: "Rain", ok: 1 }];
  const input = [{ name: "a", ok: 1, note: "Rain", tests }];
  const args = ["-v", "--where=ok", "--filter=Rain"];
  const { message, advised } = await follow(input, args);

  assertEquals([quotedKeyIn(message), advised], ["note", undefined]);
  assertStringIncludes(message, "has the pattern");
});

Deno.test("warns about a key that has the pattern only if nothing matches", async () => {
  const cy = { name: "Cy", at: { story: 1 } };

  assertMatch((await follow([cy], ["--filter=ry"])).message, /key at.story /);
  assertMatch(
    (await follow({ story: [{ name: "Cy" }] }, ["--filter=ry"])).message,
    /key story /,
  );
  assertEquals(await warningsOf([cy, { name: "Bury" }], "--filter=ry"), []);
});

Deno.test("does not warn about a key that matches as the name of a map's entry", async () => {
  const records = { deps: { ms: { v: 1 }, qs: { v: 2 } } };
  const below = { name: "shop", deps: { qs: { items: 2, ...records } } };

  for (const input of [records, below]) {
    assertEquals(await warningsOf(input, "--filter=ms"), []);
    assertEquals(await warningsOf(input, "--filter=ms", "-v"), []);
  }
});

Deno.test("advises --omit if the pattern of -v is a key", async () => {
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

Deno.test("advises --omit if a key contains the pattern of -v and no node matches", async () => {
  const input = [{ name: "Cy", apiToken: "x" }];
  const { after } = await follow(input, ["-v", "--filter=Token"]);

  assertEquals(JSON.parse(after!), [{ name: "Cy" }]);
});

Deno.test("does not advise --omit for a key that is already omitted", async () => {
  const input = { token: "T", data: [{ name: "a", token: "S" }] };
  const args = ["-v", "--filter=token"];

  assertEquals(await warningsOf(input, ...args, "--omit=**.token"), []);
  assertEquals(await warningsOf(input.data, ...args, "--omit=token"), []);
});

const FILES = [
  { name: "a.js", status: "failed", tests: [PASSED] },
  { name: "b.js", status: "failed", tests: [FAILED] },
];

Deno.test("advises testing parents if a parent matches and none of its leaves does", async () => {
  const args = ["--where=status=failed", "-L1", AS_TREE];
  const { message, before, after } = await follow({ files: FILES }, args);

  assertStringIncludes(message, '"a.js" in files');
  assertEquals([before, after], [lines("b.js"), lines("a.js", "b.js")]);
});

Deno.test("advises flags with which -v removes a matching parent that has no matching leaf", async () => {
  const args = ["-v", "--where=status=failed", AS_TREE];
  const { message, after } = await follow(FILES, args);

  assertStringIncludes(message, '"a.js"');
  assertStringIncludes(
    message,
    "not removed because only its tests were tested",
  );
  assertEquals(after, "");
  assertEquals(await warningsOf([FILES[1]], ...args), []);
});

Deno.test("advises testing only leaves if a parent and its leaf first match after the sample", async () => {
  const passed = { name: "a.js", status: "passed", tests: [PASSED] };
  const failed = { name: "b.js", status: "failed", tests: [PASSED, FAILED] };
  const input = [...Array(5).fill(passed), failed];
  const args = ["--where=status=failed", AS_TREE];

  const { message, after } = await follow(input, args, SMALL_SAMPLE);

  assertStringIncludes(message, '"b.js"');
  assertStringIncludes(message, "kept whole");
  assertEquals(after, lines("b.js", "└── pays for it"));
});

Deno.test("-q warns about the pattern outside the names only if its answer is no", async () => {
  const run = async (input: object) => {
    const { code, stderr } = await animalsOn(input, "-q", "--filter=Rain");
    return [code, stderr.includes('warning: "track"')];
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
  let stderrWhileOpen = "";
  async function* stdin() {
    yield lines(...PLAYS.map((play) => JSON.stringify(play)));
    await printed.promise;
    stderrWhileOpen = host.stderr.text;
  }

  await main(["-", "--filter=Rain"], host);

  assertStringIncludes(stderrWhileOpen, 'warning: "track" has the pattern');
});

const ELY = { name: "Ely", late: true };
const ASH = { name: "Ash", late: false };

const OBJECTS_AFTER_SAMPLE: Record<string, { input: object; place: string }> = {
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

for (const [what, { input, place }] of Object.entries(OBJECTS_AFTER_SAMPLE)) {
  Deno.test(`advises flags that reach objects that appear after the sample in ${what}`, async () => {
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

    assertEquals(quotedKeyIn(message), place);
    assertStringIncludes(message, "has objects");
    assertEquals(found.stdout.match(/Ely|Ash|Bury/g), ["Ely"]);
  });
}

async function smallSampleWarningOf(input: object, ...args: string[]) {
  return (await follow(input, args, SMALL_SAMPLE)).message;
}

const HARMLESS_AFTER_SAMPLE = {
  "a repeat of a known list": [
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

for (const [what, input] of Object.entries(HARMLESS_AFTER_SAMPLE)) {
  Deno.test(`does not warn about ${what} after the sample`, async () => {
    assertEquals(await smallSampleWarningOf(input, "--filter=zz"), undefined);
  });
}

Deno.test("does not warn about objects after the sample that are read as children", async () => {
  const names = Array(40).fill("Ash");
  const lands = [{ name: "a", in: names }, { name: "b", in: TOWNS }];

  assertEquals(await smallSampleWarningOf(lands, "--filter=zz"), undefined);
});

Deno.test("does not warn about objects after the sample that are outside a given --root", async () => {
  assertEquals(
    await smallSampleWarningOf(
      { a: TOWNS, b: TOWNS },
      "--root=a",
      "--filter=zz",
    ),
    undefined,
  );
});

Deno.test("--count-by warns about objects after the sample only if they have the counted field", async () => {
  const townsEndingWith = (
    late: object,
  ) => [...TOWNS, { name: "b", in: [late] }];

  assertEquals(
    await smallSampleWarningOf(townsEndingWith({ id: 1 }), "--count-by=name"),
    undefined,
  );
  assertMatch(
    await smallSampleWarningOf(
      townsEndingWith({ name: "c" }),
      "--count-by=name",
    ),
    /^"in" has objects/,
  );
});

Deno.test("warns about objects that the guess leaves out in a file after the sample", async () => {
  const files = {
    a: JSON.stringify(TOWNS),
    b: JSON.stringify([{ name: "b", in: TOWNS }]),
  };
  const { stderr } = await animals(["a", "b", "--filter=zz"], {
    files,
    bufferSizes: { ...SMALL_SAMPLE.bufferSizes, sample: 999 },
  });

  assertStringIncludes(stderr, 'warning: "in" has objects');
});

/** JSON with similar records. Steps and notes may start in a later record. */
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

function withSampleSize(sample: number) {
  return { bufferSizes: { ...SMALL_SAMPLE.bufferSizes, sample } };
}

Deno.test("property: a guess from a small sample prints the same as from all input, or warns", async () => {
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
      ...withSampleSize(random.integer(200, 900)),
    });

    if (run.code === 2 || run.stderr.includes("warning")) return;
    // If no name in the sample matches, the guess searches every value. It then
    // finds every hit, which may be more than a guess from the whole input
    // does.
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
    const scene = withSampleSize(random.integer(200, 900));

    const { message, before, after } = await follow(text, [
      "-v",
      "--filter=hit",
    ], scene);

    if (message === undefined) assertEquals(hitsIn(before), []);
    if (after === undefined || !message.includes("has the pattern")) return;
    adviceCount++;
    assert(hitsIn(after).length < hitsIn(before).length);
    // The advised flags must keep every flat record that has no match in it.
    const flatRecords = before.match(/\{[^{}]*\}/g) ?? [];
    const clean = flatRecords.filter((record) => !record.includes("hit"));
    if (!text.includes("steps")) {
      assert(clean.every((each) => after.includes(each)));
    }
  });
  assert(adviceCount > 100);
});
