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

const CONDITIONS: Record<string, [holds: string[], fails: string[]]> = {
  "v": [["0", '""', "false", "[]", "{}"], ["null"]],
  "v=HIGH": [['"HIGH"', '["LOW","HIGH"]'], [
    '"HIGHER"',
    '"high"',
    "null",
    '{"a":"HIGH"}',
  ]],
  "v==HIGH": [['"HIGH"'], ['"=HIGH"']],
  "v = a b": [['"a b"'], ['" a b"']],
  "v=": [['""'], ['"a"', "null"]],
  "v=/a?b=1": [['"/a?b=1"'], ['"/a?b"']],
  "v=true": [["true", '"true"'], ["false", "1"]],
  "v=null": [["null", "[1,null]"], ['"null"', "0", "[]"]],
  "v=10": [["10", "10.0", "1e1", '"10"'], [
    '"10.0"',
    '"010"',
    "100",
    "-10",
    "NaN",
  ]],
  "v=-0.0": [["0", "0e9"], ["1e-400"]],
  "v=9007199254740993": [["9007199254740993", "9.007199254740993e15"], [
    "9007199254740992",
  ]],
  "v!=a": [['"b"', "[]", '["b"]', "{}"], ['"a"', "null", '["b","a"]']],
  "v!=null": [["0"], ["null"]],
  "v~^a|7$": [['"ab"', "17", '["x","a"]'], ['"ba"', '"A"', "null"]],
  "v<10": [["9.5", '"7.5"', '"007"', "-Infinity", "[11,2]"], [
    "10",
    '"1x"',
    '""',
    "true",
    "null",
    "NaN",
  ]],
  "v<=10": [["10", "1e1"], ["10.000000000000000001"]],
  "v>9007199254740992": [["9007199254740993", '"9007199254740993"'], [
    "9007199254740992",
  ]],
  "v>-9007199254740993": [["-9007199254740992"], ["-9007199254740994"]],
  "v>1e400": [["1e401", "2e400", "Infinity"], ["1e400", "10e399"]],
  "v >= .5": [["0.5", "1"], ["0.49"]],
  "v>=2026-02-01": [['"2026-02-01"', '"2026-02-01T08:00"'], [
    '"2026-01-31"',
    "null",
    "{}",
  ]],
  'v="a b"': [['"a b"', String.raw`"\"a b\""`], ['"a"', `"'a b'"`]],
  "v == 'a' ": [['"a"'], ['"a "']],
  "v='a\"": [[String.raw`"'a\""`], ['"a"']],
  'v="null"': [['"null"'], ["null"]],
  'v="10"': [["1e1", '"10"'], ["1"]],
  'v!="a"': [['"b"'], ['"a"']],
  'v~"^a"': [['"ab"'], ['"ba"']],
  "v=a ": [['"a "'], ['"a"']],
  "v=10 ": [["10", '"10"', '"10 "'], ["1"]],
  "v > 10 ": [["11", "100"], ["9"]],
  'v>"10"': [["11", "100"], ["9"]],
  "v>1k": [['"2k"'], ["20", "1500", '"1a"']],
  "v>2026-03-01T08:00:01Z": [[
    '"2026-03-01T08:00:01.000000001Z"',
    '"2026-03-01T07:01-01:00"',
    '"2026-03-01 03:00:02-0500"',
    '"2026-03-02"',
  ], ['"2026-03-01T09:30:00+02:00"', '"2026-03-01T09:00:01.0+01"', "1"]],
  "v>=1.9.0": [['"1.10.0"', '"1.9"', '"2"', '"v1.10.0-rc"'], [
    '"1.8.12"',
    '"v1.2.0"',
    "2",
  ]],
  "v<2026-03-01T08:00:01.5Z": [['"2026-03-01T08:00:01.25Z"'], [
    '"2026-03-01T08:00:01.50Z"',
  ]],
  "v>1.0.0-beta": [['"1.0.0-rc"'], ['"1.0.0-alpha"', '"1.0.0-beta"']],
  "v<1.9": [['"1.2.3"', '"1.10"', "1.10"], ['"1.10.0"', '"1.9.0"']],
  "v.a>1": [['{"a":2}', '[{"a":0},{"a":2}]'], ['{"a":1}', '{"b":2}', "2"]],
  "v.a\\=b\\<=1": [['{"a=b<":1}'], ['{"a":1}']],
  "v.a\\.b!c": [['{"a.b!c":1}'], ['{"a":{"b!c":1}}']],
};

for (const [condition, [holds, fails]] of Object.entries(CONDITIONS)) {
  Deno.test(`${condition} holds for ${holds.join(" ")}`, async () => {
    assertEquals(await holding([...holds, ...fails], condition), holds);
  });
}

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
  animals: [{ name: "Oryx", legs: 4 }, { name: "Dory", legs: 0 }, {
    name: "Crow",
    legs: 2,
  }, { name: "Fry" }],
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
