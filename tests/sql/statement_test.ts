import { toStatement } from "../../lib/sql/statement.ts";
import { UserError } from "../../lib/user_error.ts";
import { assertEquals, assertThrows } from "../support/assert.ts";

Deno.test("reads ##json## as data, outside quotes", () => {
  assertEquals(
    toStatement(`SELECT '##json##' FROM##JSON##`).text,
    `SELECT '##json##' FROM data`,
  );
});

Deno.test("drops a final semicolon and comment", () => {
  assertEquals(toStatement("SELECT 1; ; -- done").text, "SELECT 1");
});

Deno.test("sees no statement in quotes or comments", () => {
  const query = `SELECT 'a'';DROP', "update", [;] /* ; */, replace(a, b, c)`;

  assertEquals(toStatement(query).text, query);
});

for (const other of ["\r", "\u2028", "\u2029"]) {
  Deno.test(`ends no comment at U+${other.charCodeAt(0).toString(16)}`, () => {
    const query = `SELECT a -- x${other}it's; DROP\n, b`;

    assertEquals(toStatement(query).text, query);
  });
}

const REFUSALS: Record<string, string> = {
  "SELECT 1; DROP TABLE data": "runs one statement, not a second (DROP)",
  "delete from data": "runs a read-only query, not DELETE",
  "/* a */ ATTACH 'b' AS c": "runs a read-only query, not ATTACH",
  "PRAGMA query_only = OFF": "runs a read-only query, not PRAGMA",
  "WITH a AS (SELECT 1) UPDATE data SET b = 1":
    "runs a read-only query, not UPDATE",
  "REPLACE INTO data VALUES (1)": "runs a read-only query, not REPLACE",
  "-- nothing": "holds no query",
};

for (const [sql, message] of Object.entries(REFUSALS)) {
  Deno.test(`refuses ${sql}`, () => {
    assertThrows(() => toStatement(sql), UserError, `--sql ${message}`);
  });
}

const READS_ALL: Record<string, boolean> = {
  "SELECT * FROM data": true,
  "SELECT a, d . * FROM data d": true,
  "SELECT DISTINCT/**/* FROM data": true,
  "SELECT a FROM data NATURAL JOIN animals": true,
  "SELECT 1 IN data": true,
  "SELECT name FROM pragma_table_info('data')": true,
  "SELECT count(*), a * b, ', *' FROM data WHERE a IN (1)": false,
};

for (const [sql, readsAll] of Object.entries(READS_ALL)) {
  Deno.test(`${sql} reads ${readsAll ? "all" : "the named"} columns`, () => {
    assertEquals(toStatement(sql).readsAllColumns, readsAll);
  });
}

Deno.test("takes a word for a name however it is quoted", () => {
  const { names } = toStatement('SELECT A, "b""c", [d e], `f`, t.\'g\'');

  assertEquals(
    ["a", 'b"c', "d e", "f", "g"].filter((name) => !names.has(name)),
    [],
  );
});
