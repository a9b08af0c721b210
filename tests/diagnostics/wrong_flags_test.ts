import {
  assert,
  assertEquals,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  jsonOf,
  toArgs,
  warningsOf,
} from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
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

Deno.test("quotes for cmd and PowerShell on Windows", async () => {
  const files = { a: '{"name":"a","in":{"b/":{"title":"c","in":{"d":{}}}}}' };
  const run = (...args: string[]) =>
    animals(["a", "--count", ...args], { files, os: "windows" });

  assertStringIncludes(
    (await run("--name=name,title")).stderr,
    'reading as "--children=in.*" "--name=name,title" --any-level',
  );
  assertStringIncludes(
    (await run("--children=pets")).stderr,
    '; try "--children=in.*"',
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
  assertEquals(await warningsOf([{ name: "a" }, { name: "b" }], "-L1"), [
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

Deno.test("takes lists that nest in each other for no wrong order", async () => {
  const input = [{
    name: "a",
    in: [{ name: "b", of: [{ in: [{ name: "c" }] }] }],
  }];

  assertEquals(await warningsOf(input, "--children=of,in", "--count"), []);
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

Deno.test("is content with one late sight of a field", async () => {
  const text = `${'{"a":1}\n'.repeat(20_000)}{"b":1}`;

  assertEquals(await jsonOf(text, "--children=", "--where=b"), '[{"b":1}]');
});

Deno.test("advises nothing against flags that suit another file", async () => {
  const files = { a: '[{"name":"Ash"}]', b: JSON.stringify(NORLAND) };
  const { stderr } = await animals(["a", "b", "--count"], { files });

  assertEquals(stderr, 'animals: warning: a: no node has the list "animals"\n');
});

Deno.test("has no complaint about an empty list", async () => {
  assertEquals(await jsonOf([], "--count"), "[]");
});

Deno.test("does not advise a root that would lead to the same warning", async () => {
  const input = { teams: [{ name: "A", people: [{ name: "Cy" }] }] };

  assertEquals(await warningsOf(input, "--filter=Cy"), [
    'no node has the list "animals"; try --root=teams --children=people',
  ]);
});

Deno.test("gives one piece of advice for two warnings", async () => {
  const input = [{ level: "info", msg: "up" }, { level: "error", msg: "down" }];

  assertEquals(await warningsOf(input, "--children=in", "--format=tree"), [
    'no node has the list "in"; try --children= --name=msg',
    'no node has the key "name"',
  ]);
});

Deno.test("advises against a given name that is in the way", async () => {
  assertEquals(
    await warningsOf(
      [{ name: "a" }],
      "--children=in",
      "--name=id",
      "--filter=a",
    ),
    [
      'no node has the list "in"; try --children= --name=name',
      'no node has the key "id"',
    ],
  );
});

Deno.test("advises a name that is a number, where no key has text", async () => {
  assertEquals(
    await warningsOf([{ name: 7 }], "--children=", "--name=id", "--filter=7"),
    ['no node has the key "id"; try --children= --name=name'],
  );
});

function randomTrees(
  random: Random,
  [key, ...below]: string[],
  name: string,
): object[] {
  return random.list(1, 3, () => ({
    [name]: random.pick(["Ash", "Bury", "Ely"]),
    ...key &&
      { [key]: randomTrees(random, below, random.pick([name, name, "label"])) },
  }));
}

Deno.test("property: following the advice ends the warnings", async () => {
  let adviceCount = 0;
  await forSeeds(500, async (random) => {
    const keys = random.list(
      0,
      3,
      () => random.pick(["people", "animals", "in", "teams"]),
    );
    const trees = randomTrees(random, keys, random.pick(["name", "title"]));
    const input = random.pick([trees, trees[0], { teams: trees }, {
      a: { b: trees },
    }]);
    const command = random.pick(["--filter=zz", "-L2", "--format=tree"]);
    const given = [
      random.pick([
        "",
        "",
        "--children=in",
        "--children=animals,people",
        "--children=pets",
      ]),
      random.pick(["", "", "--name=id"]),
    ].filter(Boolean);

    const { stderr } = await animalsOn(input, command, ...given);
    const [advice, ...moreAdvice] = stderr.match(/(?<=; try ).*/g) ?? [];
    if (advice === undefined) return;
    const kept = given.filter((flag) => !advice.includes(flag.split("=")[0]));
    const followed = await animalsOn(
      input,
      command,
      ...kept,
      ...toArgs(advice),
    );

    adviceCount++;
    assertEquals(moreAdvice, []);
    assertEquals([followed.code, followed.stderr.match(/warning.*/g)], [
      0,
      null,
    ]);
  });
  assert(adviceCount > 200);
});
