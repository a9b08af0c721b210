// The flags that are guessed from the shape of the data alone, with no filter.
// Each key of the tables below is the name of a test. A rule that has a
// threshold has two examples, one just above it and one just below.
import { assertEquals } from "../support/assert.ts";
import { animalsOn, guessIn, toArgs } from "../support/command.ts";
import {
  EVERY_KEY_AS_CHILDREN,
  flatDataNamedBy,
  inData,
  listOfBytes,
  text,
} from "../support/guess_examples.ts";
import { named } from "../support/trees.ts";

type Example = [input: object, flags: string, ...given: string[]];

const RECORDS: Record<string, Example> = {
  "reads a list as the records if it is over 40% of the document": [
    { note: text(560), data: listOfBytes(420) },
    flatDataNamedBy("name"),
  ],
  "does not read a list as the records if it is under 40% of the document": [{
    note: text(600),
    data: listOfBytes(380),
  }, EVERY_KEY_AS_CHILDREN],
  "reads the larger of two lists as the records if it comes first": [
    { a: listOfBytes(500), b: listOfBytes(450, "title") },
    "--root=a --children= --name=name",
  ],
  "reads the larger of two lists as the records if it comes last": [
    { a: listOfBytes(450), b: listOfBytes(500, "title") },
    "--root=b --children= --name=title",
  ],
  "reads a recursive list as the records if it is over 15% of the document": [
    { note: text(800), in: [{ in: listOfBytes(160) }] },
    "--root=in --children=in --name=name",
  ],
  "does not read a recursive list as the records if it is under 15% of the document":
    [
      { note: text(840), in: [{ in: listOfBytes(120) }] },
      EVERY_KEY_AS_CHILDREN,
    ],
  "prefers a small list of objects to a large list of rows of numbers": [
    { rows: Array(200).fill([1, 2]), data: listOfBytes(50) },
    flatDataNamedBy("name"),
  ],
  "finds the records in a list five objects down": [
    { a: { b: { c: { d: { e: { f: listOfBytes(99) } } } } } },
    "--root=a.b.c.d.e.f --children= --name=name",
  ],
  "does not look for records six objects down": [
    { a: { b: { c: { d: { e: { f: { g: listOfBytes(99) } } } } } } },
    EVERY_KEY_AS_CHILDREN,
  ],
  "does not read a list as the records if its objects have no name key": [
    inData({ a: 1 }, { a: 2 }),
    EVERY_KEY_AS_CHILDREN,
  ],
  "does not read a list under an empty key as the records": [{
    "": listOfBytes(99),
  }, EVERY_KEY_AS_CHILDREN],
  "reads the document as the top node if it has the name key of its list's items":
    [
      { title: "Menu", in: listOfBytes(99, "title") },
      "--children=in --name=title",
    ],
  "reads a list as the records if the document has a different name key": [
    { name: "Menu", in: listOfBytes(99, "title") },
    "--root=in --children= --name=title",
  ],
  "reads a list as the records if it shares only a weak name key, path, with the document":
    [
      { path: "/", in: listOfBytes(99, "path") },
      "--root=in --children= --name=path",
    ],
  "reads a wrapped object as the top node if two of its lists form a tree": [
    {
      values: {
        files: named("path", "a"),
        dirs: [{ files: named("path", "b", "c") }],
      },
    },
    "--root=values --children=dirs,files --name=path",
  ],
  "uses a given --root rather than the largest list": [
    { data: listOfBytes(99), env: named("key", "host") },
    "--root=env --children= --name=key",
    "--root=env",
  ],
};

const SIBLINGS: Record<string, Example> = {
  "adds a sibling list to the roots if it shares half of the keys": [
    { a: [{ name: text(99) }], b: [{ name: "b", ms: 1 }] },
    "--root=a --root=b --children= --name=name",
  ],
  "does not add a sibling list to the roots if it shares under half of the keys":
    [
      { a: [{ name: text(99) }], b: [{ name: "b", ms: 1, ok: true }] },
      "--root=a --children= --name=name",
    ],
  "reads sibling lists as the records if they are large enough only together": [
    { a: listOfBytes(50), b: listOfBytes(50), c: listOfBytes(50) },
    "--root=a --root=b --root=c --children= --name=name",
  ],
  "adds a sibling map to the roots even if it has only one entry": [
    {
      v: 1,
      main: { "a/b": { v: text(99) }, "a/c": { v: 2 } },
      dev: { d: { v: 3 } },
    },
    "'--root=main.*' '--root=dev.*' --children=",
  ],
  "guesses one root with * for very many sibling lists": [
    {
      ...Object.fromEntries(
        [..."abcdefgh"].map((key) => [key, listOfBytes(15)]),
      ),
      i: listOfBytes(500),
    },
    "'--root=*.*' --children= --name=name",
  ],
  "names each of very many sibling lists if * would select other values too": [
    {
      ...Object.fromEntries(
        [..."abcdefgh"].map((key) => [key, listOfBytes(15)]),
      ),
      i: listOfBytes(500),
      meta: { page: 1 },
    },
    `${
      [..."abcdefghi"].map((key) => `--root=${key}`).join(" ")
    } --children= --name=name`,
  ],
  "adds a small list to the children if it is like a large list beside it": [
    [{ name: "A", fields: listOfBytes(900), methods: listOfBytes(15) }],
    "--children=fields --children=methods --name=name",
  ],
};

