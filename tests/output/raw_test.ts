import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  lines,
  outputOf,
  totalOf,
  warningsOf,
} from "../support/command.ts";
import { SHORT_WAITS } from "../support/fake_host.ts";
import { forSeeds } from "../support/random.ts";
import { country, named, person, randomCountries } from "../support/trees.ts";

const ZOO = [
  country("Norland", person("Cy", "Oryx", "Dory", "Crow"), person("Di")),
  country("Sudland", person("Ed", "Crow")),
];

function columnsOf(input: string | object, paths: string) {
  return outputOf(input, "--children=", `--pick=${paths}`, "-r");
}

Deno.test("prints the name of each match on a line", async () => {
  assertEquals(await outputOf(ZOO, "--filter=ry", "-r"), lines("Oryx", "Dory"));
  assertEquals(await outputOf(ZOO, "--filter=zz", "--format=raw"), "");
});

Deno.test("prints a parent that is kept whole as one line, even with its count", async () => {
  const flags = ["-x", "--filter=Cy", "--any-level", "-r"];

  assertEquals(await outputOf(ZOO, ...flags), lines("Cy"));
  assertEquals(await outputOf(ZOO, ...flags, "--count"), lines("Cy [3]"));
});

Deno.test("prints the names of the rows that --rows or -L chooses", async () => {
  assertEquals(
    await outputOf(ZOO, "--filter=ry", "--rows=records", "-r"),
    lines("Norland"),
  );
  assertEquals(await outputOf(ZOO, "-L2", "-r"), lines("Cy", "Di", "Ed"));
});

Deno.test("prints an empty line for a row with no name", async () => {
  assertEquals(
    await outputOf([{ animals: ["Oryx", {}] }], "-r"),
    lines("Oryx", ""),
  );
});

Deno.test("warns if no row has a name, whatever the leaves of records have", async () => {
  const input = [{ name: "Cy", animals: named("species", "Oryx") }];

  assertEquals((await warningsOf(input, "-r")).length, 1);
  assertEquals(await warningsOf(input, "-r", "--rows=records"), []);
});

Deno.test("guesses the name of flat records that have none", async () => {
  const { stdout } = await animalsOn(named("title", "Dunes", "Tides"), "-r");

  assertEquals(stdout, lines("Dunes", "Tides"));
});

Deno.test("prints cells with a tab between them, and numbers as written", async () => {
  const text = '[{"n":1.50,"on":true,"tags":["x", {"a": 1}]},{"n":null}]';

  assertEquals(
    await columnsOf(text, "n,on,tags"),
    lines('1.50\ttrue\t["x",{"a":1}]', "\t\t"),
  );
});

Deno.test("neither quotes text nor guards a formula", async () => {
  const names = ['a, "b"', "@scope/name", "=1", String.raw`C:\tmp`];

  assertEquals(
    await columnsOf(named("name", ...names), "name"),
    lines(...names),
  );
});

Deno.test("escapes controls, so that a row is always one line", async () => {
  const input = [{ a: "x\ty\r\nz", b: ["\x1b[2J\u2028"] }];

  assertEquals(
    await columnsOf(input, "a,b"),
    lines(String.raw`x\ty\r\nz` + "\t" + String.raw`["\u001b[2J\u2028"]`),
  );
});

Deno.test("prints the rows of --count-by and --sql with no header", async () => {
  assertEquals(
    await outputOf(ZOO, "--count-by=name", "-r"),
    lines("Crow\t2", "Oryx\t1", "Dory\t1"),
  );
  assertEquals(
    await outputOf(ZOO, "--sql=SELECT count(*), NULL FROM animals", "-r"),
    lines("4\t"),
  );
});

Deno.test("prints the rows of a live pipe as its lines come", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield lines('{"msg":"up"}', '{"msg":"slow"}');
    await printed.promise;
    yield lines('{"msg":"down"}');
  }

  const { stdout } = await animals(["-", "-r"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertEquals(stdout, lines("up", "slow", "down"));
});

Deno.test("is refused beside another format, or a flag for one", async () => {
  for (const flag of ["--json", "--format=csv", "--compact", "--omit=a"]) {
    assertStringIncludes(await errorOf(ZOO, "-r", flag), "cannot be used with");
  }
  assertStringIncludes(await errorOf(ZOO, "-rq", "--filter=a"), "--raw");
});

Deno.test("property: prints as many lines as --total counts", () =>
  forSeeds(100, async (random) => {
    const text = JSON.stringify(randomCountries(random));
    const input = random.pick([text, text.replace(/people|animals/g, "in")]);
    const flags = [
      ...random.pick([[], ["--filter=ab"], ["--filter=ab", "-v"]]),
      ...random.pick([[], ["--any-level"]]),
      ...random.pick([[], ["--rows=records"], ["--rows=nodes"]]),
    ];

    const { stdout } = await animalsOn(input, ...flags, "-r");

    assertEquals(stdout.split("\n").length - 1, await totalOf(input, ...flags));
  }));
