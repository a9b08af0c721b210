import { follow, SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals } from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  jsonOf,
  lines,
} from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";

const DEFAULT_KEY_ADVICE =
  "; people and animals are read as children by default\ntry --children=";

const MISMATCHES: Record<string, string> = {
  '[{"people":[{},{"animals":7}]}]':
    "[0].people[1].animals: expected a list, found a number",
  '[{"People":"Cy"}]': "[0].People: expected a list, found a string" +
    DEFAULT_KEY_ADVICE,
  '[{"people":"false"}]': "[0].people: expected a list, found a string" +
    DEFAULT_KEY_ADVICE,
  '[{"people":true}]': "[0].people: expected a list, found a boolean" +
    DEFAULT_KEY_ADVICE,
  '[{"people":["Cy"]}]': "[0].people[0]: expected an object, found a string" +
    DEFAULT_KEY_ADVICE,
  '[{"animals":[[]]}]':
    "[0].animals[0]: expected an object or a scalar, found a list" +
    DEFAULT_KEY_ADVICE,
  '[{"people":{"a":{},"b":{}}}]':
    "[0].people: expected a list or one named object, found a map\n" +
    "try writing people.* in --children, to read the map's entries",
  '"[{}]"': "[0]: expected an object, found JSON inside a string\n" +
    "try decoding it first, as with jq's fromjson",
  "[{},[]]": "[1]: expected an object, found a list",
  "[1.0]": "[0]: expected an object, found a number",
};

for (const [text, message] of Object.entries(MISMATCHES)) {
  Deno.test(`names the path and the mismatch in ${text}`, async () => {
    assertEquals(await errorOf(text), `animals: in.json: ${message}`);
  });
}

for (const nothing of ["null", '""', "false"]) {
  Deno.test(`takes ${nothing} in place of a list for no children`, async () => {
    assertEquals(
      await jsonOf(`{"name":"Cy","animals":${nothing}}`, "--count"),
      `[{"name":"Cy [0]","animals":${nothing}}]`,
    );
  });
}

Deno.test("numbers the records from the start of the file", async () => {
  assertEquals(
    await errorOf(`[${"{},".repeat(50_000)}7]`),
    "animals: in.json: [50000]: expected an object, found a number",
  );
});

Deno.test("names the place below a root, by keys in a map", async () => {
  const input = { site: { feeds: { north: { in: [{ in: 7 }] } } } };

  assertEquals(
    await errorOf(input, "--root=site.feeds.*", "--children=in", "--count"),
    "animals: in.json: site.feeds.north.in[0].in: expected a list, found a number",
  );
});

largeTest("checks late records, whatever is done with them", async () => {
  const text = '{"name":"a","animals":["b"]}\n'.repeat(50_000) +
    '{"name":"Mary","people":[{"animals":7}]}';
  const uses = [
    ["--count"],
    ["--filter=ry"],
    ["--filter=zz"],
    ["--filter=ry", "--any-level"],
    [],
  ];

  for (const flags of uses) {
    assertEquals(
      (await animalsOn(text, "--compact", ...flags)).stderr,
      "animals: in.json: [50000].people[0].animals: expected a list, found a number\n",
    );
  }
});

Deno.test("asks for no tree just to take records out of a wrapper", async () => {
  assertEquals(await jsonOf({ ids: [1, [2]] }, "--root=ids"), "[1,[2]]");
});

Deno.test("numbers the records of each page from its own start", async () => {
  assertEquals(
    await errorOf(
      '{"data":[{"animals":[]}]}{"data":[7]}',
      "--root=data",
      "--count",
    ),
    "animals: in.json: data[0]: expected an object, found a number",
  );
});

Deno.test("prints nothing if the shape is wrong anywhere in the first MiB", async () => {
  const text = '{"name":"a","animals":["b"]}\n'.repeat(20_000) +
    '{"people":[{"animals":7}]}';

  assertEquals(
    await errorOf(text, "--count"),
    "animals: in.json: [20000].people[0].animals: expected a list, found a number",
  );
});

Deno.test("advises --children= for other data that has a people key", async () => {
  const films = [{ name: "Dunes", people: ["Ann", "Bo"] }];

  for (const input of [films, { in: { films } }]) {
    const { after } = await follow(input, ["--filter=Dunes", "-r"]);

    assertEquals(after, lines("Dunes"));
  }
});

Deno.test("checks the nodes in a parent whose text lacks the pattern", async () => {
  // The first 5,000 nodes are visited in any case, so the fault comes after them.
  const text = '{"name":"Mary","animals":["Oryx"]}\n'.repeat(3000) +
    '{"name":"Mali","people":[{"name":"Cy","animals":[{"animals":7}]}]}';

  const { stderr } = await animals([
    "in.json",
    "--filter=ry",
    "--children=people,animals",
  ], {
    ...SMALL_SAMPLE,
    files: { "in.json": text },
  });

  assertEquals(
    stderr,
    "animals: in.json: [3000].people[0].animals[0].animals: expected a list, found a number\n",
  );
});
