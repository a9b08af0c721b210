import { follow } from "../support/advice.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, animalsOn, lines, warningsOf } from "../support/command.ts";

const LOG = [
  {
    ts: "2026-03-01",
    level: "error",
    ms: 1500,
    range: "~1.2",
    http: { code: 5 },
  },
  { ts: "2026-03-02", level: "info", ms: 20, range: "1 || 2" },
];

function warningsForConditions(...conditions: string[]) {
  const flags = conditions.map((condition) => `--where=${condition}`);
  return warningsOf(LOG, "--children=", ...flags);
}

const ADVICE_BY_CONDITION = {
  "level=~err": "--where='level~err'",
  "level~=err": "--where='level~err'",
  "ms=>999": "--where='ms>=999'",
  "ms=<999": "--where='ms<=999'",
  "ms<>999": "--where='ms!=999'",
  "level!==info": "--where='level!=info'",
  "level===info": "--where=level=info",
  "level=error && ms>100": "--where=level=error --where='ms>100'",
  "ts>2026 AND ts<2027": "--where='ts>2026' --where='ts<2027'",
  'level="a" && range="b"': `--where='level="a"' --where='range="b"'`,
};

for (const [condition, advice] of Object.entries(ADVICE_BY_CONDITION)) {
  Deno.test(`advises ${advice} for the condition ${condition}`, async () => {
    const warnings = await warningsForConditions(condition);

    assertEquals(warnings.map((each) => each.split("\ntry ")[1]), [advice]);
  });
}

const ALTERNATIVES = {
  "level=a or level=b": "--where='level~a|b'",
  "level=a || b": "--where='level~a|b'",
  "level~^a || level ~ b$": "--where='level~^a|b$'",
  "level='a.b' or level=levels": "--where='level~a\\.b|levels'",
  "level=a or ms=5": 'a query with --sql, which has "or"',
  "level!=a or level!=b": 'a query with --sql, which has "or"',
};

for (const [condition, advice] of Object.entries(ALTERNATIVES)) {
  Deno.test(`says that ${condition} has no "or", and advises ${advice}`, async () => {
    const [warning] = await warningsForConditions(condition);

    assertStringIncludes(warning, 'a condition has no "or"');
    assertEquals(warning.split("\ntry ")[1], advice);
  });
}

for (
  const condition of [
    "level=fatal",
    "ms>9999",
    "range=~1.2",
    "range!=1 || 2",
    'level="this and that"',
  ]
) {
  Deno.test(`does not warn about the condition ${condition}`, async () => {
    assertEquals(await warningsForConditions(condition), []);
  });
}

Deno.test("warns when no value can be ordered against the given one", async () => {
  assertEquals(await warningsForConditions("ms>1k", "ts>2025"), [
    'no value of ms can be compared with "1k", as a number is compared only with a number\ntry a plain number if ms holds numbers, and otherwise a text like its values',
    'no value of ts can be compared with "2025", as a number is compared only with a number\ntry a plain number if ts holds numbers, and otherwise a text like its values',
  ]);
});

Deno.test("does not warn about a comparison if any file has a comparable value", async () => {
  const files = { a: '[{"ms":"n/a"}]', b: '[{"ms":7}]' };
  const run = await animals(["a", "b", "--children=", "--where=ms>9"], {
    files,
  });

  assertEquals(run.stderr, "");
});

const REPORT = [{ file: "a.js", tests: [{ title: "adds", state: "ok" }] }];

Deno.test("warns about tested fields that are never on the same node", async () => {
  assertEquals(
    await warningsOf(
      REPORT,
      "--children=tests",
      "--where=file",
      "--where=title",
    ),
    ['no single node has "file" and "title", and all conditions must hold on the same node\ntry --each=tests --where=../file --where=title  # 1 item; remove --children'],
  );
});

Deno.test("-q warns about a mistaken condition, whatever the exit code", async () => {
  const cases = [
    ["ms>1k", 1, 'compared with "1k"'],
    ["ms!==20", 0, 'all of "=20"'],
  ] as const;

  for (const [condition, code, warning] of cases) {
    const run = await animalsOn(LOG, "-q", `--where=${condition}`);

    assertEquals([run.code, run.stderr.match(/warning/g)?.length], [code, 1]);
    assertStringIncludes(run.stderr, warning);
  }
});

Deno.test("-q says that a warning covers only the input read before it stopped", async () => {
  const { stderr } = await animals([
    "a",
    "-q",
    "--children=",
    "--where=ms!==20",
  ], {
    files: { a: '{"ms":20}\n'.repeat(100) },
    bufferSizes: { head: 50, sample: 50, read: 10, wrapperValue: 10 },
  });

  assertEquals(
    stderr,
    "animals: warning: as far as it was read, " +
      'a condition has no operator "!==", ' +
      `so ms is compared with all of "=20"\ntry --where='ms!=20'\n`,
  );
});

const FIELD_BY_TYPO = {
  "levle": "level",
  ".level": "level",
  "$.http.code": "http.code",
  "code": "http.code",
  "log.lines.level": "level",
};

for (const [typed, path] of Object.entries(FIELD_BY_TYPO)) {
  Deno.test(`advises ${path} for the unknown field ${typed}, in one warning`, async () => {
    assertEquals(await warningsForConditions(`${typed}>1`, `${typed}<9`), [
      `no node has the field "${typed}"\ntry the path ${path}`,
    ]);
  });
}

Deno.test("advises the child's own field for a path through the list of children", async () => {
  assertEquals(
    await warningsOf(REPORT, "--children=tests", "--where=tests[].state=ok"),
    ['no node has the field "tests[].state"\ntry the path state'],
  );
});

Deno.test("lists the existing fields if none resembles the unknown field", async () => {
  assertEquals(
    await warningsOf(
      REPORT,
      "--children=tests",
      "--field=duration",
      "--filter=1",
    ),
    ['no node has the field "duration"\ntry looking up the paths with --outline, or one of these: file, title, state'],
  );
});

Deno.test("keeps the other conditions when it advises a corrected one", async () => {
  const { advised } = await follow(LOG, [
    "--children=",
    "--where=ts>2025-01",
    "--where=ms=>999",
  ]);

  assertEquals(advised, ["--where=ts>2025-01", "--where=ms>=999"]);
});

const RUNS = [{ id: 1, args: [] }, { id: 2, args: ["-x"] }];

Deno.test("advises a way to find the lists that are empty, or not empty", async () => {
  const run = (condition: string) =>
    follow(RUNS, [`--where=${condition}`, "--pick=id", "-r"]);

  assertEquals((await run("args=[]")).after, lines("1"));
  assertEquals((await run("args!=[]")).after, lines("2"));
});

Deno.test("advises a length for args=[], beside the other conditions", async () => {
  const { advised } = await follow(RUNS, ["--where=args=[]", "--where=id=1"]);

  assertEquals(advised, ["--where=args.@length=0", "--where=id=1"]);
});

Deno.test("does not warn about [] if the data has that text", async () => {
  assertEquals(await warningsOf([{ args: "[]" }], "--where=args=[]"), []);
});
