import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf, jsonOf, lines, outputOf } from "../support/command.ts";
import { API, REPORT } from "../support/reports.ts";

async function csvOf(input: string | object, ...args: string[]) {
  const output = await outputOf(input, ...args, "--format=csv");
  return output.split("\r\n").slice(0, -1);
}

Deno.test("CSV has a column for every field, in the order first seen", async () => {
  const input =
    '[{"m":1.80,"home":{"town":"Ash"},"tags":[1]},{"ok":true,"m":2}]';

  assertEquals(await csvOf(input, "--each=."), [
    "m,home.town,tags,ok",
    "1.80,Ash,[1],",
    "2,,,true",
  ]);
});

Deno.test("a null needs no column beside the fields of an object", async () => {
  const input = [{ home: null, pet: null }, { home: { town: "Ash" } }];

  assertEquals(await csvOf(input, "--each=."), ["pet,home.town", ",", ",Ash"]);
});

Deno.test("a key comes first for each *, and a taken heading is numbered", async () => {
  assertEquals(await csvOf(API, "--each=paths.*.*", "--filter=post"), [
    "key,key:2,id",
    "/pets,post,addPet",
  ]);
});

Deno.test("a scalar is the column value", async () => {
  assertEquals(await csvOf({ ms: "2.0" }, "--each=*"), ["key,value", "ms,2.0"]);
});

Deno.test("--omit leaves out a column", async () => {
  assertEquals(await csvOf([{ a: 1, b: 2 }], "--each=.", "--omit=a"), [
    "b",
    "2",
  ]);
});

Deno.test("CSV of no items is empty", async () => {
  assertEquals(await outputOf([], "--each=.", "--format=csv"), "");
});

Deno.test("refuses over 2,000 columns", async () => {
  const withKeys = (length: number) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`k${n}`, n]));

  assertEquals((await csvOf(withKeys(2000), "--each=.")).length, 2);
  assertStringIncludes(
    await errorOf(withKeys(2001), "--each=.", "--format=csv"),
    "over 2,000 different fields",
  );
});

Deno.test("ndjson with --pick has the columns under their headings", async () => {
  assertEquals(
    await outputOf(
      API,
      "--each=paths.*.post",
      "--pick=@key,id,../get.id",
      "--format=ndjson",
    ),
    lines('{"key":"/pets","id":"addPet","../get.id":"listPets"}'),
  );
});

Deno.test("SQL has one row for each item, whatever lists it holds", async () => {
  const input = [{ cost: 9, parts: [{ cost: 8 }, { cost: 1 }] }];

  assertEquals(
    await jsonOf(input, "--each=.", "--sql=SELECT sum(cost) AS n FROM data"),
    '[{"n":9}]',
  );
});

Deno.test("SQL has the columns of CSV", async () => {
  const input = [{ a: null, ok: true }, { a: { b: [1] } }, { skip: 1 }];

  assertEquals(
    await jsonOf(
      input,
      "--each=.",
      "-v",
      "--where=skip",
      "--sql=SELECT * FROM data",
    ),
    '[{"ok":1,"a.b":null},{"ok":null,"a.b":"[1]"}]',
  );
});

Deno.test("a query may name a column that only dropped items have", async () => {
  const input = [{ ok: true }, { ok: false, error: "full" }];

  assertEquals(
    await jsonOf(
      input,
      "--each=.",
      "--where=ok=true",
      "--sql=SELECT error FROM data",
    ),
    '[{"error":null}]',
  );
});

Deno.test("SQL has the columns that --pick names", async () => {
  const query = "--sql=SELECT * FROM data ORDER BY ms DESC LIMIT 1";

  assertEquals(
    await jsonOf(REPORT, "--each=suites.tests", "--pick=../title,ms", query),
    '[{"../title":"login","ms":2500}]',
  );
});

Deno.test("SQL has no table animals", async () => {
  assertEquals(
    await errorOf([], "--each=.", "--sql=SELECT * FROM animals"),
    "animals: with --each, the only table is data",
  );
});
