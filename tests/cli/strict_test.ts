import { SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, animalsOn, lines, warningsOf } from "../support/command.ts";

const TREE = ["--root=results", "--children=findings,findings"];

function reportWith(...severities: string[]) {
  const findings = severities.map((severity) => ({ severity }));
  return { results: [{ target: "app", findings }] };
}

const ANSWERS = [
  {
    code: 0,
    about: "a finding",
    report: reportWith("HIGH"),
    condition: "severity=HIGH",
  },
  {
    code: 1,
    about: "only other findings",
    report: reportWith("LOW"),
    condition: "severity=HIGH",
  },
  {
    code: 1,
    about: "a clean report",
    report: reportWith(),
    condition: "severity=HIGH",
  },
  {
    code: 2,
    about: "a misspelt field",
    report: reportWith("HIGH"),
    condition: "severty=HIGH",
  },
  {
    code: 2,
    about: "another letter case",
    report: reportWith("HIGH"),
    condition: "severity=high",
  },
  {
    code: 2,
    about: "a field that only parents have",
    report: reportWith("HIGH"),
    condition: "target=app",
  },
];

for (const { code, about, report, condition } of ANSWERS) {
  Deno.test(`a gate exits with ${code} for ${about}`, async () => {
    const run = await animalsOn(
      report,
      "--strict",
      "-q",
      ...TREE,
      `--where=${condition}`,
    );

    assertEquals(run.code, code);
  });
}

Deno.test("prints what it would have printed, and says last why it failed", async () => {
  assertEquals(
    await animalsOn(
      '{"a":1}\npanic\n',
      "--strict",
      "--lines",
      "--children=",
      "--total",
    ),
    {
      code: 2,
      stdout: "1\n",
      stderr: lines(
        "animals: warning: skipped 1 line with no JSON record: line 2 of in.json",
        "animals: --strict fails the run, as it gave 1 warning",
      ),
    },
  );
});

Deno.test("takes the line about the guess for no warning", async () => {
  const { code, stderr } = await animalsOn([{ id: 1 }], "--strict", "--total");

  assertEquals(code, 0);
  assertStringIncludes(stderr, "reading as");
});

for (
  const flag of ["--where=severity", "--filter=V-1", "--count-by=severity"]
) {
  Deno.test(`a clean report gets no warning for ${flag}, if the tree is given`, async () => {
    assertEquals(await warningsOf(reportWith(), ...TREE, flag), []);
  });
}

Deno.test("parses every line of a log, and so notices a late one that is skipped", async () => {
  const files = {
    log: '{"level":"info"}\n'.repeat(99) +
      'panic\n{"level":"info"}\n'.repeat(9),
  };
  const args = [
    "log",
    "--lines",
    "--children=",
    "--where=level=error",
    "--strict",
  ];
  const bufferSizes = { ...SMALL_SAMPLE.bufferSizes, read: 400 };

  assertStringIncludes(
    (await animals(args, { files, bufferSizes })).stderr,
    "skipped 9 lines",
  );
});

Deno.test("fails on the built-in data in place of a pipe, even for --filter", async () => {
  assertEquals(
    (await animals(["--filter=ry", "--strict"], { stdin: ["[]"] })).code,
    2,
  );
});

Deno.test("fails for an earlier warning although the pipe was closed", async () => {
  const { code } = await animals(["f", "--strict", "--filter=Rain"], {
    files: { f: '[{"name":"Rain"},{"name":"Cy","track":"Rain"}]' },
    onWrite() {
      throw new Deno.errors.BrokenPipe();
    },
  });

  assertEquals(code, 2);
});
