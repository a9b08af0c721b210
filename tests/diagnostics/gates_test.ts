// `-q --strict` exits with 0 for yes, 1 for no, and 2 if the question does not fit
// the input. Each gate is tried with the tree guessed, given, and said by --each.
import { follow } from "../support/advice.ts";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, warningsOf } from "../support/command.ts";

const YES = 0;
const NO = 1;
const MISFIT = 2;

const WAYS_TO_SAY_THE_TREE = [[], ["--children="], ["--each=."]];

async function codesOf(input: object, flag: string) {
  const runs = WAYS_TO_SAY_THE_TREE.map((tree) =>
    animalsOn(input, ...tree, flag, "-q", "--strict")
  );
  return (await Promise.all(runs)).map(({ code }) => code);
}

const ANSWERS: [condition: string, input: object, code: number][] = [
  ["ok=false", { ok: false, errors: [] }, YES],
  ["errors.@length=0", { ok: true, errors: [] }, YES],
  ["ok=false", { ok: true, errors: [] }, NO],
  ["t>=2024-07-11T00:00:00Z", [{ t: "2024-07-11 13:00:00" }], YES],
  ["t>2024-07-11 15:00", [{ t: "2024-07-11T09:00:00Z" }], NO],
  ["cvss>7", [{ cvss: null }], NO],
  ["cvss.score>7", [{ cvss: null }], NO],
  ["args[0]=x", [{ args: [] }], NO],
  ["args[1]=x", [{ args: ["x"] }], NO],
  ["tags.*", [{ tags: [] }], NO],
  ["labels.name=bug", [{ labels: [] }], NO],
  ["labels.nmae=bug", [{ labels: [] }, { labels: [{ name: "bug" }] }], MISFIT],
  ["Tag=<none>", [{ Tag: "latest" }], NO],
  ["license=(MIT OR GPL-3.0)", [{ license: "MIT" }], NO],
  ["title=Tom and Jerry", [{ title: "Dunes" }], NO],
  ["level=warn or error", [{ level: "error" }], MISFIT],
  ["ms=<5", [{ ms: 9 }], MISFIT],
  ["level=error", [{ level: 50 }], MISFIT],
  ["level!~error", [{ level: 50 }], MISFIT],
  ["level=error", [{ level: 50 }, { level: "info" }], NO],
  ["status~^5", [{ status: 200 }], NO],
  ["ok=yes", [{ ok: true }], MISFIT],
  ["ok=false", [{ ok: true }], NO],
  ["s=HIGH,CRITICAL", [{ s: "LOW" }], NO],
  ["url~/api/", [{ url: "/apis" }], NO],
  ["cov<100%", [{ cov: "85.5%" }], MISFIT],
  ["cov<90%", [{ cov: "85.5%" }], YES],
  ["v<1.10.0", [{ v: "1.9.0" }], YES],
];

for (const [condition, input, code] of ANSWERS) {
  Deno.test(`${condition} exits with ${code} on ${JSON.stringify(input)}`, async () => {
    assertEquals(await codesOf(input, `--where=${condition}`), [
      code,
      code,
      code,
    ]);
  });
}

const CORRECTIONS: [typed: string, input: object, advised: string[]][] = [
  ["--where=labels=bug", { labels: [{ id: 1, name: "docs" }] }, [
    "--where=labels.name=bug",
  ]],
  ["--where=status!=Done", { status: { text: "Done" } }, [
    "--where=status.text!=Done",
  ]],
  ["--where=s=HIGH,CRITICAL", { s: "HIGH" }, ["--where=s~^(HIGH|CRITICAL)$"]],
  ["--where=s!=LOW,INFO", { s: "LOW" }, ["--where=s!~^(LOW|INFO)$"]],
  ["--where=s=*HIGH*", { s: "VERY HIGH" }, ["--where=s~HIGH"]],
  ["--where=s=high*", { s: "HIGHER" }, ["--where=s~^high", "-i"]],
  ["--where=s~/HIGH/", { s: "HIGH" }, ["--where=s~HIGH"]],
  ["--filter=.*\\.png", { name: "a.png" }, ["-E", "--filter=\\.png"]],
  ["--filter=*.png", { name: "a.png" }, ["-E", "--filter=\\.png$"]],
  ["--filter=^(a|b)$", { name: "b" }, ["-E"]],
];

for (const [typed, record, advised] of CORRECTIONS) {
  Deno.test(`advises ${advised.join(" ")} for ${typed}`, async () => {
    assertEquals(
      (await follow([record], ["--each=.", typed])).advised,
      advised,
    );
  });
}

Deno.test("advises a field of the objects that --field names", async () => {
  const { advised } = await follow([{ labels: [{ name: "bug" }] }], [
    "--each=.",
    "--field=labels",
    "--filter=bug",
  ]);

  assertEquals(advised, ["--field=labels.name"]);
});

// As a regular expression, the first would match, and the second would never end.
for (const text of ["[ERROR]", "^(\\w+\\s?)+$"]) {
  Deno.test(`does not run the text ${text} as a regular expression`, async () => {
    assertEquals(
      await codesOf([{ name: `${"r".repeat(70)}!` }], `--filter=${text}`),
      [NO, NO, NO],
    );
  });
}

Deno.test("an empty page is a plain no for a field that it lacks", async () => {
  const { code, stderr } = await animalsOn(
    { total: 0, data: [] },
    "-q",
    "--strict",
    "--where=severity=HIGH",
  );

  assertEquals([code, stderr], [NO, ""]);
});

Deno.test("warns if only a parent has the tested field", async () => {
  const input = [{ state: "passed", tests: [{ status: "failed" }] }];
  const [warning] = await warningsOf(
    input,
    "--children=tests,tests",
    "--where=state=failed",
  );

  assertMatch(
    warning,
    /^only parents have the field "state", but only leaves are tested/,
  );
});

const RISKY_PERSON = { name: "Cy", risk: "high", animals: [{ name: "Oryx" }] };

for (const input of [[RISKY_PERSON], { data: [RISKY_PERSON] }]) {
  Deno.test(`advises --any-level if only a parent matches in ${JSON.stringify(input)}`, async () => {
    assertEquals(await warningsOf(input, "--where=risk=high"), [
      "nothing matches, but something would if parents were tested too\ntry --any-level",
    ]);
  });
}

Deno.test("a count of **.KEY warns only if there are leaves that lack the key", async () => {
  const scanOf = (...findings: object[]) => ({
    results: [{ name: "app", findings }],
  });

  assertEquals(await warningsOf(scanOf(), "--count-by=**.severity"), []);
  assertEquals(
    (await warningsOf(scanOf({ id: 1 }), "--count-by=**.severity")).length,
    1,
  );
});
