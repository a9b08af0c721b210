import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  lines,
  outputOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { gzip, toUtf16 } from "../support/documents.ts";
import { SHORT_WAITS, toBytes } from "../support/fake_host.ts";
import { largeTest } from "../support/permissions.ts";
import { forSeeds, type Random } from "../support/random.ts";

const UP = '{"level":"info","msg":"up"}';
const FULL = '{"level":"error","msg":"full"}';
const AS_LINES = ["--lines", "--format=ndjson"];
const SMALL_SIZES = { head: 40, sample: 80, read: 400, wrapperValue: 10 };

const PREFIXES = [
  "2026-03-01T08:00:00Z ",
  "[pod/web-1/app] ",
  "\x1b[36mweb-1 {main} |\x1b[0m ",
  "ts=1 // ",
  "func() {} ",
  "{} ",
  "{{{",
];

for (const prefix of PREFIXES) {
  Deno.test(`passes over ${JSON.stringify(prefix)} before a record`, async () => {
    assertEquals(
      await outputOf(`${prefix}${FULL} \t\n`, ...AS_LINES),
      lines(FULL),
    );
  });
}

for (const cut of ['{"cut":"in a str', '{"cut":1', '{ "cu', '[{"a":1,']) {
  Deno.test(`warns of the cut record ${cut} before a whole one`, async () => {
    assertEquals(await animalsOn(lines(UP, cut + FULL), ...AS_LINES), {
      code: 0,
      stdout: lines(UP, FULL),
      stderr:
        "animals: warning: skipped a record that was cut off, in 1 line: line 2 of in.json\n",
    });
  });
}

const NO_RECORDS = [
  "  at f (a.js:1)",
  "/* a comment",
  "[1, 2]",
  '[{"a":1}]',
  '{"a":1} and more',
  '{"a":1}{"cut":',
  "func main() {}",
  '{"cut":',
  '{"cut":{"a":1}',
  '{"cut":{}',
  '[{"cut":1},{"a":1}',
  'ut":{"a":1}}',
  '  "ctx": {"id": 2},',
  "  ctx: { id: 2 },",
  "  call({ id: 2 },",
  "{} and more",
  "text {},",
];

for (const line of NO_RECORDS) {
  Deno.test(`skips ${JSON.stringify(line)}, and no line beside it`, async () => {
    assertEquals(await animalsOn(lines(UP, line, FULL), ...AS_LINES), {
      code: 0,
      stdout: lines(UP, FULL),
      stderr:
        "animals: warning: skipped 1 line with no JSON record: line 2 of in.json\n",
    });
  });
}

Deno.test("takes empty braces for a record if they are all of the line", async () => {
  assertEquals(await outputOf(" {} \n", ...AS_LINES), lines("{}"));
});

Deno.test("reads records that end in a comma", async () => {
  const text = lines(`${UP},`, `  ${FULL} , `, `web | ${UP},${FULL},`, "{},");

  assertEquals(
    await outputOf(text, ...AS_LINES),
    lines(UP, FULL, UP, FULL, "{}"),
  );
});

Deno.test("divides records that end in a comma at a root", async () => {
  const text = lines('{"in":[1]},{"in":[2]} ,', '{"in":[3]},');

  assertEquals(
    await outputOf(text, ...AS_LINES, "--root=in", "--children="),
    lines("1", "2", "3"),
  );
});

Deno.test("reads the records of a list that was cut off", async () => {
  const text = lines("[", `  ${UP},`, `  ${FULL},`, '  {"level":');

  assertEquals((await animalsOn(text, ...AS_LINES)).stdout, lines(UP, FULL));
  assertStringIncludes(
    (await animalsOn(text, "--total")).stderr,
    "try --lines",
  );
});

Deno.test("reads each of the records that end a line together", async () => {
  const text = lines(`web | ${FULL}${UP} ${UP}`);

  assertEquals(await outputOf(text, ...AS_LINES), lines(FULL, UP, UP));
  assertEquals(await totalOf(text, "--lines", "--where=level=error"), 1);
});

