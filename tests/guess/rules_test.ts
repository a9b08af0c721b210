// The likeliest reading, which stands when there is no filter to try it with.
// A rule with a limit has an input on either side of it.
import { assertEquals } from "../support/assert.ts";
import { animalsOn, guessIn, toArgs } from "../support/command.ts";
import { named } from "../support/trees.ts";

type Example = [input: object, flags: string, ...given: string[]];

const ANY_JSON = "'--children=*'";

function text(length: number) {
  return "x".repeat(length);
}

/** A list of one named object, which takes this many bytes. */
function listOf(bytes: number, key = "name") {
  return named(key, text(bytes - `{"${key}":""},`.length));
}

/** A wrapper, so that the objects are records whatever they hold. */
function inData(...records: object[]) {
  return { data: records };
}

function flatBy(name: string) {
  return `--root=data --children= --name=${name}`;
}

const RECORDS: Record<string, Example> = {
  "a list with over 40% of a lone object": [
    { note: text(560), data: listOf(420) },
    flatBy("name"),
  ],
  "no list with under 40%": [{ note: text(600), data: listOf(380) }, ANY_JSON],
  "the larger of two lists, if it is first": [
    { a: listOf(500), b: listOf(450, "title") },
    "--root=a --children= --name=name",
  ],
  "the larger of two lists, if it is last": [
    { a: listOf(450), b: listOf(500, "title") },
    "--root=b --children= --name=title",
  ],
  "a list that nests, with over 15%": [
    { note: text(800), in: [{ in: listOf(160) }] },
    "--root=in --children=in --name=name",
  ],
  "no list that nests, with under 15%": [
    { note: text(840), in: [{ in: listOf(120) }] },
    ANY_JSON,
  ],
  "a small list beside rows of numbers": [
    { rows: Array(200).fill([1, 2]), data: listOf(50) },
    flatBy("name"),
  ],
  "a list five objects down": [
    { a: { b: { c: { d: { e: { f: listOf(99) } } } } } },
    "--root=a.b.c.d.e.f --children= --name=name",
  ],
  "no list six objects down": [
    { a: { b: { c: { d: { e: { f: { g: listOf(99) } } } } } } },
    ANY_JSON,
  ],
  "no list of objects that have no label": [
    inData({ a: 1 }, { a: 2 }),
    ANY_JSON,
  ],
  "no list under an empty key": [{ "": listOf(99) }, ANY_JSON],
  "a lone object that is named like its list": [
    { title: "Menu", in: listOf(99, "title") },
    "--children=in --name=title",
  ],
  "the list of a lone object that is named otherwise": [
    { name: "Menu", in: listOf(99, "title") },
    "--root=in --children= --name=title",
  ],
  "the list of a lone object that shares only a poor label with it": [
    { path: "/", in: listOf(99, "path") },
    "--root=in --children= --name=path",
  ],
  "an object with two lists of a tree, inside a wrapper": [
    {
      values: {
        files: named("path", "a"),
        dirs: [{ files: named("path", "b", "c") }],
      },
    },
    "--root=values --children=dirs,files --name=path",
  ],
  "a given root": [
    { data: listOf(99), env: named("key", "host") },
    "--root=env --children= --name=key",
    "--root=env",
  ],
};

const SIBLINGS: Record<string, Example> = {
  "a sibling list that shares half of the keys": [
    { a: [{ name: text(99) }], b: [{ name: "b", ms: 1 }] },
    "--root=a --root=b --children= --name=name",
  ],
  "no sibling list that shares fewer": [
    { a: [{ name: text(99) }], b: [{ name: "b", ms: 1, ok: true }] },
    "--root=a --children= --name=name",
  ],
  "siblings that are the bulk only together": [
    { a: listOf(50), b: listOf(50), c: listOf(50) },
    "--root=a --root=b --root=c --children= --name=name",
  ],
  "a sibling map of one entry": [
    {
      v: 1,
      main: { "a/b": { v: text(99) }, "a/c": { v: 2 } },
      dev: { d: { v: 3 } },
    },
    "'--root=main.*' '--root=dev.*' --children=",
  ],
  "very many siblings by a star": [
    {
      ...Object.fromEntries([..."abcdefgh"].map((key) => [key, listOf(15)])),
      i: listOf(500),
    },
    "'--root=*.*' --children= --name=name",
  ],
  "very many siblings by name, if a star would take in more": [
    {
      ...Object.fromEntries([..."abcdefgh"].map((key) => [key, listOf(15)])),
      i: listOf(500),
      meta: { page: 1 },
    },
    `${
      [..."abcdefghi"].map((key) => `--root=${key}`).join(" ")
    } --children= --name=name`,
  ],
  "a small sibling of a list of children": [
    [{ name: "A", fields: listOf(900), methods: listOf(15) }],
    "--children=fields --children=methods --name=name",
  ],
};

