// A guessed run is complete, or says what it left out.
import { main } from "../../main.ts";
import {
  assert,
  assertEquals,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  animalsOn,
  lines,
  toArgs,
  warningsOf,
} from "../support/command.ts";
import { fakeHost } from "../support/fake_host.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { named } from "../support/trees.ts";

const SMALL_SAMPLE = { head: 50, sample: 200, read: 10, wrapperValue: 30 };
const AS_DOCUMENT = "--any-level --keep-shape";

/** The warnings of a run whose guess sees only the first 200 bytes. */
async function lateWarningsOf(input: object, ...args: string[]) {
  const { stderr } = await animals(["a", ...args], {
    files: { a: JSON.stringify(input) },
    bufferSizes: SMALL_SAMPLE,
  });
  return stderr.match(/(?<=warning: ).*/g)?.slice() ?? [];
}

const PLAYS = [
  { name: "Rain Band", track: "Sun" },
  { name: "Cy", track: "Rain Song" },
  { name: "Di", track: "More Rain" },
];

Deno.test("warns once of the pattern in records that went, or with -v stayed", async () => {
  for (const flag of ["--json", "-v"]) {
    assertEquals(await warningsOf(PLAYS, "--filter=Rain", flag), [
      "track has the pattern, but only names were searched; " +
      `try --children= --name=name '--field=**' ${AS_DOCUMENT}`,
    ]);
  }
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
      in: [{ name: "Rain", note: "Rain", in: named("id", "Rain") }, {
        name: "b",
      }],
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

const WRAPPERS: Record<string, [wrapper: object, advice: string]> = {
  "home": [{ home: "Bury" }, "'--children=*' '--field=**'"],
  "seen": [
    { seen: ["Bury"] },
    "--root=towns --root=seen --children= --name=name",
  ],
  "old.name": [
    { old: [{ name: "Bury", id: 1, on: 2 }] },
    "--root=towns --root=old --children= --name=name",
  ],
  "log.to": [
    { log: [{ to: "Bury" }] },
    "--root=towns --root=log --children= --name=name '--field=**'",
  ],
  "sizes.Bury": [
    { sizes: { Bury: 1 } },
    "--root=towns '--root=sizes.*' --children= --name=name",
  ],
};

for (const [path, [wrapper, advice]] of Object.entries(WRAPPERS)) {
  Deno.test(`warns of the pattern in the wrapper, at ${path}`, async () => {
    assertEquals(
      await warningsOf({ towns: TOWNS, ...wrapper }, "--filter=ry"),
      [
        `${path} has the pattern, but is outside the records; try ${advice} ${AS_DOCUMENT}`,
      ],
    );
  });
}

Deno.test("advises no root whose elements could not be records", async () => {
  const lands = [{ name: "a", states: [{ name: "b", towns: TOWNS }] }];
  const [warning] = await warningsOf({ lands, seen: ["Bury"] }, "--filter=ry");

  assertStringIncludes(warning, "; try '--children=*'");
});

Deno.test("advises to test parents too, for the pattern in a value of one", async () => {
  const input = [{
    name: "a",
    ok: 1,
    note: "Rain",
    tests: [{ name: "b", ok: 1 }],
  }];
  const [warning] = await warningsOf(
    input,
    "-v",
    "--where=ok",
    "--filter=Rain",
  );

  assertStringIncludes(warning, `'--field=**' ${AS_DOCUMENT}`);
});

Deno.test("warns of an object in the wrapper that meets the conditions", async () => {
  const input = { towns: TOWNS, old: { b: { name: "Bury" } }, seen: ["Bury"] };

  assertEquals(await warningsOf(input, "-v", "--where=name=Bury"), [
    "old.b matches, but is outside the records; " +
    `try --root=towns '--root=old.*' --children= --name=name ${AS_DOCUMENT}`,
  ]);
});

Deno.test("warns of the pattern in the top node, which is never tested", async () => {
  assertEquals(await warningsOf({ name: "Bury", in: TOWNS }, "--filter=ry"), [
    "name has the pattern, but is outside the records; " +
    `try '--children=*' '--field=**' ${AS_DOCUMENT}`,
  ]);
});

Deno.test("warns of the pattern in a key only if nothing matches", async () => {
  const input = [{ name: "Cy", at: { story: 1 } }];

  assertEquals(await warningsOf(input, "--filter=ry"), [
    `nothing matches, but the key at.story has the pattern; try '--children=*' ${AS_DOCUMENT}`,
  ]);
  assertEquals(
    await warningsOf([...input, { name: "Bury" }], "--filter=ry"),
    [],
  );
});

Deno.test("warns of a parent that matches, where none of its leaves does", async () => {
  const files = [
    { name: "a.js", status: "bad", tests: [{ title: "loads", status: "ok" }] },
    { name: "b.js", status: "bad", tests: [{ title: "adds", status: "bad" }] },
  ];

  for (const flag of ["--json", "-v"]) {
    const [warning] = await warningsOf({ files }, "--where=status=bad", flag);

    assertStringIncludes(warning, '"a.js" in files');
    assertStringIncludes(warning, "--any-level");
  }
  assertEquals(await warningsOf([files[1]], "--where=status=bad", "-v"), []);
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
  const host = fakeHost({ stdin: stdin(), onWrite: () => printed.resolve() });
  let saidByThen = "";
  async function* stdin() {
    yield lines(...PLAYS.map((play) => JSON.stringify(play)));
    await printed.promise;
    saidByThen = host.stderr.text;
  }

  await main(["-", "--filter=Rain"], host);

  assertStringIncludes(saidByThen, "warning: track has the pattern");
});

const LATE: Record<string, [input: object, path: string, advice: string]> = {
  "a sibling list": [
    { towns: TOWNS, more: named("name", "Ely") },
    "more",
    "--root=towns --root=more --children= --name=name",
  ],
  "a large sibling list": [
    { data: { towns: TOWNS, more: TOWNS } },
    "data.more",
    "--root=data.towns --root=data.more --children= --name=name",
  ],
  "a sibling map": [
    { towns: TOWNS, more: { a: { v: 1 } } },
    "more",
    "--root=towns '--root=more.*' --children= --name=name",
  ],
  "a list that was empty": [
    [{ name: "a", steps: [] }, ...TOWNS, {
      name: "b",
      steps: named("title", "c"),
    }],
    "steps",
    "--children=steps --name=name,title",
  ],
  "a list in a child": [
    [{ name: "a", in: TOWNS }, {
      name: "b",
      in: [{ name: "c", x: { y: TOWNS } }],
    }],
    "x.y",
    "--children=in --children=x.y --name=name",
  ],
};

for (const [what, [input, path, advice]] of Object.entries(LATE)) {
  Deno.test(`warns of objects in ${what}, after the sample`, async () => {
    assertEquals(await lateWarningsOf(input, "--filter=zz"), [
      `${path} has objects that came after the guess; try ${advice} ${AS_DOCUMENT}`,
    ]);
  });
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
    assertEquals(await lateWarningsOf(input, "--filter=zz"), []);
  });
}

