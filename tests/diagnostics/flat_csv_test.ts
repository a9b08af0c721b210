// Without --pick, CSV has only names, which is of little use for flat records.
import { follow } from "../support/advice.ts";
import { assertEquals } from "../support/assert.ts";
import { warningsOf } from "../support/command.ts";
import { country, ORDERS, person } from "../support/trees.ts";

const AS_CSV = "--format=csv";
const REGIONS = [{ name: "North", code: "N1" }, { name: "South", "a.b": 2 }];

Deno.test("prints only names as CSV for flat records, and advises --each for all their fields", async () => {
  const { before, after } = await follow(REGIONS, [AS_CSV]);

  assertEquals(before, "country,person,animal\r\nNorth,,\r\nSouth,,\r\n");
  assertEquals(after, "name,code,a.b\r\nNorth,N1,\r\nSouth,,2\r\n");
});

Deno.test("advises the path of flat records that are in a wrapper", async () => {
  const input = {
    page: 1,
    data: [{ id: 1, code: "N1" }, { id: 2, code: "S1" }],
  };
  const { advised } = await follow(input, ["--where=id=1", AS_CSV]);

  assertEquals(advised, ["--each=data"]);
  assertEquals((await follow(input, ["--children=", AS_CSV])).advised, [
    "--each=data",
  ]);
});

Deno.test("does not warn about CSV of a tree, of scalars, or with a given --name", async () => {
  const zoo = [country("Norland", person("Cy", "Oryx"))];

  assertEquals(await warningsOf(zoo, AS_CSV), []);
  assertEquals(await warningsOf(ORDERS, AS_CSV), []);
  assertEquals(await warningsOf(["Ash"], AS_CSV, "--children="), []);
  assertEquals(
    await warningsOf(REGIONS, AS_CSV, "--children=", "--name=name"),
    [],
  );
});