const MAPS: Record<string, Example> = {
  "a map whose entries share keys": [
    { mit: { url: "a", ok: true }, isc: { url: "b", ok: true } },
    "'--root=*' --children=",
  ],
  "no map whose entries share none": [
    { mit: { url: "a" }, isc: { ok: true } },
    ANY_JSON,
  ],
  "no map with a scalar among a few entries": [
    { mit: { url: "a" }, isc: { url: "b" }, v: 1 },
    ANY_JSON,
  ],
  "a map whose keys are paths": [
    { v: 3, paths: { "/a": { get: {} }, "/b": { put: {} } } },
    "'--root=paths.*' --children=",
  ],
  "a map that nests": [
    { name: "app", deps: { a: { deps: { ms: { v: 2 } } }, b: { v: 3 } } },
    "'--children=deps.*' --name=name",
  ],
  "a map in each record, with keys of its own": [
    [
      { id: 1, by: { north: { x: text(200) }, south: { x: 2 } } },
      { id: 2, by: { east: { x: 1 }, west: { x: 2 } } },
    ],
    "'--children=by.*' --name=id",
  ],
  "no map where each record has the same keys": [
    [1, 2].map((id) => ({
      id,
      by: { start: { x: text(200) }, end: { x: 2 } },
    })),
    "--children= --name=id",
  ],
};

const LABELS: Record<string, Example> = {
  "name before title": [inData({ title: "a", name: "b" }), flatBy("name")],
  "title before label": [inData({ label: "a", title: "b" }), flatBy("title")],
  "msg before an id": [inData({ id: "a", msg: "b" }), flatBy("msg")],
  "a key that half of the nodes have": [
    inData({ id: "a", name: "b" }, { id: "c" }),
    flatBy("name"),
  ],
  "no key that fewer have": [
    inData({ id: "a", name: "b" }, { id: "c" }, { id: "d" }),
    flatBy("id"),
  ],
  "a second label for the other nodes": [
    inData({ name: "a" }, { title: "b" }),
    flatBy("name,title"),
  ],
  "a name among a node's own details": [
    inData({ title: "a", properties: { name: "b" } }),
    flatBy("properties.name"),
  ],
  "no name of someone else": [
    inData({ title: "a", owner: { name: "b" } }),
    flatBy("title"),
  ],
  "a name in parts": [
    inData({ code: "no", name: { common: "Norland" } }),
    flatBy("name.common"),
  ],
  "an id that is text before a type": [
    inData({ type: "a", id: "7" }),
    flatBy("id"),
  ],
  "a type before an id that is a number": [
    inData({ type: "a", id: 7 }),
    flatBy("type"),
  ],
  "a name that two nodes share": [
    inData(...["a", "b"].map((title) => ({ name: "x", title }))),
    flatBy("name"),
  ],
  "no name that three nodes share": [
    inData(...["a", "b", "c"].map((title) => ({ name: "x", title }))),
    flatBy("title"),
  ],
  "any text that tells five nodes apart, before a type": [
    inData(...[..."abcde"].map((sku) => ({ type: sku, sku }))),
    flatBy("sku"),
  ],
  "a type before any text, for four nodes": [
    inData(...[..."abcd"].map((sku) => ({ type: sku, sku }))),
    flatBy("type"),
  ],
  "no time or date": [
    inData({
      ts: "2026-01-31T08:00:00Z",
      day: "31/01/2026",
      at: "Sat Jan 31 08:00:00",
      level: "info",
    }),
    flatBy("level"),
  ],
  "a title that is a date": [
    inData({ level: "info", title: "2026-01-31" }),
    flatBy("title"),
  ],
  "a label for each level": [
    [{ filePath: "a.ts", notes: named("message", "No semicolon") }],
    "--children=notes --name=filePath,message",
  ],
  "a given name": [
    [{ name: "a", sku: "1", parts: named("sku", "2") }],
    "--children=parts --name=sku",
    "--name=sku",
  ],
};

