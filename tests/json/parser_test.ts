import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf, jsonOf, outputOf } from "../support/command.ts";
import { randomDocument } from "../support/documents.ts";
import { forSeeds } from "../support/random.ts";

// Each stands alone in its record. Strict JSON is copied to the output, so a
// second departure from it would hide that the first went unnoticed.
const NOT_STRICT: Record<string, [written: string, strict: string]> = {
  "a trailing comma in a list": ["[1,]", "[1]"],
  "a trailing comma in an object": ['{"a":1,}', '{"a":1}'],
  "a repeated key": ['{"a":1,"a":2}', '{"a":2}'],
  "a space after an opener": ["[ 1]", "[1]"],
  "a space before a comma": ["[1 ,2]", "[1,2]"],
  "a space before a colon": ['{"a" :1}', '{"a":1}'],
  "a space after a colon": ['{"a": 1}', '{"a":1}'],
  "a block comment": ["[/*']*/1]", "[1]"],
  "a line comment": ["[1//]\n]", "[1]"],
  "a bare key": ["{été:1}", '{"été":1}'],
  "a number as a key": ["{7:1}", '{"7":1}'],
  "a key in single quotes": ["{'a':1}", '{"a":1}'],
  "a computed key": ['{["a"]:1}', '{"a":1}'],
  "single quotes": [`['it\\'s "so" // ]']`, `["it's \\"so\\" // ]"]`],
  "backticks": ["[`a`]", '["a"]'],
  "a raw tab": ['["\t"]', '["\\t"]'],
  "an escape that JSON lacks": ['["\\x41"]', '["A"]'],
  "Python's True": ["[True]", "[true]"],
  "Python's False": ["[False]", "[false]"],
  "Python's None": ["[None]", "[null]"],
};

for (const [what, [written, strict]] of Object.entries(NOT_STRICT)) {
  Deno.test(`reads ${what}, and prints strict JSON`, async () => {
    assertEquals(await jsonOf(`[{"x":${written}}]`), `[{"x":${strict}}]`);
  });
}

Deno.test("reads JavaScript's escapes", async () => {
  assertEquals(
    await jsonOf(String.raw`{a: '\x41\u00e9\u{1f992}\v\0\/'}`),
    String.raw`[{"a":"Aé🦒\u000b\u0000/"}]`,
  );
});

Deno.test("reads a string of very many escapes", async () => {
  const escapes = "a\\n".repeat(10_000);

  assertEquals(await jsonOf(`{a:'${escapes}'}`), `[{"a":"${escapes}"}]`);
});

Deno.test("keeps every number as it was written", async () => {
  const numbers = "12345678901234567890 1.80 1e400 -0 1.0 1E5 0.0000001 " +
    "9007199254740993 0.1234567890123456789 -0.0 100000000000000000000000";
  for (const number of numbers.split(" ")) {
    const text = `[{"a":${number}},{"b":[${number}]},{}]`;

    assertEquals(await jsonOf(text), text);
    assertEquals(await jsonOf(text.replaceAll(number, `\n${number} `)), text);
  }
});

Deno.test("keeps keys like 2020 in place through filter and count", async () => {
  const text = '[{"name":"Cy","2020":1,"animals":["Oryx"],"\\u0037":2},{}]';

  assertEquals(
    await jsonOf(text, "--filter=ry", "--count"),
    '[{"name":"Cy [1]","2020":1,"animals":["Oryx"],"7":2}]',
  );
});

Deno.test("keeps __proto__ as a key, quoted or bare", async () => {
  const expected = '[{"name":"Cy [0]","__proto__":{"a":1},"animals":[]}]';
  const texts = [
    '{"name":"Cy","__proto__":{"a":1},"animals":[]}',
    "{name:'Cy',__proto__:{a:1},animals:[]}",
  ];
  for (const text of texts) {
    assertEquals(await jsonOf(text, "--count"), expected);
  }
});

