// What is kept must not depend on how much of the input is handled at once.
import type { BufferSizes } from "../../lib/json/limits.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, jsonOf, lines, outputOf } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { country, person, randomCountries } from "../support/trees.ts";

const MIB = 1 << 20;

Deno.test("reads a large envelope whose totals have a key of the tree", async () => {
  const crows = Array(3000).fill(person("x".repeat(1000), "Crow"));
  const envelope = {
    totals: { people: 3 },
    data: [...crows, person("Cy", "Oryx")],
  };

  assertEquals(
    await jsonOf(envelope, "--filter=ry"),
    '[{"name":"Cy","animals":[{"name":"Oryx"}]}]',
  );
});

Deno.test("filters each line after a first of over 1 MiB", async () => {
  const text = lines(
    `{"event":{"name":"Crow","note":"${"x".repeat(MIB)}"}}`,
    '{"event":{"name":"Oryx"}}',
  );
  const flags = ["--root=event", "--children=", "--keep-shape", "--filter=ry"];

  assertEquals(
    await outputOf(text, ...flags),
    lines("{}", '{"event":{"name":"Oryx"}}'),
  );
});

Deno.test("sees a sequence whose first record comes after 1 MiB", async () => {
  const text = lines(
    `{"note":"${"x".repeat(MIB)}","event":{"animals":["Crow"]}}`,
    '{"event":{"animals":["Duck"]}}',
  );

  const stdout = await outputOf(
    text,
    "--root=event",
    "--keep-shape",
    "--filter=ry",
  );

  assertEquals(stdout.replace(/x+/, "x"), lines('{"note":"x"}', "{}"));
});

Deno.test("sees a second list of trees in an envelope, however large they are", async () => {
  const list = JSON.stringify(Array(5).fill(person("Cy", "Oryx")));
  const files = { a: `{"data":${list},"more":${list}}` };

  for (const wrapperValue of [1, 100, 1000]) {
    const bufferSizes = { head: 100, sample: 100, read: 10, wrapperValue };
    const { stderr } = await animals(["a", "--filter=ry"], {
      files,
      bufferSizes,
    });

    assertStringIncludes(stderr, "more of the tree comes after it");
  }
});

/** A part of a wrapper, with keys that only look like the tree's. */
function randomTotals(random: Random) {
  const totals = { people: 3, animals: { people: 1 } };
  return random.pick([totals, { by: [totals] }, [[totals]], "none", [1, 2]]);
}

/** An input's top-level values, and the flags that go with them. */
function randomInput(random: Random): [values: unknown[], ...flags: string[]] {
  const countries = [
    country("b", person("b", "a")),
    ...randomCountries(random),
  ];
  const [before, after] = [randomTotals(random), randomTotals(random)];
  const pages = countries.map((each) => ({ before, data: [each], after }));
  const events = countries.map((event) => ({ event, after }));
  return random.pick<[unknown[], ...string[]]>([
    [[countries]],
    [countries],
    [[countries[0]]],
    [[{ before, data: countries, after }]],
    [[{ before, log: { data: countries }, after }], "--root=log.data"],
    [pages, "--root=data"],
    [events, "--root=event"],
    [events, "--root=event", "--children="],
  ]);
}

function randomSizes(random: Random): BufferSizes {
  return {
    head: random.integer(1, 300),
    sample: random.integer(300, 600),
    read: random.integer(1, 100),
    wrapperValue: random.integer(1, 100),
  };
}

Deno.test("property: the result is the same on either side of each size", () =>
  forSeeds(1000, async (random) => {
    const [values, ...flags] = randomInput(random);
    const files = { in: lines(...values.map((each) => JSON.stringify(each))) };
    const choices = ["-v", "--any-level", "--keep-shape", "--count"];
    const args = [
      "in",
      "--filter=a",
      "--format=ndjson",
      ...flags,
      ...choices.filter(() => random.chance(0.5)),
    ];

    const whole = await animals(args, { files });
    const inPieces = await animals(args, {
      files,
      bufferSizes: randomSizes(random),
    });

    assertEquals([inPieces.code, inPieces.stdout], [0, whole.stdout]);
    assertEquals(whole.code, 0);
  }));
