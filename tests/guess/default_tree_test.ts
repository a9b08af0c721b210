// The default tree has the lists "people" and "animals". Data that has those
// keys is read as the default tree, and at most its root is guessed.
import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  guessIn,
  jsonOf,
  lines,
} from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";
import { named } from "../support/trees.ts";

const CY = { name: "Cy", animals: ["Oryx"] };

const INPUT_BY_ROOT_FLAG: Record<string, object> = {
  "--root=data.people2": { data: { people2: [CY] }, errors: [] },
  "--root=data": { data: CY, errors: [] },
  "'--root=*.*'": { north: [CY], south: [{ animals: [] }] },
};

for (const [flag, input] of Object.entries(INPUT_BY_ROOT_FLAG)) {
  Deno.test(`guesses only ${flag} for people and animals inside a wrapper`, async () => {
    const run = await animalsOn(input, "--filter=ry", "--json");

    assertEquals([guessIn(run), JSON.parse(run.stdout)], [flag, [CY]]);
  });
}

Deno.test("does not guess other children if a record has the key animals", async () => {
  const regions = named("name", "Bury");

  assertEquals(
    await jsonOf([{ name: "a", animals: null, regions }], "--filter=ry"),
    "[]",
  );
});

Deno.test("fails and advises --children if animals is below an unknown list", async () => {
  assertStringIncludes(
    await errorOf([{ name: "a", regions: [CY] }], "--filter=ry"),
    "\ntry --children=regions,animals",
  );
});

Deno.test("reads a flat list as countries if --count is all that is asked", async () => {
  const run = await animalsOn(named("name", "Hungary"), "--count", "--compact");

  assertEquals([guessIn(run), run.stdout], [
    undefined,
    "[{name:'Hungary [0]'}]\n",
  ]);
});

Deno.test("uses the default tree if only a later file has the key animals", async () => {
  const files = { a: '[{"name":"Hungary"}]', b: JSON.stringify([CY]) };
  const run = await animals(["a", "b", "--filter=ry", "--format=tree"], {
    files,
  });

  assertEquals([guessIn(run), run.stdout], [
    undefined,
    lines("Cy", "└── Oryx"),
  ]);
});

const SMALL_SAMPLE = { head: 50, sample: 100, read: 10, wrapperValue: 10 };
const TOWNS = JSON.stringify(named("name", ...Array(20).fill("Bury")));

const DEFAULT_KEY_AFTER_SAMPLE = {
  "a record": `${TOWNS} ${JSON.stringify([CY])}`,
  "a small part of the wrapper": `{"towns":${TOWNS},"x":{"people":[]}}`,
  "a large part of the wrapper": `{"towns":${TOWNS},"people":${TOWNS}}`,
};

for (const [where, text] of Object.entries(DEFAULT_KEY_AFTER_SAMPLE)) {
  Deno.test(`fails if people or animals first appears after the sample, in ${where}`, async () => {
    const scene = { files: { a: text }, bufferSizes: SMALL_SAMPLE };
    const { code, stderr } = await animals(["a", "--filter=ry"], scene);

    assertEquals(code, 2);
    assertMatch(
      stderr,
      /a: the list "(people|animals)" holds children by default.*\ntry giving --children/,
    );
  });
}

largeTest(
  "finds the key animals after a million empty records",
  async () => {
    const text = `[${"{},".repeat(1_000_000)}${JSON.stringify(CY)}]`;

    assertEquals(await jsonOf(text, "--filter=ry"), JSON.stringify([CY]));
  },
);

Deno.test("guesses the root of the default tree from the first file alone", async () => {
  const files = {
    a: JSON.stringify({ data: CY }),
    b: JSON.stringify({ x: { data: { animals: null } } }),
  };
  const run = await animals(["a", "b", "--filter=ry"], { files });

  assertEquals([run.code, guessIn(run)], [0, "--root=data"]);
});

for (const people of [4, "4", true, null]) {
  Deno.test(`does not read a log with "people": ${JSON.stringify(people)} as the default tree`, async () => {
    const log = [{ msg: "full" }, { msg: "booked", people }];

    for (const input of [log, { data: log }]) {
      const run = await animalsOn(input, "--filter=full", "--format=tree");

      assertEquals([run.code, run.stdout], [0, "full\n"]);
    }
  });
}

Deno.test("guesses a name key to print flat records that lack the key name", async () => {
  const plays = named("artist", "Cy", "Di");

  assertEquals(
    (await animalsOn(plays, "--format=tree")).stdout,
    lines("Cy", "Di"),
  );
  assertEquals(
    (await animalsOn(plays, "--format=csv")).stdout,
    "depth,path,name\r\n1,,Cy\r\n1,,Di\r\n",
  );
});

Deno.test("makes no guess to print flat records that have the key name", async () => {
  assertEquals(
    guessIn(await animalsOn(named("name", "Chad"), "--format=csv")),
    undefined,
  );
});
