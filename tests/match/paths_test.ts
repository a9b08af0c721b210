// `@key`, `@length`, `[N]` and `**.KEY`.
import { SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  jsonOf,
  lines,
  outputOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";

const FLAT = "--children=";

async function rawOf(input: object, ...args: string[]) {
  return (await animalsOn(input, ...args, "-r")).stdout;
}

const REPORT = {
  totals: { errors: 3 },
  files: {
    "src/a.php": {
      messages: [{ message: "Bad call", line: 3 }, {
        message: "No type",
        line: 9,
      }],
    },
    "src/b.php": { messages: [{ message: "No type", line: 4 }] },
  },
};

Deno.test("a row takes @key from the nearest entry above it, headed key", async () => {
  const { stdout } = await animalsOn(
    REPORT,
    "--pick=@key,line",
    "--format=csv",
  );

  assertEquals(
    stdout,
    "key,line\r\nsrc/a.php,3\r\nsrc/a.php,9\r\nsrc/b.php,4\r\n",
  );
});

Deno.test("--count-by=@key counts the leaves below each entry", async () => {
  assertEquals(
    await rawOf(REPORT, "--count-by=@key"),
    lines("src/a.php\t2", "src/b.php\t1"),
  );
});

Deno.test("the guess finds the map that has the tested @key, even a small one", async () => {
  const input = {
    notes: [{ text: "long ".repeat(50) }],
    deps: { ms: { v: 2 }, qs: { v: 6 } },
  };

  assertEquals(await rawOf(input, "--where=@key=qs", "--pick=v"), "6\n");
});

Deno.test("a real key @key keeps its value and its heading", async () => {
  assertEquals(
    await jsonOf([{ "@key": "own" }], FLAT, "--count-by=@key"),
    '[{"@key":"own","count":1}]',
  );
  assertEquals(
    await rawOf(
      { a: { "@key": "own" }, b: {} },
      "--root=*",
      FLAT,
      "--pick=@key",
    ),
    lines("own", "b"),
  );
});

const REAL_KEYS = {
  "a[0]": { "a[0]": "own", a: ["other"] },
  "a[0].b": { "a[0]": { b: "own" }, a: [{ b: "other" }] },
  "a.@length": { a: [{ "@length": "own" }] },
  "**.a": { "**": { a: "own" }, b: { a: "other" } },
  "a.length": { a: [{ length: "own" }] },
};

for (const [path, record] of Object.entries(REAL_KEYS)) {
  Deno.test(`a real key wins in ${path}`, async () => {
    assertEquals(await totalOf([record], FLAT, `--where=${path}=own`), 1);
    assertEquals(await totalOf([record], FLAT, `--where=${path}=other`), 0);
  });
}

Deno.test("a scalar has no @length, and an index out of range is missing", async () => {
  const input = [{ a: [] }, { a: "text" }, { a: { x: 1 } }, { a: [7, 8] }];

  assertEquals(
    await rawOf(input, FLAT, "--pick=a.@length,a[1],a[-2]"),
    lines("0\t\t", "\t\t", "1\t\t", "2\t8\t7"),
  );
});

Deno.test("--field=PATH.@length finds a number that is not in the text", async () => {
  assertEquals(
    await totalOf([{ a: ["x", "y"] }], FLAT, "--field=a.@length", "--filter=2"),
    1,
  );
});

Deno.test("records that are lists need no tree flags", async () => {
  const input = [["a", 1, 2], ["b", 3, 4]];

  assertEquals(await rawOf(input, "--where=[1]>1", "--pick=[0],[2]"), "b\t4\n");
});

Deno.test("a condition on **.KEY does not look into the children", async () => {
  const input = [{
    name: "a",
    in: [{ name: "b", spec: { image: "nginx" } }, { name: "c" }],
  }];

  assertEquals(
    await rawOf(input, "--children=in", "--any-level", "--where=**.image"),
    "b\n",
  );
});

Deno.test("a condition on **.KEY gets no warning about the lists that it passes through", async () => {
  const pod = (image: string) => ({
    name: "pod",
    spec: { of: { containers: [{ image }] } },
  });
  const input = { kind: "List", items: [pod("nginx"), pod("pg")] };

  assertEquals(await warningsOf(input, "--where=**.image=pg", "--total"), []);
});

Deno.test("warns if only the top object has the **.KEY that is sought", async () => {
  const input = {
    image: "base",
    items: [{ name: "a", image: "pg" }, { name: "b" }],
  };
  const [warning] = await warningsOf(input, "--where=**.image=base");

  assertStringIncludes(warning, "the top object itself matches");
});

const PODS = {
  image: "base",
  pods: [
    {
      name: "a",
      parts: [{ name: "web", image: "nginx" }, { name: "db", image: "pg" }],
      image: "last",
    },
    { name: "b", parts: [{ name: "job", image: "nginx" }] },
  ],
};

Deno.test("a column **.KEY covers the whole input in order, with no guess", async () => {
  assertEquals(
    await outputOf(PODS, "--pick=**.image", "-r"),
    lines("base", "nginx", "pg", "last", "nginx"),
  );
});

Deno.test("a column **.KEY covers only what a filter leaves", async () => {
  const flags = ["--root=pods", "--children=parts", "--filter=db"];

  assertEquals(
    await rawOf(PODS, ...flags, "--pick=**.image"),
    lines("pg", "last"),
  );
});

Deno.test("a column **.KEY streams, and refuses a value that it cannot hold", async () => {
  const scene = { ...SMALL_SAMPLE, files: { f: JSON.stringify(PODS) } };
  const run = (path: string) =>
    animals(["f", `--count-by=${path}`, "-r"], scene);

  assertEquals(
    (await run("**.parts.image")).stdout,
    lines("nginx\t2", "pg\t1"),
  );
  assertStringIncludes(
    (await run("**.pods")).stderr,
    "the value at pods is too large",
  );
});

Deno.test("a column **.KEY that finds nothing gets a warning", async () => {
  assertEquals(await warningsOf(PODS, "--pick=**.imgae", "-r"), [
    'no value is at "**.imgae"\ntry looking up the paths with --outline',
  ]);
});

Deno.test("!~ holds if the field is there, and no element matches", async () => {
  const input = [{ id: 1, a: ["x1", "y"] }, { id: 2, a: ["y"] }, { id: 3 }, {
    id: 4,
    a: null,
  }];

  assertEquals(await rawOf(input, FLAT, "--where=a!~^x", "--pick=id"), "2\n");
});

Deno.test("a real key that ends in ! wins over !~", async () => {
  const input = [{ "note!": "urgent" }, { "note!": "later" }];

  assertEquals(
    await jsonOf(input, FLAT, "--where=note!~urg"),
    '[{"note!":"urgent"}]',
  );
});

const HABITS = {
  "bikes.length": "bikes.@length",
  "bikes | length": "bikes.@length",
  "bikes.0": "bikes[0]",
  "bkies[0]": "bikes[0]",
  "name": "@key",
};

for (const [typed, meant] of Object.entries(HABITS)) {
  Deno.test(`advises ${meant} for ${typed}`, async () => {
    const input = { alder: { bikes: ["road"] } };

    assertEquals(
      await warningsOf(input, "--root=*", FLAT, `--where=${typed}`),
      [
        `no node has the field "${typed}"\ntry the path ${meant}`,
      ],
    );
  });
}

for (
  const flags of [
    "--pick=a[0]",
    "--omit=a.@length",
    "--name=@key -r",
    "--children=a[0] --count",
  ]
) {
  Deno.test(`says where accessors work, for ${flags}`, async () => {
    const [warning] = await warningsOf([{ a: [1] }], ...flags.split(" "));

    assertStringIncludes(warning, "work only in --where");
  });
}

Deno.test("says where accessors work, for --root", async () => {
  assertStringIncludes(
    await errorOf({ a: [[1]] }, "--root=a[0]"),
    "work only in --where",
  );
});

type Json = null | number | string | Json[] | { [key: string]: Json };

function randomValue(random: Random, depth: number): Json {
  const inner = () => randomValue(random, depth - 1);
  switch (random.integer(0, depth > 0 ? 3 : 0)) {
    case 0:
      return random.pick([null, 1, 2, "x"]);
    case 1:
      return random.list(0, 3, inner);
    default:
      return Object.fromEntries(
        random.list(0, 3, () => [random.pick("ab"), inner()]),
      );
  }
}

/** A plain model of one step of a path. */
function follow(value: Json, step: string): Json[] {
  if (value === null || typeof value !== "object") return [];
  if (step === "@length") return [Object.keys(value).length];
  if (step.startsWith("[")) {
    const element = Array.isArray(value)
      ? value.at(Number(step.slice(1, -1)))
      : undefined;
    return element === undefined ? [] : [element];
  }
  if (Array.isArray(value)) return value.flatMap((each) => follow(each, step));
  return step in value ? [value[step]] : [];
}

/** A plain model of `**.KEY`. */
function atAnyDepth(value: Json, key: string): Json[] {
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([own, member]) => [
    ...own === key ? [member] : [],
    ...atAnyDepth(member, key),
  ]);
}

