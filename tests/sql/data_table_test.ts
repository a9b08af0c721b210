import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animalsOn, errorOf, jsonOf, lines } from "../support/command.ts";

const ALL = "--sql=SELECT * FROM data";

async function dataTableOf(input: string | object) {
  return JSON.parse(await jsonOf(input, ALL));
}

Deno.test("runs a query written for JsonSql", async () => {
  const items = [
    { id: 1, age: 15, address: { city: "A" } },
    { id: 2, address: null },
    { id: 3, age: 19, address: { city: "A" } },
  ];
  const query = `SELECT AVG("items.age") AS a FROM ##json##
    WHERE "items.address.city" = 'A'`;

  assertEquals(await jsonOf({ items }, "--sql", query), '[{"a":17}]');
});

Deno.test("repeats a parent for each element, through lists of lists", async () => {
  assertEquals(
    await dataTableOf([{ a: [[{ b: 1 }], [], [{ b: 2 }]], id: 7 }]),
    [
      { "id": 7, "a.b": 1 },
      { "id": 7, "a.b": 2 },
    ],
  );
});

Deno.test("gives the rows of sibling lists one after the other", async () => {
  assertEquals(
    await dataTableOf([{ a: [{ x: 1 }, { x: 2 }], b: { c: [{ y: 3 }] } }]),
    [
      { "a.x": 1, "b.c.y": null },
      { "a.x": 2, "b.c.y": null },
      { "a.x": null, "b.c.y": 3 },
    ],
  );
});

Deno.test("keeps the row of a parent whose list is empty", async () => {
  assertEquals(
    await dataTableOf([{ id: 1, a: [] }, { id: 2, a: [{ b: 3 }] }]),
    [
      { "id": 1, "a.b": null },
      { "id": 2, "a.b": 3 },
    ],
  );
});

Deno.test("holds a list of scalars as JSON text", async () => {
  assertEquals(await dataTableOf('[{"a":["x",1.80,[null]]},{"a":[]}]'), [
    { a: '["x",1.80,[null]]' },
    { a: "[]" },
  ]);
});

Deno.test("gives a scalar among objects a row of its own", async () => {
  assertEquals(await dataTableOf([{ a: ["x", { b: 1 }] }]), [
    { "a": "x", "a.b": null },
    { "a": null, "a.b": 1 },
  ]);
});

Deno.test("puts a record that is no object in the column value", async () => {
  assertEquals(await dataTableOf([1, [2]]), [{ value: 1 }, { value: "[2]" }]);
  assertEquals(await dataTableOf("7"), [{ value: 7 }]);
  assertEquals(await dataTableOf([]), []);
});

Deno.test("has NULL for null and missing, 1 and 0 for booleans", async () => {
  assertEquals(
    await dataTableOf([{ a: true }, { a: false }, { a: null }, {}]),
    [
      { a: 1 },
      { a: 0 },
      { a: null },
      { a: null },
    ],
  );
});

Deno.test("keeps 64-bit integers exact, and larger numbers as text", async () => {
  const input = "[9223372036854775807, 9223372036854775808, 7, 1.50, 1e400]";

  assertEquals(
    await jsonOf(
      input,
      "--sql=SELECT value AS v, typeof(value) AS t FROM data",
    ),
    '[{"v":9223372036854775807,"t":"integer"},' +
      '{"v":"9223372036854775808","t":"text"},{"v":7,"t":"integer"},' +
      '{"v":1.5,"t":"real"},{"v":"1e400","t":"text"}]',
  );
});

Deno.test("has a column that first appears late", async () => {
  const input = [...Array(20_000).fill({ a: 1 }), { late: 2 }];

  assertEquals(
    await jsonOf(input, "--sql=SELECT count(a) AS a, sum(late) AS b FROM data"),
    '[{"a":20000,"b":2}]',
  );
});

Deno.test("numbers the columns that would collide, and says so", async () => {
  const input = [{ "id": 1, "ID": 2, "a": { b: 3 }, "a.b": 4 }];

  assertEquals(await animalsOn(input, ALL, "--format=ndjson"), {
    code: 0,
    stdout: lines('{"id":1,"ID:2":2,"a.b":3,"a.b:2":4}'),
    stderr: lines(
      'animals: warning: the path "ID" has the column "ID:2", as its own name is taken, or is not valid in SQL',
      'animals: warning: the path "a.b" has the column "a.b:2", as its own name is taken, or is not valid in SQL',
    ),
  });
});

Deno.test("never takes a key or a value for SQL", async () => {
  const input =
    '[{"\\"); DROP TABLE data; --":"\'); --","__proto__":"a\\u0000b"}]';

  assertEquals(await jsonOf(input, ALL), input);
});

Deno.test("refuses text that SQLite would alter", async () => {
  assertStringIncludes(await errorOf(["\ud800"], ALL), "half a surrogate pair");
});

Deno.test("refuses too many columns only if the query reads them", async () => {
  const keys = Array.from({ length: 2001 }, (_, index) => [`k${index}`, 1]);

  assertStringIncludes(
    await errorOf([Object.fromEntries(keys)], ALL),
    'too many columns: SQLite allows 2000, and "k2000" is one more',
  );
  assertEquals(
    await jsonOf([Object.fromEntries(keys)], "--sql=SELECT k2000 FROM data"),
    '[{"k2000":1}]',
  );
});

Deno.test("keeps a number that is too small for a double as text", async () => {
  assertEquals(await dataTableOf("[1e-400, 0e-400, 0.0]"), [
    { value: "1e-400" },
    { value: 0 },
    { value: 0 },
  ]);
});

Deno.test("has NULL for NaN, and infinities", async () => {
  assertEquals(
    await jsonOf("[NaN, Infinity, -Infinity]", ALL),
    '[{"value":null},{"value":9e999},{"value":-9e999}]',
  );
});

Deno.test("starts its paths at an envelope, but below --root", async () => {
  const input = { items: [{ id: 1 }], page: 2 };

  assertEquals(await jsonOf(input, ALL), '[{"page":2,"items.id":1}]');
  assertEquals(await jsonOf(input, ALL, "--root=items"), '[{"id":1}]');
});

Deno.test("keeps a column that only the records which a filter drops have", async () => {
  const input = [{ name: "Oryx" }, { name: "Crow", wings: 2 }];

  assertEquals(
    await jsonOf(
      input,
      "--children=",
      "--filter=ry",
      "--sql=SELECT wings FROM data",
    ),
    '[{"wings":null}]',
  );
});
