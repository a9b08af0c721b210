import { assertEquals } from "../support/assert.ts";
import { animals, outputOf } from "../support/command.ts";
import { country, person } from "../support/trees.ts";

async function csvLinesOf(input: object, ...args: string[]) {
  return (await outputOf(input, "--format=csv", ...args)).split("\r\n");
}

async function fieldFor(name: string) {
  const [, row] = await csvLinesOf([country("C", person("P", name))]);
  return row.slice("C,P,".length);
}

Deno.test("has a row for each animal and each childless parent", async () => {
  const countries = [
    country("Norland", person("Cy", "Oryx", "Crow"), person("Di")),
    country("Sudland"),
  ];

  assertEquals(await csvLinesOf(countries), [
    "country,person,animal",
    "Norland,Cy,Oryx",
    "Norland,Cy,Crow",
    "Norland,Di,",
    "Sudland,,",
    "",
  ]);
});

Deno.test("keeps extra levels of people in the person column", async () => {
  const nested = { name: "Ma", people: [person("Cy", "Oryx")] };
  const [, row] = await csvLinesOf([{ name: "Norland", people: [nested] }]);

  assertEquals(row, "Norland,Ma > Cy,Oryx");
});

Deno.test("gives other trees a depth, a path and a name", async () => {
  const files = [{ name: "a", in: ["b", { name: "c", in: ["d"] }] }, "e"];

  assertEquals(await csvLinesOf(files, "--children=in"), [
    "depth,path,name",
    "2,a,b",
    "3,a > c,d",
    "1,,e",
    "",
  ]);
});

Deno.test("has a header when nothing matches", async () => {
  assertEquals(await csvLinesOf([person("Cy")], "--filter=ry"), [
    "country,person,animal",
    "",
  ]);
});

Deno.test("quotes separators, quotes and line breaks", async () => {
  assertEquals(await fieldFor('a,"b"\nc'), '"a,""b""\nc"');
  assertEquals(await fieldFor("a;=1"), '"a;=1"');
});

Deno.test("puts an apostrophe before a formula", async () => {
  for (const formula of ["=1+1", "+1", "-1+1", "@SUM(A1)", " =1"]) {
    assertEquals(await fieldFor(formula), `'${formula}`);
  }
});

Deno.test("escapes half a surrogate pair rather than lose it", async () => {
  assertEquals(await fieldFor("\ud800🦒"), "\\ud800🦒");
});

Deno.test("escapes control characters for a terminal", async () => {
  const { stdout } = await animals(["-", "--format=csv"], {
    stdin: [JSON.stringify([country("C", person("P", "\x1b[2J"))])],
    terminals: ["stdout"],
  });

  assertEquals(stdout, "country,person,animal\r\nC,P,\\u001b[2J\r\n");
});

Deno.test("on a terminal, hints at the exact formats if a cell was guarded", async () => {
  const stderrFor = async (name: string) =>
    (await animals(["f", "--each=.", "--format=csv"], {
      files: { f: JSON.stringify({ name }) },
      terminals: ["stderr"],
    })).stderr;

  assertEquals(
    (await stderrFor("@types/node")).split("\n")[1],
    "try using -r or --format=ndjson for the exact values",
  );
  assertEquals(await stderrFor("node"), "");
});
