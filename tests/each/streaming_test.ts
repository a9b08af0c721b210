import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, errorOf, outputOf } from "../support/command.ts";
import { pause, SHORT_WAITS } from "../support/fake_host.ts";
import { largeTest } from "../support/permissions.ts";
import { forSeeds, type Random } from "../support/random.ts";

const TINY_BUFFERS = { head: 1e4, sample: 1e4, read: 8, wrapperValue: 4 };

/** One run of about 3 MiB, with 30,000 results. */
function largeRun() {
  const result = { level: "note", text: "x".repeat(80) };
  return { runs: [{ results: Array(30_000).fill(result), id: 7 }] };
}

largeTest("for rows, holds only one item at a time", async () => {
  assertEquals(
    await outputOf(
      largeRun(),
      "--each=runs.results",
      "--total",
      "--max-record-size=1",
    ),
    "30000\n",
  );
});

for (const flag of ["--where=../id=7 --total", "--where=level=note"]) {
  largeTest(
    `holds each run for ${flag}, and does not advise --root`,
    async () => {
      const error = await errorOf(
        largeRun(),
        "--each=runs.results",
        "--max-record-size=1",
        ...flag.split(" "),
      );

      assertEquals(
        error.split("\n")[1],
        "try rows, as with --format=ndjson, from a longer path with no ** and no ../, " +
          "or raising --max-record-size, up to 500",
      );
    },
  );
}

Deno.test("prints the rows of a slow pipe as they come", async () => {
  const steps: string[] = [];
  async function* stdin() {
    yield '{"data":[{"tags":[1,2,';
    await pause();
    steps.push("the rest is sent");
    yield "3]}]}";
  }

  await animals(["-", "--each=data.tags", "-r"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: (text) => steps.push(text),
  });

  assertEquals(steps, ["1\n2\n", "the rest is sent", "3\n"]);
});

Deno.test("refuses a streamed object that has a key in two spellings", async () => {
  const { code, stderr } = await animals(["f", "--each=t", "--total"], {
    files: { f: '{"T":[1],"t":[2]}' },
    bufferSizes: TINY_BUFFERS,
  });

  assertEquals(code, 2);
  assertStringIncludes(stderr, 'a streamed object has both "T" and "t"');
});

function randomValue(random: Random, depth: number): unknown {
  const inner = () => randomValue(random, depth - 1);
  if (depth === 0 || random.chance(0.1)) return random.pick([null, 1, 2]);
  return random.chance(0.4) ? random.list(0, 3, inner) : Object.fromEntries(
    random.list(0, 3, () => [random.pick("abc"), inner()]),
  );
}

Deno.test("property: gives the same whether values are streamed or parsed whole", () =>
  forSeeds(400, async (random) => {
    const values = random.list(
      1,
      2,
      () => ({ a: randomValue(random, 4), b: 1 }),
    );
    const files = {
      f: values.map((value) => JSON.stringify(value)).join("\n"),
    };
    const args = [
      "f",
      `--each=${random.pick(["a", "a.b", "a.*", "*.b.c", "a.b?.*", "**.b"])}`,
      ...random.pick([[], ["--where=.=1"], ["-v", "--where=.=1"], [
        "--where=../b=1",
      ]]),
      ...random.pick([["--compact"], ["--format=csv"], ["-r"], [
        "--omit=**.c",
      ]]),
    ];

    assertEquals(
      await animals(args, { files, bufferSizes: TINY_BUFFERS }),
      await animals(args, { files }),
    );
  }));
