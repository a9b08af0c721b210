import { SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals } from "../support/assert.ts";
import {
  animals,
  errorOf,
  jsonOf,
  lines,
  outputOf,
} from "../support/command.ts";
import { randomDocument } from "../support/documents.ts";
import type { Content } from "../support/fake_host.ts";
import { largeTest } from "../support/permissions.ts";
import { forSeeds } from "../support/random.ts";
import { FUNCTIONS_BY_FILE, PLAN } from "../support/reports.ts";

/** The rows of an outline, each with ` | ` between its cells. */
async function outlineOf(input: Content | object, ...args: string[]) {
  const output = await outputOf(input, "--outline", "-r", ...args);
  return output.trimEnd().split("\n").map((row) =>
    row.trimEnd().replaceAll("\t", " | ")
  );
}

const REPORT = {
  failures: 1,
  suites: [
    { file: "cart.ts", tests: [{ ms: 4 }, { ms: null, tags: ["slow"] }] },
    { file: "home.ts", tests: [] },
  ],
};

Deno.test("prints each path once, followed by its members, as a table", async () => {
  assertEquals(
    await outputOf(REPORT, "--outline"),
    lines(
      "path               type            count  examples",
      "─────────────────  ──────────────  ─────  ────────────────────",
      ".                  object              1",
      "failures           number              1  1",
      "suites             [object]            2",
      'suites.file        string              2  "cart.ts", "home.ts"',
      "suites.tests       [object]            2",
      "suites.tests.ms    number or null      2  4, null",
      'suites.tests.tags  [string]            1  "slow"',
    ),
  );
});

const ROWS_BY_VALUES = {
  "[] []": "[] | 0",
  "[] [1]": "[number] | 1 | 1",
  "[[1,2],[3,4]]": "[[number]] | 4 | 1, 2, 3",
  '1 "1" [true,null]':
    'number or string or [boolean or null] | 4 | 1, "1", true',
  "1.0 1.0 1e3": "number | 3 | 1.0, 1e3",
  '"\\u001b[2J"': 'string | 1 | "\\u001b[2J"',
  [`"${"x".repeat(31)}"`]: `string | 1 | "${"x".repeat(29)}…"`,
};

for (const [values, row] of Object.entries(ROWS_BY_VALUES)) {
  Deno.test(`sums up the values ${values}`, async () => {
    const input = values.split(" ").map((value) => `{"a":${value}}`).join("\n");

    assertEquals((await outlineOf(input))[1], `a | ${row}`);
  });
}

Deno.test("as JSON, has null for no example, and escapes a path", async () => {
  assertEquals(JSON.parse(await jsonOf({ "a.b": 1 }, "--outline")), [
    { path: ".", type: "object", count: 1, examples: null },
    { path: "a\\.b", type: "number", count: 1, examples: "1" },
  ]);
});

Deno.test("merges the entries of a map, and of a map of one below it", async () => {
  const deps = { ms: { v: 2, deps: { os: { v: 1 } } }, qs: { v: 6 } };

  assertEquals(await outlineOf({ deps }), [
    ". | object | 1",
    "deps | object | 1",
    "deps.* | object | 2 | ms, qs",
    "deps.*.v | number | 2 | 2, 6",
    "deps.*.deps | object | 1",
    "deps.*.deps.* | object | 1 | os",
    "deps.*.deps.*.v | number | 1 | 1",
  ]);
});

Deno.test("merges the members of an object once it passes 1,000 keys", async () => {
  const withKeys = (length: number) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`k${n}`, [{ n }]]));

  assertEquals((await outlineOf(withKeys(1000))).length, 2001);
  assertEquals(await outlineOf(withKeys(1001)), [
    ". | object | 1",
    "* | [object] | 1001 | k0, k1, k2",
    "*.n | number | 1001 | 0, 1, 2",
  ]);
});

Deno.test("-L limits the number of keys in a path", async () => {
  assertEquals(await outlineOf(REPORT, "-L1"), [
    ". | object | 1",
    "failures | number | 1 | 1",
    "suites | [object] | 2",
  ]);
});

Deno.test("starts the paths at the records of --root", async () => {
  assertEquals(await outlineOf(REPORT, "--root=suites", "-L1"), [
    ". | object | 2",
    'file | string | 2 | "cart.ts", "home.ts"',
    "tests | [object] | 2",
  ]);
});

Deno.test("adds up several files, and the lines of logs", async () => {
  const files = { a: 'web | {"n":1}\n', b: 'db | {"n":2}\n' };
  const { stdout } = await animals(["a", "b", "--lines", "--outline", "-r"], {
    files,
  });

  assertEquals(stdout, lines(".\tobject\t2\t", "n\tnumber\t2\t1, 2"));
});