const MAPS: Record<string, Example> = {
  "reads an object as a map of records if its entries share keys": [
    { mit: { url: "a", ok: true }, isc: { url: "b", ok: true } },
    "'--root=*' --children=",
  ],
  "does not read an object as a map if its entries share no keys": [
    { mit: { url: "a" }, isc: { ok: true } },
    EVERY_KEY_AS_CHILDREN,
  ],
  "does not read an object as a map if one of its few entries is a scalar": [
    { mit: { url: "a" }, isc: { url: "b" }, v: 1 },
    EVERY_KEY_AS_CHILDREN,
  ],
  "reads an object as a map of records if its keys are paths": [
    { v: 3, paths: { "/a": { get: {} }, "/b": { put: {} } } },
    "'--root=paths.*' --children=",
  ],
  "reads a recursive map as the children": [
    { name: "app", deps: { a: { deps: { ms: { v: 2 } } }, b: { v: 3 } } },
    "'--children=deps.*' --name=name",
  ],
  "reads an object as a map of children if its keys differ between records": [
    [
      { id: 1, by: { north: { x: text(200) }, south: { x: 2 } } },
      { id: 2, by: { east: { x: 1 }, west: { x: 2 } } },
    ],
    "'--children=by.*' --name=id",
  ],
  "does not read an object as a map if its keys are the same in every record": [
    [1, 2].map((id) => ({
      id,
      by: { start: { x: text(200) }, end: { x: 2 } },
    })),
    "--children= --name=id",
  ],
};

const NAME_KEYS: Record<string, Example> = {
  "prefers name to title as the name key": [
    inData({ title: "a", name: "b" }),
    flatDataNamedBy("name"),
  ],
  "prefers title to label as the name key": [
    inData({ label: "a", title: "b" }),
    flatDataNamedBy("title"),
  ],
  "prefers msg to id as the name key": [
    inData({ id: "a", msg: "b" }),
    flatDataNamedBy("msg"),
  ],
  "accepts a name key that half of the nodes have": [
    inData({ id: "a", name: "b" }, { id: "c" }),
    flatDataNamedBy("name"),
  ],
  "rejects a name key that under half of the nodes have": [
    inData({ id: "a", name: "b" }, { id: "c" }, { id: "d" }),
    flatDataNamedBy("id"),
  ],
  "adds a second name key for the nodes that lack the first": [
    inData({ name: "a" }, { title: "b" }),
    flatDataNamedBy("name,title"),
  ],
  "prefers properties.name to title as the name key": [
    inData({ title: "a", properties: { name: "b" } }),
    flatDataNamedBy("properties.name"),
  ],
  "prefers title to owner.name as the name key": [
    inData({ title: "a", owner: { name: "b" } }),
    flatDataNamedBy("title"),
  ],
  "uses name.common as the name key if name is an object": [
    inData({ code: "no", name: { common: "Norland" } }),
    flatDataNamedBy("name.common"),
  ],
  "prefers id to type as the name key if the id is text": [
    inData({ type: "a", id: "7" }),
    flatDataNamedBy("id"),
  ],
  "prefers type to id as the name key if the id is a number": [
    inData({ type: "a", id: 7 }),
    flatDataNamedBy("type"),
  ],
  "accepts a name key that has the same value on both of two nodes": [
    inData(...["a", "b"].map((title) => ({ name: "x", title }))),
    flatDataNamedBy("name"),
  ],
  "passes over a name key that has the same value on all of three nodes": [
    inData(...["a", "b", "c"].map((title) => ({ name: "x", title }))),
    flatDataNamedBy("title"),
  ],
  "prefers an unknown key to type as the name key if it tells five nodes apart":
    [
      inData(...[..."abcde"].map((sku) => ({ type: sku, sku }))),
      flatDataNamedBy("sku"),
    ],
  "prefers type to an unknown key as the name key if there are only four nodes":
    [
      inData(...[..."abcd"].map((sku) => ({ type: sku, sku }))),
      flatDataNamedBy("type"),
    ],
  "does not use an unknown key that holds a time or date as the name key": [
    inData({
      ts: "2026-01-31T08:00:00Z",
      day: "31/01/2026",
      at: "Sat Jan 31 08:00:00",
      level: "info",
    }),
    flatDataNamedBy("level"),
  ],
  "uses title as the name key even if it holds a date": [
    inData({ level: "info", title: "2026-01-31" }),
    flatDataNamedBy("title"),
  ],
  "guesses a name key for each level": [
    [{ filePath: "a.ts", notes: named("message", "No semicolon") }],
    "--children=notes --name=filePath,message",
  ],
  "uses a given --name rather than the key name": [
    [{ name: "a", sku: "1", parts: named("sku", "2") }],
    "--children=parts --name=sku",
    "--name=sku",
  ],
};

