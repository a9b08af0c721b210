import { assertEquals } from "../support/assert.ts";
import { jsonOf } from "../support/command.ts";

/** So many cells that the table is made before the input ends. */
const MANY = 40_000;

Deno.test("gives the same rows whichever columns are read", async () => {
  const input = [{ id: 1, a: [{ x: 1 }, { x: 2 }], b: [{ y: "\ud800" }] }];

  assertEquals(
    await jsonOf(input, "--sql=SELECT ID, rowid FROM data"),
    '[{"id":1,"rowid":1},{"id":1,"rowid":2},{"id":1,"rowid":3}]',
  );
  assertEquals(
    await jsonOf(input, "--sql=SELECT count(*) AS n FROM data"),
    '[{"n":3}]',
  );
});

Deno.test("keeps its rows in order when it gains and loses columns", async () => {
  const text = `${'{"a":1,"b":null}\n'.repeat(MANY)}{"b":{"c":2}}`;
  const query = `SELECT * FROM data WHERE rowid >= ${MANY}`;

  assertEquals(
    await jsonOf(text, "--sql", query),
    '[{"a":1,"b.c":null},{"a":null,"b.c":2}]',
  );
});

Deno.test("keeps the order of the rows within a group, and beside it", async () => {
  const input = [..."baba"].map((k, v) => ({ k, v }));
  const results = {
    "SELECT k, group_concat(v) AS vs FROM data GROUP BY 1":
      '[{"k":"a","vs":"1,3"},{"k":"b","vs":"0,2"}]',
    "SELECT max(rowid) AS last FROM data GROUP BY k": '[{"last":4},{"last":3}]',
    "SELECT (SELECT group_concat(k) FROM data) AS ks FROM data GROUP BY k LIMIT 1":
      '[{"ks":"b,a,b,a"}]',
    "SELECT group_concat(k) AS ks FROM data GROUP BY v < 9":
      '[{"ks":"b,a,b,a"}]',
  };

  for (const [query, result] of Object.entries(results)) {
    assertEquals(await jsonOf(input, "--sql", query), result);
  }
});

Deno.test("keeps the order of a group whose keys mix 1 and 1.0", async () => {
  const text = '{"k":0,"v":0}\n'.repeat(MANY) +
    '{"k":1,"v":1}{"k":1.0,"v":2}{"k":1,"v":3}';
  const query = "SELECT group_concat(v) AS vs FROM data GROUP BY k HAVING k";

  assertEquals(await jsonOf(text, "--sql", query), '[{"vs":"1,2,3"}]');
});

Deno.test("keeps the order of a group under a collation", async () => {
  const text = '{"k":"","v":0}\n'.repeat(MANY) +
    '{"k":"a","v":1}{"k":"A","v":2}{"k":"a","v":3}';
  const query = `SELECT group_concat(v) AS vs FROM data
    GROUP BY k COLLATE NOCASE HAVING k > ''`;

  assertEquals(await jsonOf(text, "--sql", query), '[{"vs":"1,2,3"}]');
});
