// `-q -v` asks whether any node does not match.
import { assertEquals } from "../support/assert.ts";
import { animalsOn } from "../support/command.ts";
import { country, person } from "../support/trees.ts";

const PASSED = { title: "adds", state: "passed" };
const FAILED = { title: "pays", state: "failed" };
const CART = { title: "cart", tests: [PASSED, PASSED] };

async function answerTo(input: object, ...args: string[]) {
  const { code } = await animalsOn(input, "-q", "-v", ...args);
  return ["yes", "no", "error"][code];
}

const REPORTS = {
  "every test passed": [[CART], "no"],
  "a suite has an empty list of tests": [[CART, { tests: [] }], "no"],
  "a suite has no list of tests": [[CART, { title: "later" }], "no"],
  "a suite passed along with its tests": [
    [{ ...PASSED, tests: [PASSED] }],
    "no",
  ],
  "a test failed": [[CART, { title: "pay", tests: [FAILED] }], "yes"],
  "a suite with no tests failed": [[CART, { ...FAILED, tests: [] }], "yes"],
  "a suite failed and its tests passed": [
    [{ ...FAILED, tests: [PASSED] }],
    "yes",
  ],
} as const;

const READINGS = [
  [],
  ["--root=suites", "--children=tests", "--keep-shape"],
  ["--root=suites", "--children=tests,tests", "--keep-shape"],
  ["--root=suites", "--children=tests", "--keep-shape", "--any-level"],
  ["--children=*", "--keep-shape", "--any-level"],
];

for (const [what, [suites, answer]] of Object.entries(REPORTS)) {
  Deno.test(`says ${answer} if ${what}, with the flags guessed or given`, async () => {
    for (const flags of READINGS) {
      assertEquals(
        await answerTo({ suites }, "--where=state=passed", ...flags),
        answer,
        flags.join(" "),
      );
    }
  });
}

Deno.test("says yes for a test, or a flat record, that lacks the field", async () => {
  const suites = [{ title: "cart", tests: [PASSED, { title: "todo" }] }];

  assertEquals(await answerTo(suites, "--where=state=passed"), "yes");
  assertEquals(await answerTo(suites[0].tests, "--where=state=passed"), "yes");
});

Deno.test("goes only by the conditions whose field a parent has", async () => {
  const suites = [{ ms: 9, tests: [{ ...PASSED, ms: 4 }] }];
  const flags = ["--children=tests", "--keep-shape", "--where=state=passed"];

  assertEquals(await answerTo(suites, ...flags, "--where=ms<10"), "no");
  assertEquals(await answerTo(suites, ...flags, "--where=ms<5"), "yes");
});

Deno.test("goes by the leaves when it tests names", async () => {
  const zoo = [country("Norland", person("Cy", "Oryx", "Dory"), person("Di"))];

  assertEquals(await answerTo(zoo, "--filter=ry", "--keep-shape"), "no");
  assertEquals(await answerTo(zoo, "--filter=Oryx", "--keep-shape"), "yes");
});

Deno.test("goes by the leaves when it tests the path .", async () => {
  const flags = ["--children=*", "--keep-shape", "--where=.=1"];

  assertEquals(await answerTo({ a: { b: 1 } }, ...flags), "no");
  assertEquals(await answerTo({ a: { b: 2 } }, ...flags), "yes");
});

Deno.test("goes by the fields of the top object only under --children=*", async () => {
  const report = { ...FAILED, tests: [PASSED] };
  const flags = ["--where=state=passed", "--keep-shape", "--any-level"];

  assertEquals(await answerTo(report, ...flags, "--children=tests"), "no");
  assertEquals(await answerTo(report, ...flags, "--children=*"), "yes");
});
