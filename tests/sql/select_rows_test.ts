import { assertEquals } from "../support/assert.ts";
import { errorOf, jsonOf } from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";

function select(values: string) {
  return jsonOf([], `--sql=SELECT ${values}`);
}

Deno.test("keeps both of two columns with one name", async () => {
  assertEquals(await select("1 AS a, 2 AS a"), '[{"a":1,"a:2":2}]');
});

Deno.test("gives a blob as hex, and infinity as valid JSON", async () => {
  assertEquals(
    await select("x'00ff' AS a, 1e999 AS b, -1e999 AS c"),
    '[{"a":"00FF","b":9e999,"c":-9e999}]',
  );
});

Deno.test("keeps the order that the query asks for", async () => {
  assertEquals(
    await select("value AS n FROM json_each('[2,3,1]') ORDER BY n DESC"),
    '[{"n":3},{"n":2},{"n":1}]',
  );
});

Deno.test("reports an error that arises after the first row", async () => {
  assertEquals(
    await errorOf([], "--sql=SELECT json(column1) FROM (VALUES ('1'), ('{'))"),
    "animals: SQL: malformed JSON",
  );
});

largeTest(
  "refuses a value that is too long, rather than end the rows there",
  async () => {
    assertEquals(
      await errorOf(
        [],
        "--sql=SELECT 1 UNION ALL SELECT zeroblob(270000000) UNION ALL SELECT 3",
      ),
      "animals: SQL: a value of the result is over 512 MiB as text",
    );
  },
);