function toRaw(value: Json) {
  if (value === null) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

Deno.test("the paths give what a plain model gives", () =>
  forSeeds(300, async (random) => {
    const map = Object.fromEntries(
      ["k1", "k2", "k3"].map((key) => [key, randomValue(random, 4)]),
    );
    const steps = [
      ...random.list(0, 3, () => random.pick(["a", "b", "[0]", "[1]", "[-1]"])),
      random.pick(["a", "[0]", "@length"]),
    ];
    const path = steps.join(".").replaceAll(".[", "[");
    const rows = Object.entries(map).map(([key, entry]) => {
      const found = steps.reduce(
        (values, step) => values.flatMap((each) => follow(each, step)),
        [entry],
      );
      return `${key}\t${toRaw(found.length > 1 ? found : found[0] ?? null)}`;
    });

    assertEquals(
      await rawOf(map, "--root=*", FLAT, `--pick=@key,${path}`),
      lines(...rows),
    );
    assertEquals(
      await rawOf(map, "--pick=**.a"),
      lines(...atAnyDepth(map, "a").map(toRaw)),
    );
  }));

Deno.test("a column **.KEY leaves out what the filter removed two levels down", async () => {
  const input = [{
    people: [{ animals: [{ name: "Oryx", id: 1 }, { name: "Crow", id: 2 }] }],
  }];

  assertEquals(
    await outputOf(input, "--filter=ry", "--pick=**.id", "-r"),
    "1\n",
  );
});

Deno.test("**.KEY prefers the key as it was typed", async () => {
  const input = { a: { T: 1701, t: 5 }, b: { T: 7 } };

  assertEquals(await outputOf(input, "--pick=**.t", "-r"), "5\n7\n");
});
