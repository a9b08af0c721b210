import { follow } from "../support/advice.ts";
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  errorOf,
  jsonOf,
  lines,
  warningsOf,
} from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { country, named, person } from "../support/trees.ts";

const AS_TREE = "--format=tree";
const NORLAND = [country("Norland", person("Di"), person("Cy", "Oryx"))];

Deno.test("fails if no node has the --children list, and advises the lists that exist", async () => {
  const states = [{ name: "b", cities: named("name", "Bury", "Ely") }];
  const input = [{ name: "a", states }];
  const args = ["--children=pets", "--filter=ry", AS_TREE];

  assertStringIncludes(await errorOf(input, ...args), '"pets"');
  assertEquals(
    (await follow(input, args)).after,
    lines("a", "└── b", "    └── Bury"),
  );
});

Deno.test("quotes its advice for the shell", async () => {
  const input = [{ "sub items": [{ "sub items": [{}] }] }];

  assertStringIncludes(
    await errorOf(input, "--children=pets", "--count"),
    "\ntry '--children=sub items'",
  );
});

Deno.test("quotes guessed and advised flags for cmd and PowerShell on Windows", async () => {
  const files = { a: '{"name":"a","in":{"b/":{"title":"c","in":{"d":{}}}}}' };
  const run = (...args: string[]) =>
    animals(["a", "--count", ...args], { files, os: "windows" });

  assertStringIncludes(
    (await run("--name=name,title")).stderr,
    'reading as "--children=in.*" "--name=name,title" --any-level',
  );
  assertStringIncludes(
    (await run("--children=pets")).stderr,
    '\ntry "--children=in.*"',
  );
});

Deno.test("advises the lists of the built-in data if --children is wrong", async () => {
  const { code, stderr } = await animals(["--count", "--children=pets"]);

  assertEquals(code, 2);
  assertStringIncludes(stderr, "\ntry --children=people,animals");
});

Deno.test("advises flags that reach the --children list if it is inside nested objects", async () => {
  const input = { meta: {}, result: { items: named("title", "a", "b") } };
  const { message, after } = await follow(input, ["--children=items", AS_TREE]);

  assertStringIncludes(message, '"items"');
  assertEquals(after, lines("a", "b"));
});

Deno.test("warns about a missing list, and does not fail, if the data has no other lists", async () => {
  const [warning] = await warningsOf(named("name", "a", "b"), "-L1");

  assertMatch(warning, /"animals".*\ntry --children=$/);
});

Deno.test("advises other name keys if no node has the key name", async () => {
  const animals = [{ id: 1, species: "Oryx" }, { id: 2, species: "Crow" }];
  const input = [{ title: "Cy", animals }];
  const { message, after } = await follow(input, ["--filter=ry", AS_TREE]);

  assertStringIncludes(message, 'no node has the key "name"');
  assertEquals(after, lines("Cy", "└── Oryx"));
});

Deno.test("advises the name key of the leaves only if the command uses their names", async () => {
  const input = [{ name: "Cy", animals: named("species", "Oryx", "Crow") }];
  const { message, after } = await follow(input, ["--filter=ry", AS_TREE]);

  assertStringIncludes(message, 'no leaf has the key "name"');
  assertEquals(after, lines("Cy", "└── Oryx"));
  assertEquals(await warningsOf(input, "--count"), []);
});

Deno.test("advises the right order if the --children keys are reversed", async () => {
  const args = [
    "--children=animals,people",
    "--filter=ry",
    "--filter=Di",
    AS_TREE,
  ];
  const { message, after } = await follow(NORLAND, args);

  assertStringIncludes(message, '"animals" is inside "people"');
  assertEquals(after, lines("Norland", "└── Cy", "    └── Oryx"));
});

Deno.test("does not warn about the order of --children keys that nest in each other", async () => {
  const input = [{
    name: "a",
    in: [{ name: "b", of: [{ in: [{ name: "c" }] }] }],
  }];

  assertEquals(await warningsOf(input, "--children=of,in", "--count"), []);
});

Deno.test("names the file that lacks the list of children in its warning", async () => {
  const files = { a: JSON.stringify(NORLAND), b: '{"error":"busy"}', c: "[]" };
  const { code, stderr } = await animals(["a", "b", "c", "--count"], { files });

  assertEquals(code, 0);
  assertEquals(
    stderr.split("\n")[0],
    'animals: warning: b: no node has the list "animals", so there are no leaves',
  );
  assertEquals(stderr.match(/warning: [ac]:/), null);
});