Deno.test("is the same for a value that is streamed in pieces", () =>
  forSeeds(100, async (random) => {
    const files = { f: `{"data":${randomDocument(random)}}` };
    const args = ["f", "--outline", `-L${random.integer(1, 5)}`];
    const bufferSizes = {
      ...SMALL_SAMPLE.bufferSizes,
      sample: 1e4,
      wrapperValue: 4,
    };

    assertEquals(
      await animals(args, { files, bufferSizes }),
      await animals(args, { files }),
    );
  }));

Deno.test("fits a terminal, with a long path on a line of its own", async () => {
  const files = {
    f: JSON.stringify({ a_rather_long_key_of_a_text: "and a long example" }),
  };
  const { stdout } = await animals(["f", "--outline"], {
    files,
    terminals: ["stdout"],
    columns: 32,
  });

  assertEquals(
    stdout,
    lines(
      "path  type    count  examples",
      "────  ──────  ─────  ───────────",
      ".     object      1",
      "a_rather_long_key_of_a_text",
      '      string      1  "and a lon…',
    ),
  );
});

largeTest("refuses over 100,000 paths, and advises -L", async () => {
  const keys = Array.from({ length: 400 }, (_, n) => `k${n}`);
  const inner = Object.fromEntries(keys.map((key) => [key, 1]));
  const input = Object.fromEntries(keys.map((key) => [key, [inner]]));

  assertEquals(
    await errorOf(input, "--outline"),
    "animals: the input has over 100,000 different paths\n" +
      "try giving -L N, to show only the paths of up to N keys",
  );
});

for (
  const flag of [
    "--filter=a",
    "--where=a",
    "--count",
    "--total",
    "--pick=a",
    "--sql=a",
  ]
) {
  Deno.test(`refuses ${flag} with --outline`, async () => {
    assertEquals(
      await errorOf(REPORT, "--outline", flag),
      `animals: --outline cannot be used with ${flag.split("=")[0]}`,
    );
  });
}

Deno.test("says that a root with no records has no type", async () => {
  assertEquals(await outlineOf({ data: [] }, "--root=data"), [". | none | 0"]);
});

/** An object with so many keys, each with the value that `valueAt` gives. */
function mapOf(length: number, valueAt: (n: number) => unknown, first = 0) {
  return Object.fromEntries(
    Array.from({ length }, (_, n) => [`k${first + n}`, valueAt(n)]),
  );
}

largeTest("gives three rows for a sparse map of maps", async () => {
  const ratings = mapOf(2000, (user) => mapOf(120, () => 5, user * 37 % 4880));

  assertEquals(await outlineOf(ratings), [
    ". | object | 1",
    "* | object | 2000 | k0, k1, k2",
    "*.* | number | 240000 | 5",
  ]);
});

Deno.test("keeps the entries of a map merged when the object around it is merged", async () => {
  const input = {
    plain: { c: 3 },
    map: { a: { id: 1 }, b: { id: 2 } },
    ...mapOf(999, () => 7),
  };

  assertEquals(await outlineOf(input, "-L2"), [
    ". | object | 1",
    "* | object or number | 1001 | 7",
    "*.* | number or object | 3 | 3",
  ]);
});

largeTest(
  "does not count the paths that were merged towards the limit",
  async () => {
    const input = mapOf(101, () => [mapOf(1001, () => 1)]);

    assertEquals((await outlineOf(input)).length, 203);
  },
);

Deno.test("outlines the items of --each together", async () => {
  assertEquals(await outlineOf(FUNCTIONS_BY_FILE, "--each=*"), [
    ". | object | 3",
    'name | string | 3 | "f", "g", "h"',
    "score | number | 3 | 7, 2, 1",
  ]);
});

for (const flags of ["--each=**", "--each=. --each=**.plans"]) {
  Deno.test(`leaves the items inside an item out of its rows, under ${flags}`, async () => {
    assertEquals(await outlineOf(PLAN, ...flags.split(" ")), [
      ". | object | 3",
      'type | string | 3 | "Limit", "Sort", "Scan"',
      "ms | number | 3 | 950, 900, 1",
    ]);
  });
}

function nested(depth: number): object {
  return { id: 1, kind: "a", parts: depth > 0 ? [nested(depth - 1)] : [] };
}

const FOLDS = [
  [
    "a map of lists",
    { files: mapOf(20, () => [{ id: 1 }]) },
    "'--each=files.*'",
  ],
  ["a tree of any depth", nested(9), "--each=. '--each=**.parts'"],
  ["a tree in a wrapper", { page: 1, parts: [nested(9)] }, "'--each=**.parts'"],
  ["a short tree", nested(2), undefined],
  ["many plain fields", mapOf(30, () => 1), undefined],
] as const;

for (const [what, input, flags] of FOLDS) {
  Deno.test(`on a terminal, hints at ${flags ?? "nothing"} after ${what}`, async () => {
    const { stderr } = await animals(["f", "--outline"], {
      files: { f: JSON.stringify(input) },
      terminals: ["stderr"],
    });

    assertEquals(/^try (.*)/m.exec(stderr)?.[1], flags);
  });
}