Deno.test("has no word of late objects that are children, or beside a given root", async () => {
  const names = Array(40).fill("Ash");
  const lands = [{ name: "a", in: names }, { name: "b", in: TOWNS }];

  assertEquals(await lateWarningsOf(lands, "--filter=zz"), []);
  assertEquals(
    await lateWarningsOf({ a: TOWNS, b: TOWNS }, "--root=a", "--filter=zz"),
    [],
  );
});

Deno.test("minds late objects for a count by a field only if they have it", async () => {
  const ending = (late: object) => [...TOWNS, { name: "b", in: [late] }];

  assertEquals(await lateWarningsOf(ending({ id: 1 }), "--count-by=name"), []);
  assertEquals(
    (await lateWarningsOf(ending({ name: "c" }), "--count-by=name")).length,
    1,
  );
});

Deno.test("holds the files after the sample to the guess too", async () => {
  const files = {
    a: JSON.stringify(TOWNS),
    b: JSON.stringify([{ name: "b", in: TOWNS }]),
  };
  const { stderr } = await animals(["a", "b", "--filter=zz"], {
    files,
    bufferSizes: { ...SMALL_SAMPLE, sample: 999 },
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

function runOn(text: string, args: string[], sample?: number) {
  const bufferSizes = sample ? { ...SMALL_SAMPLE, sample } : undefined;
  return animals(["a", ...args], { files: { a: text }, bufferSizes });
}

Deno.test("property: a small sample gives what the whole does, or a warning", async () => {
  let silentRuns = 0;
  await forSeeds(500, async (random) => {
    const text = randomDocument(random);
    const args = [
      random.pick(["--filter=hit", "--where=state=hit"]),
      random.pick(["--json", "-v", "--count"]),
    ];

    const whole = await runOn(text, args);
    const run = await runOn(text, args, random.integer(200, 900));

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

Deno.test("property: following the advice removes more of what -v left", async () => {
  let adviceCount = 0;
  await forSeeds(300, async (random) => {
    const text = randomDocument(random);
    const args = ["-v", "--filter=hit"];
    const run = await runOn(text, args, random.integer(200, 900));
    const advice = /has the pattern.*; try (.*)/.exec(run.stderr)?.[1];
    if (!run.stderr.includes("warning")) assertEquals(hitsIn(run.stdout), []);
    if (advice === undefined) return;

    const followed = await runOn(text, [...args, ...toArgs(advice)]);

    adviceCount++;
    assertEquals(followed.code, 0);
    assert(hitsIn(followed.stdout).length < hitsIn(run.stdout).length);
  });
  assert(adviceCount > 100);
});
