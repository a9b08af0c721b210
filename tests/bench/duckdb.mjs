// Copied beside an install of @duckdb/node-api, and run there by Node.js.
import { createRequire } from "node:module";
import process from "node:process";

const { DuckDBInstance } = createRequire(import.meta.url)("@duckdb/node-api");
const [task, pattern, path] = process.argv.slice(2);

const countries = `read_json($path, format = 'array', columns = {
  name: 'VARCHAR',
  people: 'STRUCT(name VARCHAR, animals STRUCT(name VARCHAR)[])[]'
})`;

const queries = {
  filter: `SELECT * FROM (
    SELECT name, list_filter(
      list_transform(people, lambda p: {
        name: p.name,
        animals: list_filter(p.animals, lambda a: contains(a.name, '${pattern}'))
      }),
      lambda p: len(p.animals) > 0
    ) AS people FROM ${countries}
  ) WHERE len(people) > 0`,
  count: `SELECT
    name || ' [' || (
      len(people) + list_sum(list_transform(people, lambda p: len(p.animals)))
    ) || ']' AS name,
    list_transform(people, lambda p: {
      name: p.name || ' [' || len(p.animals) || ']',
      animals: p.animals
    }) AS people
  FROM ${countries}`,
  group: `SELECT a.name AS name, count(*)::INTEGER AS count FROM (
    SELECT unnest(p.animals) AS a
    FROM (SELECT unnest(people) AS p FROM ${countries})
  ) GROUP BY 1 ORDER BY 2 DESC`,
};

const connection = await (await DuckDBInstance.create()).connect();
await connection.run(
  `COPY (${queries[task]}) TO '/dev/stdout'
    (FORMAT json, ARRAY true, USE_TMP_FILE false)`,
  { path },
);
