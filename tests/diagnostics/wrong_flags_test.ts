import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, errorOf, jsonOf, warningsOf } from "../support/command.ts";
import { country, person } from "../support/trees.ts";

const NORLAND = [country("Norland", person("Di"), person("Cy", "Oryx"))];

Deno.test("offers the guess when the given lists are nowhere", async () => {
  const input = [{
    name: "a",
    states: [{ name: "b", cities: [{ name: "c" }] }],
  }];

  for (const flag of ["--filter=ry", "--count", "--format=csv"]) {
    assertEquals(
      await errorOf(input, "--children=pets", flag),
      'animals: no node has the list "pets"; try --children=states,cities',
    );
  }
});

Deno.test("quotes its advice for the shell", async () => {
  const input = [{ "sub items": [{ "sub items": [{}] }] }];

  assertStringIncludes(
    await errorOf(input, "--children=pets", "--count"),
    "; try '--children=sub items'",
  );
});

Deno.test("offers the keys of the built-in data too", async () => {
  const { code, stderr } = await animals(["--count", "--children=pets"]);

  assertEquals(code, 2);
  assertStringIncludes(stderr, "; try --children=people,animals");
});

Deno.test("offers the root of a list inside plain objects", async () => {
  const input = {
    meta: {},
    result: { items: [{ title: "a" }, { title: "b" }] },
  };

  assertEquals(
    await errorOf(input, "--children=items", "--count"),
    'animals: no node has the list "items"; ' +
      "try --root=result.items --children= --name=title",
  );
});

Deno.test("only warns when the data has no other lists", async () => {
  assertEquals(await warningsOf([{ name: "a" }, { name: "b" }], "--filter=a"), [
    'no node has the list "animals"; try --children=',
  ]);
});

Deno.test("warns when no node has the name key", async () => {
  const input = [{ animals: [{ id: 1, title: "Oryx" }] }];

  assertEquals(await warningsOf(input, "--filter=ry"), [
    'no node has the key "name"; try --name=title',
  ]);
});

Deno.test("warns when only parents have the name key", async () => {
  const input = [{ name: "Cy", animals: [{ species: "Oryx" }] }];

  assertEquals(await warningsOf(input, "--filter=ry"), [
    'no leaf has the key "name"; try --name=name,species',
  ]);
  assertEquals(await warningsOf(input, "--count"), []);
});

Deno.test("warns of keys in the wrong order, with the right one", async () => {
  assertEquals(
    await warningsOf(NORLAND, "--children=animals,people", "--filter=ry"),
    [
      '"animals" is inside "people", which is to hold the leaves; ' +
      "try --children=people,animals",
    ],
  );
});

Deno.test("warns of a field that no node has", async () => {
  assertEquals(await warningsOf(NORLAND, "--field=legs", "--filter=4"), [
    'no node has the field "legs"',
  ]);
});

Deno.test("warns of each file that lacks the keys, by its name", async () => {
  const files = { a: JSON.stringify(NORLAND), b: '{"error":"busy"}', c: "[]" };
  const { code, stderr } = await animals(["a", "b", "c", "--count"], { files });

  assertEquals(code, 0);
  assertEquals(
    stderr.split("\n")[0],
    'animals: warning: b: no node has the list "animals"',
  );
  assertEquals(stderr.match(/warning: [ac]:/), null);
});

Deno.test("is content with one late sight of the keys", async () => {
  const text = `${'{"jobs":[{}]}\n'.repeat(100_000)}{"animals":["Oryx"]}`;

  assertEquals(await jsonOf(text, "--filter=ry"), '[{"animals":["Oryx"]}]');
});

Deno.test("has no complaint about an empty list", async () => {
  assertEquals(await jsonOf([], "--count"), "[]");
});