const CHILDLESS = "--children= --name=name";

const CHILDREN: Record<string, Example> = {
  "a list under the same key again, however small": [
    [{ name: text(900), in: [{ in: [] }] }],
    "--children=in --name=name",
  ],
  "a labelled list with over 10% of its parents": [
    [{ name: text(860), in: listOf(120) }],
    "--children=in --name=name",
  ],
  "no labelled list with under 10%": [
    [{ name: text(900), in: listOf(80) }],
    CHILDLESS,
  ],
  "a poorly labelled list with over 60%": [
    [{ name: text(360), in: listOf(620, "id") }],
    "--children=in --name=name,id",
  ],
  "no poorly labelled list with under 60%": [
    [{ name: text(400), in: listOf(580, "id") }],
    CHILDLESS,
  ],
  "a list of attributes with over 60%": [
    [{ name: text(360), tags: listOf(620) }],
    "--children=tags --name=name",
  ],
  "no list of attributes with under 60%": [
    [{ name: text(400), tags: listOf(580) }],
    CHILDLESS,
  ],
  "strings with over 30%": [
    [{ name: text(660), in: [text(320)] }],
    "--children=in --name=name",
  ],
  "no strings with under 30%": [
    [{ name: text(700), in: [text(280)] }],
    CHILDLESS,
  ],
  "no strings beside another list, below the records": [
    [{ name: "a", in: [{ name: "b", notes: [text(99)], ids: [1] }] }],
    "--children=in --name=name",
  ],
  "no strings under keys that are data": [
    Array.from({ length: 200 }, (_, user) => ({ [`u${user}`]: ["a"] })),
    ANY_JSON,
  ],
  "no list whose own list only refers to nodes": [
    [{ name: text(900), in: [{ in: [1] }] }],
    CHILDLESS,
  ],
  "a list that one of very many records has": [
    [
      ...Array(5000).fill({ name: "a", tags: [] }),
      { name: "b", in: [{ in: [] }] },
      { name: "c" },
    ],
    "--children=in --name=name",
  ],
  "keys that need escapes": [
    { "a.b": [{ "name": "c", "d,e": named("name", "f") }] },
    String.raw`'--root=a\.b' '--children=d\,e' --name=name`,
  ],
  "no list under the key of names": [[{ name: [{ name: [] }] }], ANY_JSON],
  "no list that is a number elsewhere": [
    [{ name: "a", in: [{ name: "b", in: 0 }] }],
    ANY_JSON,
  ],
};

const EXAMPLES = { ...RECORDS, ...SIBLINGS, ...MAPS, ...LABELS, ...CHILDREN };

for (const [what, [input, flags, ...given]] of Object.entries(EXAMPLES)) {
  Deno.test(`guesses ${what}, as its flags would read it`, async () => {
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

Deno.test("takes lists such as tags and options for attributes, not children", async () => {
  for (const key of ["tags", "headers", "hooks", "options", "userRoleLabels"]) {
    const run = await animalsOn(
      [{ name: text(400), [key]: listOf(300) }],
      "--count",
    );

    assertEquals(guessIn(run), CHILDLESS);
  }
});

Deno.test("guesses only for what needs a tree", async () => {
  const guessFor = async (flag: string) =>
    guessIn(await animalsOn(inData({ name: "a" }), flag));

  for (
    const flag of ["--count-into=n", "-L1", "--format=tree", "--format=csv"]
  ) {
    assertEquals(await guessFor(flag), flatBy("name"));
  }
  assertEquals(await guessFor("--json"), undefined);
});