const NOT_EVALUATED = "variables and calls are never evaluated";
const FAULTS: Record<string, string> = {
  "{a: load()}": `1:5: expected a value, found 'load': ${NOT_EVALUATED}`,
  "{[key]: 1}": `1:3: expected a quoted key, found 'key': ${NOT_EVALUATED}`,
  "{a: `${b}`}":
    `1:6: expected plain text in the backticks, found '$': ${NOT_EVALUATED}`,
  "{a: undefined}":
    "1:5: expected a value, found 'undefined': JSON has no such value; write null instead",
  '{"a": "C:\\$Recycle"}':
    "1:10: expected an escape such as \\n or \\u00e9, or \\\\ for a backslash",
  "{a: 1 + 1}": "1:7: expected ',' or '}', found '+'",
  "{a: 0x1F}": "1:5: expected a number as JSON writes it, found '0x1F'",
  "{a 1}": "1:4: expected ':' after the key, found '1'",
  "{“a”: 1}": "1:2: expected a key or '}', found '“'",
  "{a: 1 / 2}": "1:7: expected ',' or '}', found '/'",
  '{"a": "b\n"}': "1:9: expected the closing quote, found '\\n'",
  '{"a": "\\u00': "1:12: the input is truncated: expected the closing quote",
  '{"a": "C:\\data"}':
    "1:10: expected an escape such as \\n or \\u00e9, or \\\\ for a backslash",
};

for (const [text, message] of Object.entries(FAULTS)) {
  Deno.test(`explains ${JSON.stringify(text)}`, async () => {
    assertEquals(await errorOf(text), `animals: in.json:${message}`);
  });
}

Deno.test("property: the default output reads back", () =>
  forSeeds(200, async (random) => {
    const document = randomDocument(random);

    assertEquals(
      await jsonOf(await outputOf(document)),
      await jsonOf(document),
    );
  }));

Deno.test("gives a repeated key its last value and its first place", async () => {
  assertEquals(
    await jsonOf(
      String
        .raw`[{"x":{"a":[1],"b":2,"\u0061":{"c":3,'c':4}},x:5,"y":{"a":1,"a":2}}]`,
    ),
    '[{"x":5,"y":{"a":2}}]',
  );
});

Deno.test("keeps two different keys that have the same hash", async () => {
  const text = '[{"k1798":1,"k15290":2}]';

  assertEquals(await jsonOf(text), text);
});

Deno.test("finds each repeated key, in an object of any size", async () => {
  for (let size = 1; size <= 200; size++) {
    const fieldsWith = (value: number) =>
      Array.from({ length: size }, (_, index) => `"k${index}":${value}`);
    const first = fieldsWith(1);
    const last = fieldsWith(2);

    assertEquals(await jsonOf(`{${first},${last}}`), `[{${last}}]`);
  }
});

Deno.test("finds a repeated key among very many", async () => {
  const fields = Array.from({ length: 5000 }, (_, index) => `"k${index}":1`);

  assertEquals(
    await jsonOf(`{${fields},"k0":2}`),
    `[{${fields.with(0, '"k0":2')}}]`,
  );
});

Deno.test("reads backticks around plain text, of any lines", async () => {
  assertEquals(
    await jsonOf("{a: `$1 \\${b}\r\n\\`'\"`}"),
    '[{"a":"$1 ${b}\\n`\'\\""}]',
  );
});

Deno.test("reads a raw control character in a string or a key, and prints it escaped", async () => {
  assertEquals(
    await jsonOf('[{"a\x01":"b\x1b"}]'),
    '[{"a\\u0001":"b\\u001b"}]',
  );
});

for (const char of ["\0", "\n", "\r"]) {
  Deno.test(`refuses a raw ${JSON.stringify(char)} in a string`, async () => {
    assertStringIncludes(
      await errorOf(`[{"a":"b${char}c"}]`),
      "expected the closing quote",
    );
  });
}
