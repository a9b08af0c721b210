import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animalsOn,
  errorOf,
  guessIn,
  jsonOf,
  lines,
  outputOf,
} from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";

/** Which of some values, written as JSON, meet a condition on the key `v`. */
async function holding(
  values: string[],
  condition: string,
  ...flags: string[]
) {
  const text = `[${
    values.map((value, index) => `{"name":${index},"v":${value}}`)
  }]`;
  const names = await outputOf(
    text,
    "--children=",
    "--format=tree",
    `--where=${condition}`,
    ...flags,
  );
  return (names.match(/\d+/g) ?? []).map((index) => values[Number(index)]);
}

async function assertSplits(
  condition: string,
  { holds, fails }: { holds: string[]; fails: string[] },
) {
  assertEquals(
    await holding([...holds, ...fails], condition),
    holds,
    condition,
  );
}

Deno.test("a bare path holds for any value but null", async () => {
  await assertSplits("v", {
    holds: ["0", '""', "false", "[]", "{}"],
    fails: ["null"],
  });
});

Deno.test("= holds for the whole text, or for an element of a list", async () => {
  await assertSplits("v=HIGH", {
    holds: ['"HIGH"', '["LOW","HIGH"]'],
    fails: ['"HIGHER"', '"high"', "null", '{"a":"HIGH"}'],
  });
  await assertSplits("v==HIGH", { holds: ['"HIGH"'], fails: ['"=HIGH"'] });
  await assertSplits("v=", { holds: ['""'], fails: ['"a"', "null"] });
  await assertSplits("v=/a?b=1", { holds: ['"/a?b=1"'], fails: ['"/a?b"'] });
  await assertSplits("v=true", {
    holds: ["true", '"true"'],
    fails: ["false", "1"],
  });
});

Deno.test("=null holds only for an explicit null", async () => {
  await assertSplits("v=null", {
    holds: ["null", "[1,null]"],
    fails: ['"null"', "0", "[]"],
  });
  await assertSplits('v="null"', { holds: ['"null"'], fails: ["null"] });
});

Deno.test("= takes a number in any spelling, to the last digit", async () => {
  await assertSplits("v=10", {
    holds: ["10", "10.0", "1e1", '"10"'],
    fails: ['"10.0"', '"010"', "100", "-10", "NaN"],
  });
  await assertSplits("v=-0.0", { holds: ["0", "0e9"], fails: ["1e-400"] });
  await assertSplits("v=9007199254740993", {
    holds: ["9007199254740993", "9.007199254740993e15"],
    fails: ["9007199254740992"],
  });
});

Deno.test("!= holds for a value that is there, with no equal element", async () => {
  await assertSplits("v!=a", {
    holds: ['"b"', "[]", '["b"]', "{}"],
    fails: ['"a"', "null", '["b","a"]'],
  });
  await assertSplits("v!=null", { holds: ["0"], fails: ["null"] });
});

Deno.test("~ holds for text that has a match", async () => {
  await assertSplits("v~^a|7$", {
    holds: ['"ab"', "17", '["x","a"]'],
    fails: ['"ba"', '"A"', "null"],
  });
});

Deno.test("numbers are ordered, also in strings", async () => {
  await assertSplits("v<10", {
    holds: ["9.5", '"7.5"', '"007"', "-Infinity", "[11,2]"],
    fails: ["10", '"1x"', '""', "true", "null", "NaN"],
  });
  await assertSplits("v >= .5", { holds: ["0.5", "1"], fails: ["0.49"] });
});

Deno.test("numbers are ordered to the last digit", async () => {
  await assertSplits("v<=10", {
    holds: ["10", "1e1"],
    fails: ["10.000000000000000001"],
  });
  await assertSplits("v>9007199254740992", {
    holds: ["9007199254740993", '"9007199254740993"'],
    fails: ["9007199254740992"],
  });
  await assertSplits("v>-9007199254740993", {
    holds: ["-9007199254740992"],
    fails: ["-9007199254740994"],
  });
  await assertSplits("v>1e400", {
    holds: ["1e401", "2e400", "Infinity"],
    fails: ["1e400", "10e399"],
  });
});

Deno.test("other text is ordered as text, and never against a number", async () => {
  await assertSplits("v>=2026-02-01", {
    holds: ['"2026-02-01"', '"2026-02-01T08:00"'],
    fails: ['"2026-01-31"', "null", "{}"],
  });
  await assertSplits("v>1k", {
    holds: ['"2k"'],
    fails: ["20", "1500", '"1a"'],
  });
});

