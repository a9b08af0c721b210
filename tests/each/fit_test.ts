import { assertEquals } from "../support/assert.ts";
import { animals, animalsOn, warningsOf } from "../support/command.ts";
import { REPORT } from "../support/reports.ts";

/** The first line of advice, without its `try`. */
async function adviceOf(input: string | object, ...args: string[]) {
  const [warning] = await warningsOf(input, ...args);
  return warning?.split("\ntry ")[1];
}

for (const path of ["suites.test", "tests", "suites.*.tests", "suits.tests"]) {
  Deno.test(`advises suites.tests for the path ${path}`, async () => {
    const input = { stats: { tests: 3 }, ...REPORT };

    assertEquals(
      await adviceOf(input, `--each=${path}`, "--total"),
      "--each=suites.tests",
    );
  });
}

Deno.test("advises the * that a path through a map lacks", async () => {
  const input = { deps: { ms: { v: 2 }, qs: { v: 6 } } };

  assertEquals(
    await adviceOf(input, "--each=deps.v", "--total"),
    "'--each=deps.*.v'",
  );
});

const FIELDS_MEANT = {
  "file": "../file",
  "run": "../../run",
  "../state": "state",
  "../fiel": "../file",
  "suites.tests.state": "state",
  "suites.title": "../title",
  "stat": "state",
};

for (const [typed, meant] of Object.entries(FIELDS_MEANT)) {
  Deno.test(`advises ${meant} for the field ${typed} of a test`, async () => {
    assertEquals(
      await warningsOf(REPORT, "--each=suites.tests", `--pick=${typed}`, "-r"),
      [
        `no item has the field "${typed}"\ntry the path ${meant}`,
      ],
    );
  });
}

Deno.test("advises . for the value of a scalar", async () => {
  assertEquals(
    await adviceOf({ a: 1 }, "--each=*", "--where=value=1"),
    "the path .",
  );
});

Deno.test("advises a title if no item has a name", async () => {
  const input = [{ state: "failed", title: "pays" }];

  assertEquals(
    await adviceOf(input, "--each=.", "--filter=pays"),
    "--name=title",
  );
});

Deno.test("warns if **.KEY takes both objects and scalars", async () => {
  assertEquals(
    await warningsOf(
      { stats: { tests: 3 }, ...REPORT },
      "--each=**.tests",
      "--total",
    ),
    [
      "--each=**.tests takes both objects and scalars, such as the one at stats.tests\n" +
      "try a path that is more exact, such as **.suites.tests",
    ],
  );
});

const YES = 0;
const NO = 1;
const MISFIT = 2;

const GATES = [
  ['{"results":[{"findings":[{"risk":9}]},{}]}', "results.findings", YES],
  ['{"results":[{"findings":[{"risk":1}]}]}', "results.findings", NO],
  ['{"results":[{"findings":[]}]}', "results.findings", NO],
  ['{"results":[{"findings":null}]}', "results.findings", NO],
  ['{"results":[]}', "results.findings", NO],
  ['{"results":{}}', "results.*.findings", NO],
  ['{"results":[{}]}', "results.findings", MISFIT],
  ['{"results":[{}]}', "results.findings?", NO],
  ['{"results":[{"findingsCount":0}]}', "results.findings?", NO],
  ['{"results":[{"finding":[]}]}', "results.findings?", MISFIT],
  ['{"results":"timeout"}', "results.findings?", MISFIT],
  ['{"results":[{},"timeout"]}', "results.findings?", MISFIT],
  ['{"results":null}', "results.findings?", MISFIT],
  ['{"results":null}', "results?.findings?", NO],
  ['{"error":"timeout"}', "results.findings?", MISFIT],
  ['{"version":7,"app":{}}', "*.findings?", NO],
  ['{"a":{"b":1}}', "**.findings", MISFIT],
  ['{"a":{"b":1}}', "**.findings?", NO],
] as const;

for (const [input, path, expected] of GATES) {
  Deno.test(`a gate on ${path} exits with ${expected} for ${input}`, async () => {
    const { code } = await animalsOn(
      input,
      `--each=${path}`,
      "--where=risk>5",
      "-q",
      "--strict",
    );

    assertEquals(code, expected);
  });
}

Deno.test("names each file that a path does not fit, with advice from that file", async () => {
  const files = {
    a: '{"test":[]}',
    b: '{"tests":[]}',
    c: '{"x":{"tests":[]}}',
  };
  const { stderr } = await animals(["c", "b", "a", "--each=tests", "--total"], {
    files,
  });

  assertEquals(stderr.split("\n"), [
    'animals: warning: c: nothing is at --each=tests, as no object at the top has the key "tests"',
    "try --each=x.tests",
    "try '--each=tests?'  # if the key may be missing",
    'animals: warning: a: nothing is at --each=tests, as no object at the top has the key "tests"',
    "try --each=test",
    "",
  ]);
});

Deno.test("does not advise a ? that would let a failed report pass a gate", async () => {
  const [warning] = await warningsOf(
    '{"results":null}',
    "--each=results.findings?",
    "--total",
  );

  assertEquals(warning.split("\n").slice(1), [
    "try looking up the path with --outline",
  ]);
});

Deno.test("does not advise a path that the command has already", async () => {
  assertEquals(
    await warningsOf(
      '{"paths":{"a":{"get":{}}}}',
      "--each=paths.a.get",
      "--each=paths.a.post",
      "--total",
    ),
    [
      'nothing is at --each=paths.a.post, as no object at paths.a has the key "post"\n' +
      "try --each=paths.a.get '--each=paths.a.post?'  # if the key may be missing",
    ],
  );
});

Deno.test("warns of a pattern in the text before the object of a log's line", async () => {
  assertEquals(
    await warningsOf(
      'web | {"name":"up"}\n',
      "--lines",
      "--each=.",
      "--filter=web",
    ),
    [
      "line 1 of in.json has the pattern, but before its object, which is all that is searched\n" +
      "try grep, to search whole lines",
    ],
  );
});
