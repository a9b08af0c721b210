// The parser against JSON.parse.
import { Cursor } from "../../lib/json/cursor.ts";
import { JsonIndex } from "../../lib/json/json_index.ts";
import { membersOf } from "../../lib/json/json_view.ts";
import { readSample } from "../../lib/json/sample.ts";
import { assert, assertEquals } from "../support/assert.ts";
import { animalsOn, jsonOf } from "../support/command.ts";
import { mutate, randomDocument } from "../support/documents.ts";
import { toBytes } from "../support/fake_host.ts";
import { readEnv } from "../support/permissions.ts";
import { forSeeds } from "../support/random.ts";

const SUITE = readEnv("JSON_TEST_SUITE");

function sampleOf(bytes: Uint8Array, isFinal = true) {
  const cursor = new Cursor(
    new Uint8Array([...bytes, 0]),
    0,
    bytes.length,
    isFinal,
  );
  return readSample(cursor, new JsonIndex(), 512, false);
}

function toValue(json: JsonIndex, at: number): unknown {
  const members = membersOf(json, at);
  switch (json.kind(at)) {
    case "object":
      return Object.fromEntries(
        members.map((member) => [json.key(member), toValue(json, member)]),
      );
    case "list":
      return members.map((member) => toValue(json, member));
    case "string":
      return json.text(at);
    default:
      return JSON.parse(json.text(at));
  }
}

function parse(text: string) {
  const { json, values, failure } = sampleOf(toBytes(text));
  return failure || values.length > 1 ? undefined : toValue(json, values[0]);
}

function parseStrictly(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

Deno.test("property: the index holds what JSON.parse gives, in any layout", () =>
  forSeeds(500, (random) => {
    const text = randomDocument(random);
    const indented = JSON.stringify(
      JSON.parse(text),
      null,
      random.pick([1, "\t"]),
    );

    assertEquals(parse(text), JSON.parse(text));
    assertEquals(parse(indented), JSON.parse(indented));
  }));

Deno.test("property: a mutated document is read rightly or refused", () =>
  forSeeds(2000, async (random) => {
    const text = mutate(randomDocument(random), random);
    // After a key that is a lone backslash, Deno's `JSON.parse` can give a wrong key.
    if (text.includes(String.raw`"\\":`)) return;
    const strict = parseStrictly(text);
    const { code, stdout, stderr } = await animalsOn(
      text,
      "--json",
      "--root=.",
    );

    if (strict !== undefined) assertEquals(parse(text), strict);
    if (code === 0) return assert(parseStrictly(stdout), stdout);
    assertEquals({ code, stdout, strict }, {
      code: 2,
      stdout: "",
      strict: undefined,
    });
    assert(/^animals: in\.json:\d+:\d+: /.test(stderr), stderr);
  }));

Deno.test("property: a document cut at any place asks for more", () =>
  forSeeds(100, (random) => {
    const bytes = toBytes(randomDocument(random));
    for (let cut = 1; cut < bytes.length; cut++) {
      const { json, values, failure } = sampleOf(bytes.subarray(0, cut), false);

      assertEquals(failure?.offset, cut);
      assert(Array.isArray(toValue(json, values[0])));
    }
  }));

Deno.test("property: a generated document comes back as written", () =>
  forSeeds(300, async (random) => {
    const text = randomDocument(random);
    const escapeHigh = (json: string) =>
      json.replace(
        /[^ -~]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );

    assertEquals(await jsonOf(text, "--ascii"), escapeHigh(text));
  }));

Deno.test({
  name: "each document in $JSON_TEST_SUITE comes back alike",
  ignore: SUITE === undefined,
  async fn() {
    const names = [...Deno.readDirSync(SUITE!)].map(({ name }) => name)
      .filter((name) => name.endsWith(".json"));
    assert(names.length > 0);

    for (const name of names) {
      const text = `[{"x":${Deno.readTextFileSync(`${SUITE}/${name}`)}}]`;

      assertEquals(parse(text), JSON.parse(text), name);
      assertEquals(JSON.parse(await jsonOf(text)), JSON.parse(text), name);
    }
  },
});
