import { assertEquals } from "../support/assert.ts";
import { animalsOn, jsonOf, lines, outputOf } from "../support/command.ts";
import { randomDocument } from "../support/documents.ts";
import { forSeeds } from "../support/random.ts";

const record = { name: "Cy", tags: [1, true], none: null, a: [], b: {} };

Deno.test("prints an indented JavaScript literal by default", async () => {
  assertEquals(
    await outputOf([record]),
    lines(
      "[",
      "  {",
      "    name: 'Cy',",
      "    tags: [",
      "      1,",
      "      true",
      "    ],",
      "    none: null,",
      "    a: [],",
      "    b: {}",
      "  }",
      "]",
    ),
  );
});

Deno.test("prints JSON indented as JSON.stringify does", async () => {
  assertEquals(
    await outputOf([record, record], "--json"),
    JSON.stringify([record, record], null, 2) + "\n",
  );
});

Deno.test("prints ndjson with a record a line", async () => {
  assertEquals(
    await outputOf([{ a: "\n" }, { b: [1] }], "--format=ndjson"),
    lines('{"a":"\\n"}', '{"b":[1]}'),
  );
});

Deno.test("prints an empty list that no filter emptied", async () => {
  assertEquals(await outputOf([]), "[]\n");
});

Deno.test("escapes quotes, backslashes and control characters", async () => {
  assertEquals(
    await outputOf([{ a: "'\"\\\n\x1b\x7f\x9b\u2028\ud800" }], "--compact"),
    String.raw`[{a:'\'"\\\n\u001b\u007f\u009b\u2028\ud800'}]` + "\n",
  );
});

Deno.test("quotes odd keys, and keeps __proto__ a key", async () => {
  assertEquals(
    await outputOf('[{"a-b":1,"":2,"$ok":3,"__proto__":4}]', "--compact"),
    "[{'a-b':1,'':2,$ok:3,['__proto__']:4}]\n",
  );
});

Deno.test("prints non-ASCII text as itself, unless --ascii", async () => {
  const input = [{ "é": "象🦒" }];

  assertEquals(await jsonOf(input), '[{"é":"象🦒"}]');
  assertEquals(
    await jsonOf(input, "--ascii"),
    String.raw`[{"\u00e9":"\u8c61\ud83e\udd92"}]`,
  );
});

Deno.test("colors keys, strings and constants", async () => {
  assertEquals(
    await outputOf([{ a: ["b", 1] }], "--compact", "--color=always"),
    "[{\x1b[34ma\x1b[0m:[\x1b[32m'b'\x1b[0m,\x1b[33m1\x1b[0m]}]\n",
  );
});

Deno.test("property: JavaScript reads the default output as the input", () =>
  forSeeds(200, async (random) => {
    const document = randomDocument(random);
    const evaluate = new Function(`return ${await outputOf(document)}`);

    assertEquals(evaluate(), JSON.parse(document));
  }));

Deno.test("property: JSON output parses back to the same value", () =>
  forSeeds(200, async (random) => {
    const document = randomDocument(random);
    const flag = random.pick(["--json", "--compact", "--ascii"]);
    const output = await outputOf(document, "--json", flag);

    assertEquals(JSON.parse(output), JSON.parse(document));
  }));

Deno.test("escapes direction overrides in every literal format", async () => {
  for (const format of ["js", "json", "ndjson"]) {
    const output = await outputOf(
      [{ "\u2066": "a\u202eb" }],
      `--format=${format}`,
    );

    assertEquals(output.match(/\\u\w{4}/g), ["\\u2066", "\\u202e"]);
  }
});

Deno.test("escapes a very long string whole, pairs included", async () => {
  const input = [{ a: `x${"🦒".repeat(50_000)}\n` }];

  assertEquals(await jsonOf(input), JSON.stringify(input));
});

Deno.test("passes NaN and Infinity on, with one warning in JSON", async () => {
  const text = '[{"a":[NaN,Infinity,-Infinity]}]';

  assertEquals(
    await outputOf(text, "--compact"),
    "[{a:[NaN,Infinity,-Infinity]}]\n",
  );
  assertEquals(await animalsOn(text, "--json", "--compact"), {
    code: 0,
    stdout: `${text}\n`,
    stderr: "animals: warning: NaN or Infinity is printed as written, " +
      "which is not strict JSON\n",
  });
});
