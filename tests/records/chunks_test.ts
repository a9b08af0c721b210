import { BUFFER_SIZES } from "../../lib/json/limits.ts";
import { assertEquals } from "../support/assert.ts";
import { animals } from "../support/command.ts";
import {
  gzip,
  mutate,
  randomDocument,
  randomJson,
  toSingleBytes,
  toUtf16,
} from "../support/documents.ts";
import { toBytes } from "../support/fake_host.ts";
import { forSeeds } from "../support/random.ts";

function readInChunks(bytes: Uint8Array, cuts: number[], ...flags: string[]) {
  const stdin = [0, ...cuts].map((start, index) =>
    bytes.slice(start, cuts[index])
  );
  return animals(["-", "--json", ...flags], { stdin });
}

const AWKWARD = String.raw`[{"é🦒":"\u00e9\\\"","n":-12.50e+3},{"t":true}, {}]`;

const SAMPLES = {
  "JSON": AWKWARD,
  "UTF-16": toUtf16(`\ufeff${AWKWARD}`, "be"),
  "gzip": await gzip(AWKWARD),
  "a module": "import type {A} from 'a'\nconst zoo: A[] = [{a:'\\x41'}, /*]*/" +
    "{b:1,}, // c\n] as const; module.exports = { zoo }",
  "an envelope": '{"data":[{"a":1}]} ',
  "two envelopes": '{"data":[{"a":1}]}\n{"data":[{"a":2}]}',
  "a syntax error": `[{"a":1},\n{"b":"🦒" "c":"${"long ".repeat(20)}"}]`,
  "a bad byte": toSingleBytes('[{"a":1},{"b":"Zo\xe9 Land"}]'),
};

for (const [name, content] of Object.entries(SAMPLES)) {
  Deno.test(`reads ${name} alike wherever a chunk ends`, async () => {
    const bytes = toBytes(content);
    const whole = await readInChunks(bytes, []);

    for (let cut = 1; cut < bytes.length; cut++) {
      assertEquals(await readInChunks(bytes, [cut]), whole, `cut at ${cut}`);
    }
  });
}

Deno.test("property: results and errors never depend on the chunks", () =>
  forSeeds(500, async (random) => {
    const document = randomDocument(random);
    const bytes = toBytes(random.pick([document, mutate(document, random)]));
    const cuts = random.list(1, 12, () => random.integer(0, bytes.length))
      .sort((a, b) => a - b);

    assertEquals(
      await readInChunks(bytes, cuts),
      await readInChunks(bytes, []),
    );
  }));

Deno.test("property: a wrapper streams alike wherever a chunk ends", () =>
  forSeeds(20, async (random) => {
    // The start of an input is read as one piece, so get past that.
    const start = `{"meta":"${"x".repeat(BUFFER_SIZES.head)}",`;
    const rest = `"a":${randomJson(random)}, "log":{"items":${
      randomDocument(random)
    } /**/,"b":${randomJson(random)}}}`;
    const bytes = toBytes(start + rest);
    const everyByte = Array.from(toBytes(rest), (_, at) => start.length + at);
    const flags = [
      "--root=log.items",
      "--children=*",
      "--count",
      "--keep-shape",
    ];

    const whole = await readInChunks(bytes, [], ...flags);

    assertEquals(whole.code, 0);
    assertEquals(await readInChunks(bytes, everyByte, ...flags), whole);
  }));