Deno.test("divides each of those at a root", async () => {
  const text = lines('a {"in":[1]}\x1b[0m {"in":[2]}\x1b[0m', '{"in":[3]}');

  assertEquals(
    await outputOf(text, ...AS_LINES, "--root=in", "--children="),
    lines("1", "2", "3"),
  );
});

Deno.test("warns of an object that text divides from the line's record", async () => {
  const run = await animalsOn(lines(UP, `a | ${FULL}b | ${UP}`), ...AS_LINES);

  assertEquals(run.stdout, lines(UP, UP));
  assertMatch(
    run.stderr,
    /skipped an object that has text after it, in 1 line.* line 2 of in.json/,
  );
});

Deno.test("warns of such an object, however much text follows it", async () => {
  const [warning] = await warningsOf(`${FULL} a {b} {c} ${UP}`, ...AS_LINES);

  assertMatch(warning, /skipped an object that has text after it, in 1 line/);
});

Deno.test("passes over color codes after a record, wherever a chunk ends", async () => {
  const text = lines(
    `\x1b[31m${FULL}\x1b[0m\x1b[K`,
    "\x1b[1;32m",
    `${UP}\x1b[m`,
  );
  const bufferSizes = { ...SMALL_SIZES, head: 1, read: 1 };

  assertEquals(
    await animals(["-", ...AS_LINES], { stdin: [...text], bufferSizes }),
    { code: 0, stdout: lines(FULL, UP), stderr: "" },
  );
});

Deno.test("warns once of all the skipped lines, but not of blank ones", async () => {
  const files = { a: lines(UP, " ", FULL), b: lines("", UP, "x"), c: "y" };
  const { stderr } = await animals(["a", "b", "c", ...AS_LINES], { files });

  assertEquals(
    stderr,
    "animals: warning: skipped 2 lines with no JSON record; the first is line 3 of b\n",
  );
});

const NO_LINE = "no line ends in a JSON object, which is what --lines reads";

const CAUSES_OF_NO_RECORD = {
  "": "the input is empty",
  "plain text\n": NO_LINE,
  '{\n  "level": "error"\n}\n': `${NO_LINE}\ntry the command without --lines`,
  [`INFO ${UP} took=3ms\n`]:
    `${NO_LINE}; in line 1 of in.json, text comes after the object\n` +
    "try cutting that text off first, as with sed 's/[^}]*$//'",
};

for (const [text, error] of Object.entries(CAUSES_OF_NO_RECORD)) {
  Deno.test(`says why ${JSON.stringify(text)} has no record`, async () => {
    assertEquals(
      await errorOf(text, "--lines", "--total"),
      `animals: ${error}`,
    );
  });
}

Deno.test("reads a line with a raw control character in a string", async () => {
  assertEquals(
    await outputOf('web | {"msg":"\x1b[31ma\x07"}\n', ...AS_LINES),
    lines('{"msg":"\\u001b[31ma\\u0007"}'),
  );
});

Deno.test("says which lines were passed over, after reading all of a log", async () => {
  const text = lines("starting", ...Array(50).fill(UP), FULL);
  const { stderr } = await animals(
    ["in.log", "--lines", "--children=", "--where=level=error"],
    { files: { "in.log": text }, bufferSizes: SMALL_SIZES },
  );

  assertEquals(
    stderr,
    "animals: warning: skipped 1 line with no JSON record: line 1 of in.log " +
      "(after the first MiB, lines without the text that you seek were not parsed)\n",
  );
});

Deno.test("reads a log as Windows saves it, with old line ends, or gzipped", async () => {
  const text = `a | ${UP}\r\n\r\nb | ${FULL}\r\n`;
  const forms = [
    `\ufeff${text}\x1a`,
    toUtf16(`\ufeff${text}`, "le"),
    text.replaceAll("\n", ""),
    await gzip(text),
  ];

  for (const form of forms) {
    assertEquals(await outputOf(form, ...AS_LINES), lines(UP, FULL));
  }
});

Deno.test("skips a last line that is cut inside a character", async () => {
  assertEquals(
    await warningsOf(toBytes(`${UP}\n{"msg":"é`).slice(0, -1), ...AS_LINES),
    [
      "skipped 1 line with no JSON record: line 2 of in.json",
    ],
  );
});

