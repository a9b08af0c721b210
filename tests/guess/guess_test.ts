import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, animalsOn, errorOf, jsonOf } from "../support/command.ts";

const ALWAYS = " --any-level --keep-shape";

/** The flags that a run says it reads as, if it says so. */
function guessIn(stderr: string) {
  return /^animals: reading as (.*)\n/.exec(stderr)?.[1];
}

function named(key: string, ...names: string[]) {
  return names.map((name) => ({ [key]: name }));
}

const COLLECTION = {
  info: { name: "Shop" },
  item: [
    {
      name: "Auth",
      item: named("name", "Login", "Logout"),
      event: [{ on: "pre" }],
    },
    { name: "Cart", item: named("name", "Add") },
  ],
};

const GUESSES: Record<
  string,
  [input: object, flags: string, ...given: string[]]
> = {
  "records in a wrapper, with the same key again": [
    COLLECTION,
    "--root=item --children=item --name=name",
  ],
  "a lone object that is a node itself": [
    {
      title: "Menu",
      guid: "x",
      in: [{ title: "File", in: named("title", "Open") }],
    },
    "--children=in --name=title",
  ],
  "a root with two lists, inside a wrapper": [
    {
      values: {
        files: named("path", "a"),
        dirs: [{ files: named("path", "b", "c") }],
      },
    },
    "--root=values --children=dirs,files --name=path",
  ],
  "a map that nests": [
    { name: "app", deps: { a: { deps: { ms: { v: 2 } } }, b: { v: 3 } } },
    "'--children=deps.*' --name=name",
  ],
  "a map of records": [
    { v: 3, paths: { "/a": { get: {} }, "/b": { put: {} } } },
    "'--root=paths.*' --children=",
  ],
  "a document that is a map": [
    { mit: { url: "a", ok: true }, isc: { url: "b", ok: true } },
    "'--root=*' --children=",
  ],
  "a label one object down": [
    {
      features: ["Ash", "Bury"].map((name) => ({
        id: 1,
        properties: { name },
      })),
    },
    "--root=features --children= --name=properties.name",
  ],
  "a name in parts": [
    [{ code: "no", name: { common: "Norland" } }],
    "--children= --name=name.common",
  ],
  "a label for each level": [
    [{ filePath: "a.ts", notes: named("message", "No semicolon") }],
    "--children=notes --name=filePath,message",
  ],
  "lists of attributes": [
    [{ url: "/a", headers: [{ name: "Host", value: "a" }], tags: ["x", "y"] }],
    "--children= --name=url",
  ],
  "a list that only refers to nodes": [
    [{
      name: "a",
      in: [{ name: "b", in: [] }],
      groups: [{ title: "All", in: [1] }],
    }],
    "--children=in --name=name",
  ],
  "strings as leaves": [
    [{ name: "Norland", cities: ["Ash", "Bury"] }],
    "--children=cities --name=name",
  ],
  "two lists of leaves": [
    [{ name: "A", fields: named("name", "x"), methods: named("name", "go") }],
    "--children=fields --children=methods --name=name",
  ],
  "keys that need escapes": [
    { "a.b": [{ "name": "c", "d,e": named("name", "f") }] },
    String.raw`'--root=a\.b' '--children=d\,e' --name=name`,
  ],
  "nothing that stands out": [
    { auth: { user: "Name" }, ok: "OK" },
    "'--children=*'",
  ],
  "a list under the key of names": [
    [{ name: [{ name: [] }] }],
    "'--children=*'",
  ],
  "an empty key": [{ "": named("name", "a", "b") }, "'--children=*'"],
  "a list that is a scalar elsewhere": [
    [{ name: "a", in: [{ name: "b", in: 0 }] }],
    "'--children=*'",
  ],
  "a given name": [
    [{ name: "a", sku: "1", parts: named("sku", "2") }],
    "--children=parts --name=sku",
    "--name=sku",
  ],
  "a given root": [
    { ...COLLECTION, env: named("key", "host") },
    "--root=env --children= --name=key",
    "--root=env",
  ],
  "a given field": [
    [{ name: "a long name for a run of tests", runs: [{ ok: 1 }] }],
    "--children=runs --name=name",
    "--field=ok",
  ],
};

for (const [what, [input, flags, ...given]] of Object.entries(GUESSES)) {
  Deno.test(`guesses ${what}, as its flags would read it`, async () => {
    const args = [...given, "--filter=a", "--count"];
    const guessed = await animalsOn(input, ...args);
    const words = (flags + ALWAYS).replaceAll("'", "").split(" ");

    assertEquals(guessIn(guessed.stderr), flags + ALWAYS);
    assertEquals(await animalsOn(input, ...args, ...words), {
      ...guessed,
      stderr: "",
    });
  });
}

Deno.test("prints the document with only what matches", async () => {
  const { stdout } = await animalsOn(COLLECTION, "--filter=Login");

  assertEquals(JSON.parse(stdout), {
    info: { name: "Shop" },
    item: [{ name: "Auth", item: [{ name: "Login" }], event: [{ on: "pre" }] }],
  });
});

Deno.test("guesses only for what needs a tree, and quietly with -q", async () => {
  const guessFor = async (flag: string) =>
    guessIn((await animalsOn(COLLECTION, flag)).stderr);

  for (
    const flag of ["--count-into=n", "-L1", "--format=tree", "--format=csv"]
  ) {
    assertStringIncludes(await guessFor(flag) ?? "", "--root=item");
  }
  assertEquals(await guessFor("--json"), undefined);
  assertEquals(await animalsOn(COLLECTION, "-q", "--filter=Auth"), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});

const CY = { name: "Cy", animals: ["Oryx"] };

const WRAPPED: Record<string, object> = {
  "--root=data.people2": { data: { people2: [CY] }, errors: [] },
  "--root=data": { data: CY, errors: [] },
  "'--root=*.*'": { north: [CY], south: [{ animals: [] }] },
};

for (const [flag, input] of Object.entries(WRAPPED)) {
  Deno.test(`guesses just ${flag} for the default tree`, async () => {
    const { stdout, stderr } = await animalsOn(input, "--filter=ry", "--json");

    assertEquals([guessIn(stderr), JSON.parse(stdout)], [flag, [CY]]);
  });
}

Deno.test("never guesses at data with the default keys", async () => {
  const regions = named("name", "Bury");

  assertEquals(
    await jsonOf([{ name: "a", animals: null, regions }], "--filter=ry"),
    "[]",
  );
  assertStringIncludes(
    await errorOf([{ name: "a", regions: [CY] }], "--filter=ry"),
    "; try --children=regions,animals",
  );
});

Deno.test("stops at a default key that turns up after the guess", async () => {
  const files = { a: JSON.stringify(COLLECTION), b: JSON.stringify([CY]) };
  const { code, stderr } = await animals(["a", "b", "--count"], { files });

  assertEquals(code, 2);
  assertStringIncludes(
    stderr,
    "b: a list of the default tree turns up after the guess; choose with --children",
  );
});

Deno.test("warns of a later file that the guess does not fit", async () => {
  const files = { a: JSON.stringify(COLLECTION), b: '{"errors":["busy"]}' };
  const { code, stderr } = await animals(["a", "b", "--count"], { files });

  assertEquals(code, 0);
  assertStringIncludes(
    stderr,
    "warning: b: no records at --root=item; the lists are at errors",
  );
});
