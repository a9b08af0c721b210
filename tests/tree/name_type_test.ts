// A name that is a list or an object matters only to a command that uses names.
import { follow, SMALL_SAMPLE } from "../support/advice.ts";
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animals,
  errorOf,
  jsonOf,
  lines,
  outputOf,
} from "../support/command.ts";

const ANN = { name: { first: "Ann", last: "Lee" }, role: "admin" };
const BO = { name: "Bo", role: "guest" };
const FLAT = "--children=";

Deno.test("tests, counts and copies records whose name is an object", async () => {
  assertEquals(
    await jsonOf([ANN, BO], FLAT, "--where=role=admin"),
    JSON.stringify([ANN]),
  );
  assertEquals(
    await outputOf([ANN], FLAT, "--count-by=role", "-r"),
    lines("admin\t1"),
  );
  assertEquals(await jsonOf([ANN]), JSON.stringify([ANN]));
});

Deno.test("searches every value of such a record", async () => {
  assertEquals(
    await jsonOf([ANN, BO], FLAT, "--field=**", "--filter=Lee"),
    JSON.stringify([ANN]),
  );
});

Deno.test("counts a log in which a guessed name turns into a list after the sample", async () => {
  const entry = (MESSAGE: unknown) => JSON.stringify({ PRIORITY: 6, MESSAGE });
  const log = lines(...Array(20).fill(entry("up")), entry([27, 101]));
  const { code, stdout } = await animals(["log", "--count-by=PRIORITY", "-r"], {
    files: { log },
    ...SMALL_SAMPLE,
  });

  assertEquals({ code, stdout }, { code: 0, stdout: lines("6\t21") });
});

for (const flag of ["--filter=Ann", "--count", "--format=tree", "-r"]) {
  Deno.test(`refuses such a name under ${flag}, and names its place`, async () => {
    assertStringIncludes(
      await errorOf([ANN], FLAT, flag),
      "in.json: [0].name: expected a string, found an object",
    );
  });
}

Deno.test("advises a path into the name, and keeps the plain names of other nodes", async () => {
  const { advised, after } = await follow([ANN, BO], [FLAT, "-r"]);

  assertEquals(advised, ["--name=name.first,name"]);
  assertEquals(after, lines("Ann", "Bo"));
});

Deno.test("advises the first element of a name that is a list", async () => {
  const { after } = await follow([{ name: ["Ann", "Lee"] }], [FLAT, "-r"]);

  assertEquals(after, lines("Ann"));
});

Deno.test("gives no advice for an empty name", async () => {
  assertEquals(
    await errorOf({ data: [{ name: [] }] }, FLAT, "-r"),
    "animals: in.json: data[0].name: expected a string, found a list",
  );
});
