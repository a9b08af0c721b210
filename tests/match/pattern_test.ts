import { createPattern, type PatternOptions } from "../../lib/match/pattern.ts";
import { assertEquals, assertThrows } from "../support/assert.ts";
import { totalOf } from "../support/command.ts";

function matching(
  names: string[],
  patterns: string[],
  options?: PatternOptions,
) {
  return names.filter(createPattern(patterns, options).test);
}

Deno.test("matches a case-sensitive substring", () => {
  assertEquals(matching(["Oryx", "ORYX", "Crow"], ["ry"]), ["Oryx"]);
});

Deno.test("takes the characters of an expression for plain ones", () => {
  assertEquals(matching(["a.(=b", "ax(=b"], [".(="]), ["a.(=b"]);
});

Deno.test("matches any of several patterns", () => {
  assertEquals(matching(["Oryx", "Crow", "Duck"], ["ry", "ck"]), [
    "Oryx",
    "Duck",
  ]);
});

Deno.test("matches composed and decomposed accents with each other", () => {
  const names = ["Zo\u00e9", "Zoe\u0301"];

  assertEquals(matching(names, ["\u00e9"]), names);
  assertEquals(matching(names, ["e\u0301"]), names);
  assertEquals(matching(names, ["^Zo.$"], { regex: true }), names);
  assertEquals(matching(names, ["Zoe"]), []);
});

Deno.test("matches the signs that compose to ASCII", () => {
  const kelvin = "5 \u212a";

  assertEquals(matching([kelvin], ["5 K"]), [kelvin]);
});

Deno.test("ignores case in all of Unicode", () => {
  const names = ["ÉMEU", "АСПИД", "Straße", "ΟΔΟΣ", "İzmir", "Crow"];
  const patterns = ["émeu", "аспид", "STRASSE", "οδοσ", "izmir"];

  assertEquals(
    matching(names, patterns, { ignoreCase: true }),
    names.slice(0, 5),
  );
});

Deno.test("matches the whole name when exact", () => {
  assertEquals(matching(["Crow", "Crows"], ["Crow"], { exact: true }), [
    "Crow",
  ]);
});

Deno.test("combines an expression with exact and ignored case", () => {
  const options = { regex: true, exact: true, ignoreCase: true };

  assertEquals(
    matching(["CROW", "Crows", "a1", "ab"], ["crow|a\\d"], options),
    [
      "CROW",
      "a1",
    ],
  );
});

Deno.test("refuses a bad expression, even one that anchoring would mend", () => {
  const options = { regex: true, exact: true };

  assertThrows(() => createPattern(["a)(b"], options), SyntaxError);
});

Deno.test("locates a match in the name as it was written", () => {
  const { locate } = createPattern(["zz", "ÉS"], { ignoreCase: true });

  assertEquals(locate("ße\u0301s!"), [1, 4]);
  assertEquals(locate("Crow"), undefined);
});

Deno.test("locates a match in a long name, unless it would take too long", () => {
  const { locate } = createPattern(["ry"]);
  const filler = "x".repeat(20_000);

  assertEquals(locate(`${filler}ry`), [20_000, 20_002]);
  assertEquals(locate(`e\u0301${filler}ry`), undefined);
});

for (const name of ["Zoé", "Zoe\u0301", "Zo\\u00e9"]) {
  Deno.test(`finds ${JSON.stringify(name)} among pages of other scripts`, async () => {
    const text = '{"name":"größe"}\n'.repeat(5000) + `{"name":"${name}"}`;

    assertEquals(await totalOf(text, "--children=", "--filter=Zoé"), 1);
  });
}