Deno.test("takes one line for a sequence, and not for an envelope", async () => {
  const line = '{"data":[{"name":"a"}]}';

  assertEquals(await outputOf(line, ...AS_LINES), lines(line));
  assertEquals(
    (await animalsOn(UP, "--lines", "--where=level=error")).stdout,
    "",
  );
});

Deno.test("divides each line at a root, and names the line that has none", async () => {
  const text = lines('a {"in":[1]}', "oops", 'b {"in":[2]}');

  assertEquals(
    (await animalsOn(text, "--lines", "--root=in", "--keep-shape")).stdout,
    lines('{"in":[1]}', '{"in":[2]}'),
  );
  assertStringIncludes(
    await errorOf(text + UP, "--lines", "--root=in"),
    "in.json:4: no records",
  );
});

Deno.test("guesses from the lines of several files", async () => {
  const files = {
    a: `x ${UP}`,
    b: `y {"msg":"a","in":[{"msg":"full","in":[]}]}`,
  };
  const run = await animals([
    "a",
    "b",
    "--lines",
    "--filter=full",
    "--format=tree",
  ], { files });

  assertEquals(run.stdout, lines("a", "└── full"));
});

Deno.test("refuses a line that is larger than a record may be", async () => {
  const text = lines(UP, "x".repeat(1.1e6), FULL);

  for (const end of [text, text.slice(0, 1.1e6)]) {
    const run = await animalsOn(
      end,
      "--lines",
      "--max-record-size=1",
      "--filter=zz",
    );

    assertEquals(run.code, 2);
    assertStringIncludes(
      run.stderr,
      "in.json:2:1: the record is larger than 1 MiB",
    );
  }
});

largeTest("gets through lines of very many braces", async () => {
  const text = lines("{".repeat(1e6), '{"a":'.repeat(1e5), "}".repeat(1e6), UP);

  assertEquals((await animalsOn(text, ...AS_LINES)).stdout, lines(UP));
});

Deno.test("prints the first line of a live pipe before a second comes", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield lines('web | {"cut":', `web | ${FULL}`);
    await printed.promise;
  }

  const run = await animals(["-", "--lines", "--where=level=error"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertEquals(run.stdout, lines(FULL));
});

const LOGS = {
  "a prefix": lines(`web-1 | ${UP}`),
  "a prefix that looks like code": lines(`ts=1 ${UP}`, `ts=2 ${UP}`),
  "a banner": lines("starting", UP),
  "a stack trace": lines(UP, "error: boom", FULL),
  "a cut last line": `${UP}\n{"level":`,
  "a fault far down": `${UP}\n`.repeat(50_000) + "boom\n",
};

for (const [what, text] of Object.entries(LOGS)) {
  Deno.test(`without the flag, names it for ${what}`, async () => {
    const { code, stderr } = await animalsOn(text, "--format=ndjson");

    assertEquals(code, 2);
    assertMatch(stderr, /; this looks like a log\n.*\n.*\ntry --lines\n$/);
    assert(!/never evaluated|garbage/.test(stderr));
  });
}

Deno.test("does not name the flag for a broken document", async () => {
  const texts = [
    `[${UP}\n${UP}`,
    `{"data":[\n${UP},\n${UP}\n,,]}`,
    `{\n"a" 1,\n"b":${UP}\n`,
    `const a = ${UP}\nrun(a)`,
    "function f() {}",
    `[\n${UP},\n${UP},,\n]`,
    `Response:\n[\n${UP},\n${UP}\n]`,
  ];

  for (const text of texts) {
    assert(!(await errorOf(text)).includes("--lines"), text);
  }
});

Deno.test("past the head, leaves unparsed the lines that lack the text", async () => {
  const files = { a: lines("first", ...Array(100).fill(`${UP}\nboom`), FULL) };
  const run = (...flags: string[]) =>
    animals(["a", "--lines", "--children=", "--keep-shape", ...flags], {
      files,
      bufferSizes: SMALL_SIZES,
    });
  const skippedIn = ({ stderr }: { stderr: string }) =>
    Number(/skipped (\d+)/.exec(stderr)![1]);

  const searched = await run("--where=level=error");

  assertEquals(searched.stdout, lines(FULL));
  assert(skippedIn(searched) < 50);
  assertEquals(skippedIn(await run("--where=level~error")), 101);
});