Deno.test("quotes around a value stand for the text inside", async () => {
  await assertSplits('v="a b"', {
    holds: ['"a b"', String.raw`"\"a b\""`],
    fails: ['"a"', `"'a b'"`],
  });
  await assertSplits("v == 'a' ", { holds: ['"a"'], fails: ['"a "'] });
  await assertSplits(`v='a"`, { holds: [String.raw`"'a\""`], fails: ['"a"'] });
  await assertSplits('v="10"', { holds: ["1e1", '"10"'], fails: ["1"] });
  await assertSplits('v!="a"', { holds: ['"b"'], fails: ['"a"'] });
  await assertSplits('v~"^a"', { holds: ['"ab"'], fails: ['"ba"'] });
  await assertSplits('v>"10"', { holds: ["11", "100"], fails: ["9"] });
});

Deno.test("spaces count only after text", async () => {
  await assertSplits("v = a b", { holds: ['"a b"'], fails: ['" a b"'] });
  await assertSplits("v=a ", { holds: ['"a "'], fails: ['"a"'] });
  await assertSplits("v=10 ", { holds: ["10", '"10"', '"10 "'], fails: ["1"] });
  await assertSplits("v > 10 ", { holds: ["11", "100"], fails: ["9"] });
});

Deno.test("times with a zone are ordered as instants", async () => {
  await assertSplits("v>2026-03-01T08:00:01Z", {
    holds: [
      '"2026-03-01T08:00:01.000000001Z"',
      '"2026-03-01T07:01-01:00"',
      '"2026-03-01 03:00:02-0500"',
      '"2026-03-02"',
    ],
    fails: ['"2026-03-01T09:30:00+02:00"', '"2026-03-01T09:00:01.0+01"', "1"],
  });
  await assertSplits("v<2026-03-01T08:00:01.5Z", {
    holds: ['"2026-03-01T08:00:01.25Z"'],
    fails: ['"2026-03-01T08:00:01.50Z"'],
  });
});

Deno.test("versions are ordered part by part", async () => {
  await assertSplits("v>=1.9.0", {
    holds: ['"1.10.0"', '"1.9"', '"2"', '"v1.10.0-rc"'],
    fails: ['"1.8.12"', '"v1.2.0"', "2"],
  });
  await assertSplits("v>1.0.0-beta", {
    holds: ['"1.0.0-rc"'],
    fails: ['"1.0.0-alpha"', '"1.0.0-beta"'],
  });
  await assertSplits("v<1.9", {
    holds: ['"1.2.3"', '"1.10"', "1.10"],
    fails: ['"1.10.0"', '"1.9.0"'],
  });
});

Deno.test("a path passes through objects and lists", async () => {
  await assertSplits("v.a>1", {
    holds: ['{"a":2}', '[{"a":0},{"a":2}]'],
    fails: ['{"a":1}', '{"b":2}', "2"],
  });
});

Deno.test("a backslash escapes an operator or a dot in a key", async () => {
  await assertSplits(String.raw`v.a\=b\<=1`, {
    holds: ['{"a=b<":1}'],
    fails: ['{"a":1}'],
  });
  await assertSplits(String.raw`v.a\.b!c`, {
    holds: ['{"a.b!c":1}'],
    fails: ['{"a":{"b!c":1}}'],
  });
});

Deno.test("-i applies to =, != and ~, but not to order", async () => {
  const values = ['"Ash"', '"ely"'];

  assertEquals(await holding(values, "v=ASH", "-i"), ['"Ash"']);
  assertEquals(await holding(values, "v!=ASH", "-i"), ['"ely"']);
  assertEquals(await holding(values, "v~^E", "-i"), ['"ely"']);
  assertEquals(await holding(values, "v<a", "-i"), ['"Ash"']);
});

Deno.test("each condition looks at a list anew", async () => {
  assertEquals(await holding(["[1,9]", "[1]"], "v>4", "--where=v<6"), [
    "[1,9]",
  ]);
});

const CY = {
  name: "Cy",
  animals: [
    { name: "Oryx", legs: 4 },
    { name: "Dory", legs: 0 },
    { name: "Crow", legs: 2 },
    { name: "Fry" },
  ],
};

Deno.test("a node must meet the filter too, and its parents stay", async () => {
  assertEquals(
    await outputOf(
      CY,
      "--filter=ry",
      "--where=legs>0",
      "--count",
      "--format=tree",
    ),
    lines("Cy [1]", "└── Oryx"),
  );
});

Deno.test("-v inverts the whole test, and so finds what lacks a field", async () => {
  assertEquals(
    await outputOf(CY, "-v", "--where=legs", "--format=tree"),
    lines("Cy", "└── Fry"),
  );
  assertEquals(
    await outputOf(CY, "-v", "--where=legs", "--filter=ry", "--format=tree"),
    lines("Cy", "├── Crow", "└── Fry"),
  );
});

