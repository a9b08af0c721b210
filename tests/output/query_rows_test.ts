import { assertEquals } from "../support/assert.ts";
import { lines, outputOf } from "../support/command.ts";

function print(query: string, ...flags: string[]) {
  return outputOf([], `--sql=${query}`, ...flags);
}

Deno.test("prints rows as objects, with the columns in order", async () => {
  const query = `SELECT 'a' AS z, 1`;

  assertEquals(await print(query, "--compact"), "[{z:'a','1':1}]\n");
  assertEquals(await print(query, "--format=ndjson"), '{"z":"a","1":1}\n');
});

Deno.test("prints no rows as an empty list", async () => {
  assertEquals(await print("SELECT 1 WHERE 0"), "[]\n");
});

Deno.test("in CSV, guards text and headers but not numbers", async () => {
  assertEquals(
    await print(`SELECT -1 AS "=a", '-1' AS b`, "--format=csv"),
    "'=a,b\r\n-1,'-1\r\n",
  );
});

Deno.test("in CSV, a row of one NULL is no blank line", async () => {
  assertEquals(await print("SELECT NULL AS a", "--format=csv"), 'a\r\n""\r\n');
});

Deno.test("aligns a table, wide characters included", async () => {
  const rows = "('象🦒', 5), ('e\u0301', 120), (char(27), NULL)";

  assertEquals(
    await print(
      `SELECT column1 AS name, column2 AS n FROM (VALUES ${rows})`,
      "--format=table",
    ),
    lines(
      "name       n",
      "──────  ────",
      "象🦒       5",
      "e\u0301        120",
      "\\u001b  NULL",
    ),
  );
});