largeTest(
  "does not warn about a list of children that only the last record has",
  async () => {
    const text = `${'{"jobs":[{}]}\n'.repeat(100_000)}{"animals":["Oryx"]}`;

    assertEquals(await jsonOf(text, "--filter=ry"), '[{"animals":["Oryx"]}]');
  },
);

Deno.test("does not warn about a field that only the last record has", async () => {
  const text = `${'{"a":1}\n'.repeat(20_000)}{"b":1}`;

  assertEquals(await jsonOf(text, "--children=", "--where=b"), '[{"b":1}]');
});

Deno.test("warns without advice about one file if the flags suit another", async () => {
  const files = { a: '[{"name":"Ash"}]', b: JSON.stringify(NORLAND) };
  const { stderr } = await animals(["a", "b", "--count"], { files });

  assertEquals(
    stderr,
    'animals: warning: a: no node has the list "animals", so there are no leaves\n',
  );
});

Deno.test("does not warn about an input that is an empty list", async () => {
  assertEquals(await jsonOf([], "--count"), "[]");
});

Deno.test("advises flags that test the people if no person has animals", async () => {
  const input = { teams: [{ name: "A", people: named("name", "Cy", "Di") }] };
  const { after } = await follow(input, ["--filter=Cy", AS_TREE]);

  assertEquals(after, lines("A", "└── Cy"));
});

const LOG = [{ level: "info", msg: "up" }, { level: "error", msg: "down" }];

Deno.test("corrects a wrong --children and a wrong --name in one warning", async () => {
  const args = ["--children=in", "--name=id", AS_TREE];

  const warnings = await warningsOf(LOG, ...args, "--count");

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], /has the list "in"/);
  assertEquals((await follow(LOG, args)).after, lines("up", "down"));
});

Deno.test("keeps a correct --name when it advises other children", async () => {
  const args = ["--children=in", "--name=level", AS_TREE];

  assertEquals((await follow(LOG, args)).after, lines("info", "error"));
});

Deno.test("suggests --total, and nothing else, for --count on flat records", async () => {
  const warnings = await warningsOf(LOG, "--count");

  assertEquals(warnings.map((each) => each.includes("--total")), [true]);
});

Deno.test("advises a name key that holds numbers if no key holds text", async () => {
  const args = ["--children=", "--name=id", "--filter=7", AS_TREE];

  assertEquals(
    (await follow([{ name: 7 }, { name: 8 }], args)).after,
    lines("7"),
  );
});

/** Trees with a key for each level, whose leaves are named Bury or Ely. */
function randomTrees(
  random: Random,
  [key, ...below]: string[],
  name: string,
): object[] {
  return random.list(
    1,
    3,
    () =>
      key
        ? { [name]: "Ash", [key]: randomTrees(random, below, name) }
        : { [name]: random.pick(["Bury", "Ely"]) },
  );
}

Deno.test("property: following the advice finds the leaves that match, and no others", async () => {
  let adviceCount = 0;
  await forSeeds(300, async (random) => {
    const keys = random.pick([
      [],
      ["in"],
      ["people", "in"],
      ["teams", "in", "of"],
    ]);
    const trees = randomTrees(random, keys, random.pick(["name", "title"]));
    const input = random.pick([trees, { data: trees }, { a: { b: trees } }]);
    const given = random.pick([
      ["--children=pets"],
      ["--children=pets", "--name=id"],
      ["--children=pets", "--name=title"],
    ]);

    const { after } = await follow(input, ["--filter=ry", AS_TREE, ...given]);

    if (after === undefined) return;
    adviceCount++;
    assertEquals(
      after.match(/Bury|Ely/g),
      JSON.stringify(input).match(/Bury/g),
    );
  });
  assert(adviceCount > 200);
});

Deno.test("advises the list that --count could count", async () => {
  const input = [{ name: "Alder", bikes: [{ model: "road" }] }];
  const { advised, after } = await follow(input, ["--count"]);

  assertEquals(advised?.[0], "--children=bikes");
  assertEquals(JSON.parse(after!)[0].name, "Alder [1]");
});

Deno.test("advises shortening a tested path that starts above the rows", async () => {
  const input = { page: 1, results: [{ title: "Tides", year: 2004 }] };

  assertEquals(
    await warningsOf(input, "--where=results.year>2000", "--pick=title", "-r"),
    [
      'no node has the field "title"\n' +
      "try --each=results --where='year>2000'  # 1 item",
    ],
  );
});

Deno.test("advises the list that a misspelt root is near to", async () => {
  const input = { results: [{ id: 1 }], errors: [] };
  const { advised, after } = await follow(input, ["--root=result", "--total"]);

  assertEquals([advised, after], [["--root=results"], "1\n"]);
});