Deno.test("!= does not keep a parent whole for lacking the field", async () => {
  assertEquals(
    await outputOf(CY, "--where=legs!=0", "--any-level", "--format=tree"),
    lines("Cy", "├── Oryx", "└── Crow"),
  );
});

Deno.test("-q and --sql go by the conditions", async () => {
  assertEquals((await animalsOn(CY, "-q", "--where=legs>2")).code, 0);
  assertEquals((await animalsOn(CY, "-q", "--where=legs>4")).code, 1);
  assertEquals(
    await jsonOf(CY, "--where=legs=2", "--sql=SELECT animal FROM animals"),
    '[{"animal":"Crow"}]',
  );
});

Deno.test("the guess takes the paths for signs of where the nodes are", async () => {
  const runs = [{ ok: false, ms: 700 }, { ok: false, ms: 5 }];
  const run = await animalsOn(
    [{ name: "x".repeat(999), runs }],
    "--where=ok=false",
    "--where=ms>100",
  );

  assertEquals(guessIn(run), "--children=runs --name=name");
  assertEquals(JSON.parse(run.stdout)[0].runs, [runs[0]]);
});

Deno.test("the guess takes the list in which the conditions hold", async () => {
  const input = {
    notes: [{ title: "x".repeat(999) }],
    jobs: [{ ms: 1 }, { ms: 9 }],
  };

  assertEquals(JSON.parse((await animalsOn(input, "--where=ms>5")).stdout), {
    ...input,
    jobs: [{ ms: 9 }],
  });
});

const REFUSALS = {
  ">1": "the path is missing",
  " ": "the path is missing",
  "legs> ": "the value to compare with is missing",
  "name~(": "Invalid regular expression",
};

for (const [condition, reason] of Object.entries(REFUSALS)) {
  Deno.test(`refuses the condition "${condition}"`, async () => {
    assertStringIncludes(
      await errorOf(CY, `--where=${condition}`),
      `animals: --where="${condition}": ${reason}`,
    );
  });
}

const SCALARS = [
  null,
  true,
  0,
  7,
  7.5,
  -2,
  10,
  "7",
  "07",
  "10",
  "",
  "a",
  "ab",
  "B",
  "true",
];
const VALUES = ["null", "true", "0", "7", "7.0", "1e1", "-2", "a", "b"];

function randomRecord(random: Random) {
  const value = () =>
    random.pick([
      random.pick(SCALARS),
      random.list(0, 2, () => random.pick(SCALARS)),
      {},
    ]);
  return Object.fromEntries(
    random.list(0, 3, () => [random.pick("xy"), value()]),
  );
}

/** The manual's table, written out for values that doubles hold exactly. */
function holds(found: unknown, operator: string, value: string): boolean {
  const elements = [found].flat();
  const texts = elements.filter((each) =>
    each !== undefined && typeof each !== "object"
  ).map(String);
  const isNumeric = (text: string) => text !== "" && !isNaN(Number(text));
  const isBelow = (a: string, b: string) =>
    isNumeric(value) ? Number(a) < Number(b) : a < b;
  const ordered = isNumeric(value) ? texts.filter(isNumeric) : elements
    .filter((each) => ["string", "boolean"].includes(typeof each)).map(String);
  switch (operator) {
    case "":
      return found !== undefined && found !== null;
    case "=":
      if (value === "null") return elements.includes(null);
      return texts.includes(value) || elements.includes(Number(value));
    case "!=":
      return holds(found, "", value) && !holds(found, "=", value);
    case "~":
      return texts.some((text) => new RegExp(value).test(text));
    case "<":
      return ordered.some((text) => isBelow(text, value));
    case "<=":
      return ordered.some((text) => !isBelow(value, text));
    case ">":
      return ordered.some((text) => isBelow(value, text));
    default:
      return ordered.some((text) => !isBelow(text, value));
  }
}

Deno.test("property: keeps the records that a plain reference does", () =>
  forSeeds(1000, async (random) => {
    const records = random.list(1, 8, () => randomRecord(random));
    const isInverted = random.chance(0.3);
    const conditions = random.list(1, 2, () => {
      const operator = random.pick(["", "=", "!=", "~", "<", "<=", ">", ">="]);
      return [random.pick("xy"), operator, operator && random.pick(VALUES)];
    });
    const flags = conditions.map((parts) => `--where=${parts.join("")}`);
    if (isInverted) flags.push("-v");

    const { stdout } = await animalsOn(
      records,
      "--children=",
      "--json",
      ...flags,
    );

    assertEquals(
      JSON.parse(stdout),
      records.filter((record) =>
        isInverted !==
          conditions.every(([key, operator, value]) =>
            holds(record[key], operator, value)
          )
      ),
    );
  }));