Deno.test("does not say that no node has a field, if lines went unparsed", async () => {
  const files = { a: lines(...Array(100).fill(UP), '{"code":"E1"}', UP) };
  const args = ["a", "--lines", "--children=", "--where=code=E2"];

  const searched = await animals(args, { files, bufferSizes: SMALL_SIZES });

  assertEquals(searched.stderr, "");
  assertEquals((await warningsOf(lines(UP), ...args.slice(1))).length, 1);
});

Deno.test("counts the lines that it leaves unparsed, for the place of a later one", async () => {
  const files = { a: lines(...Array(100).fill(UP), "an error", UP) };
  const { stderr } = await animals(["a", "--lines", "--where=level=error"], {
    files,
    bufferSizes: SMALL_SIZES,
  });

  assertStringIncludes(stderr, "line 101 of a");
});

Deno.test("reads all of the head, though a slow pipe gives it in pieces", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield lines(FULL);
    await printed.promise;
    yield lines("a", "b", "c");
  }

  const { stderr } = await animals([
    "-",
    ...AS_LINES,
    "--children=",
    "--where=level=error",
  ], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertStringIncludes(stderr, "skipped 3 lines");
});

Deno.test("gives SQL the columns of the lines that cannot match", async () => {
  const files = { a: lines(...Array(50).fill(UP), '{"late":1}', FULL) };
  const { stdout } = await animals(
    [
      "a",
      ...AS_LINES,
      "--children=",
      "--where=level=error",
      "--sql=SELECT late FROM data",
    ],
    { files, bufferSizes: SMALL_SIZES },
  );

  assertEquals(stdout, lines('{"late":null}'));
});

Deno.test("finds the first record below more text than the head", async () => {
  const files = {
    a: lines(...Array(300).fill("boom"), UP, ...Array(99).fill("boom")),
  };
  const run = await animals([
    "a",
    "--lines",
    "--children=",
    "--where=level=error",
  ], { files, bufferSizes: SMALL_SIZES });

  assertEquals(run.code, 0);
});

const VALUES = [
  '"error"',
  '"ERROR"',
  String.raw`"\u0065rror"`,
  String.raw`"\x65rror"`,
  '"a/b"',
  String.raw`"a\/b"`,
  '"é"',
  '"e\u0301"',
  '"\u212a"',
  '"Straße"',
  String.raw`"a\tb"`,
  "True",
  "None",
  "1e3",
];
const TEXTS = [
  "error",
  "rr",
  "a/b",
  "é",
  "K",
  "a\tb",
  "ss",
  "true",
  "null",
  "1000",
  '"error"',
];

function randomLine(random: Random) {
  const value = random.chance(0.3) ? random.pick(VALUES) : '"up"';
  const record = `{"name":${value},"in":{"n":${random.integer(0, 9)}}}`;
  return random.pick([
    record,
    record,
    `error | ${record}`,
    record.slice(0, 9),
    "",
  ]);
}

Deno.test("property: leaving lines unparsed changes no output", () =>
  forSeeds(400, async (random) => {
    const files = {
      a: lines(
        '{"name":"up","in":{}}',
        ...random.list(30, 60, () => randomLine(random)),
      ),
    };
    const args = [
      "a",
      "--lines",
      "--children=",
      random.pick([
        "--filter=",
        "--where=name=",
        "--where=name!=",
        "--where=name<=",
      ]) + random.pick(TEXTS),
      ...random.pick([
        [],
        ["-i"],
        ["-v"],
        ["--root=in", "--keep-shape"],
        ["--total"],
      ]),
    ];

    // All of so small an input is in the usual head, which is read in full.
    const parsed = await animals(args, { files });
    const searched = await animals(args, { files, bufferSizes: SMALL_SIZES });

    assertEquals([searched.code, searched.stdout], [0, parsed.stdout]);
  }));