const RECORDS_AS_LEAVES = "--children= --name=name";

const CHILDREN: Record<string, Example> = {
  "reads a recursive list as children, however small it is": [
    [{ name: text(900), in: [{ in: [] }] }],
    "--children=in --name=name",
  ],
  "reads named objects as children if they are over 10% of their parents": [
    [{ name: text(860), in: listOfBytes(120) }],
    "--children=in --name=name",
  ],
  "does not read named objects as children if they are under 10% of their parents":
    [
      [{ name: text(900), in: listOfBytes(80) }],
      RECORDS_AS_LEAVES,
    ],
  "reads objects with only an id as children if they are over 60% of their parents":
    [
      [{ name: text(360), in: listOfBytes(620, "id") }],
      "--children=in --name=name,id",
    ],
  "does not read objects with only an id as children if they are under 60% of their parents":
    [
      [{ name: text(400), in: listOfBytes(580, "id") }],
      RECORDS_AS_LEAVES,
    ],
  "reads tags as children if they are over 60% of their parents": [
    [{ name: text(360), tags: listOfBytes(620) }],
    "--children=tags --name=name",
  ],
  "does not read tags as children if they are under 60% of their parents": [
    [{ name: text(400), tags: listOfBytes(580) }],
    RECORDS_AS_LEAVES,
  ],
  "reads strings as children if they are over 30% of their parents": [
    [{ name: text(660), in: [text(320)] }],
    "--children=in --name=name",
  ],
  "does not read strings as children if they are under 30% of their parents": [
    [{ name: text(700), in: [text(280)] }],
    RECORDS_AS_LEAVES,
  ],
  "does not read strings as children of a child that has another list too": [
    [{ name: "a", in: [{ name: "b", notes: [text(99)], ids: [1] }] }],
    "--children=in --name=name",
  ],
  "does not read lists of strings as children if each record has a different key":
    [
      Array.from({ length: 200 }, (_, user) => ({ [`u${user}`]: ["a"] })),
      EVERY_KEY_AS_CHILDREN,
    ],
  "does not treat a list as recursive if its inner list holds only numbers": [
    [{ name: text(900), in: [{ in: [1] }] }],
    RECORDS_AS_LEAVES,
  ],
  "finds children that only one of 5,000 records has": [
    [
      ...Array(5000).fill({ name: "a", tags: [] }),
      { name: "b", in: [{ in: [] }] },
      { name: "c" },
    ],
    "--children=in --name=name",
  ],
  "escapes dots and commas in the keys of the guessed flags": [
    { "a.b": [{ "name": "c", "d,e": named("name", "f") }] },
    String.raw`'--root=a\.b' '--children=d\,e' --name=name`,
  ],
  "does not read a list under the key name as children": [[{
    name: [{ name: [] }],
  }], EVERY_KEY_AS_CHILDREN],
  "does not read a list as children if its key holds a number on another node":
    [
      [{ name: "a", in: [{ name: "b", in: 0 }] }],
      EVERY_KEY_AS_CHILDREN,
    ],
};

const EXAMPLES = {
  ...RECORDS,
  ...SIBLINGS,
  ...MAPS,
  ...NAME_KEYS,
  ...CHILDREN,
};

// Each test also checks that giving the guessed flags has the same result.
for (const [behaviour, [input, flags, ...given]] of Object.entries(EXAMPLES)) {
  Deno.test(behaviour, async () => {
    const args = [...given, "--count"];
    const guessed = await animalsOn(input, ...args);
    const repeated = await animalsOn(
      input,
      ...args,
      ...toArgs(flags),
      "--any-level",
      "--keep-shape",
    );

    assertEquals(guessIn(guessed), flags);
    assertEquals(repeated, {
      ...guessed,
      stderr: guessed.stderr.replace(/^.*reading as.*\n/, ""),
    });
  });
}

Deno.test("treats lists such as tags and options as attributes, not children", async () => {
  for (const key of ["tags", "headers", "hooks", "options", "userRoleLabels"]) {
    const run = await animalsOn(
      [{ name: text(400), [key]: listOfBytes(300) }],
      "--count",
    );

    assertEquals(guessIn(run), RECORDS_AS_LEAVES);
  }
});

Deno.test("guesses only if a flag needs a tree", async () => {
  const guessFor = async (flag: string) =>
    guessIn(await animalsOn(inData({ name: "a" }), flag));

  for (
    const flag of ["--count-into=n", "-L1", "--format=tree", "--format=csv"]
  ) {
    assertEquals(await guessFor(flag), flatDataNamedBy("name"));
  }
  assertEquals(await guessFor("--json"), undefined);
});
