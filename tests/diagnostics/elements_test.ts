// Two paths through one list may find their values in different elements.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { totalOf, warningsOf } from "../support/command.ts";

const NAME = { k: "Name", v: "cache" };
const TEAM = { k: "Team", v: "billing" };

function warningsFor(tags: object[], ...flags: string[]) {
  return warningsOf([{ id: "a", tags }], "--children=", ...flags);
}

Deno.test("warns of conditions that hold on different elements, and still counts them", async () => {
  const flags = ["--where=tags.k=Name", "--where=tags.v=billing"];
  const [warning] = await warningsFor([NAME, TEAM], ...flags);

  assertMatch(warning, /elements of tags;.* --children, and name k and v/);
  assertEquals(
    await totalOf([{ tags: [NAME, TEAM] }], "--children=", ...flags),
    1,
  );
});

Deno.test("warns once, also of a --field, a star and a list in a child", async () => {
  const owner = { in: [{ tags: [NAME, TEAM] }] };
  const flags = [
    "--field=tags.*.k",
    "--filter=Name",
    "--where=tags.*.v=billing",
  ];

  assertEquals(
    (await warningsOf([owner, owner], "--children=in", ...flags)).length,
    1,
  );
});

Deno.test("warns where != turns down a record that one element would admit", async () => {
  const warnings = await warningsFor(
    [NAME, TEAM],
    "--where=tags.k=Name",
    "--where=tags.v!=billing",
  );

  assertEquals(warnings.length, 1);
});

Deno.test("has no word of conditions where it makes no difference", async () => {
  const tags = [NAME, TEAM];

  assertEquals(
    await warningsFor(tags, "--where=tags.k=Team", "--where=tags.v=billing"),
    [],
  );
  assertEquals(
    await warningsFor(tags, "--where=tags.k=Name", "--where=tags.v=web"),
    [],
  );
  assertEquals(
    await warningsFor(
      tags,
      "--where=tags.k=Name",
      "--where=tags.v=billing",
      "--where=id=b",
    ),
    [],
  );
});

Deno.test("minds the list of a parent only if parents are tested", async () => {
  const input = [{ tags: [NAME, TEAM], in: [{ tags: [] }] }];
  const flags = [
    "--children=in",
    "--where=tags.k=Name",
    "--where=tags.v=billing",
  ];

  assertEquals(await warningsOf(input, ...flags), []);
  assertEquals((await warningsOf(input, ...flags, "--any-level")).length, 1);
});

Deno.test("takes one path that is given twice as it is meant", async () => {
  assertEquals(
    await warningsFor(
      [NAME, TEAM],
      "--where=tags.k=Name",
      "--where=tags.k=Team",
    ),
    [],
  );
});

Deno.test("warns of a count of pairs that are not there", async () => {
  const flag = "--count-by=tags.k,tags.v";

  assertEquals((await warningsFor([NAME, TEAM], flag)).length, 1);
  assertEquals((await warningsFor([NAME, { k: "Team" }], flag)).length, 1);
});

Deno.test("has no word of a count whose pairs are all there, or all go", async () => {
  const flag = "--count-by=tags.k,tags.v";

  assertEquals(await warningsFor([NAME, { ...TEAM, k: "Name" }], flag), []);
  assertEquals(await warningsFor([NAME, TEAM], flag, "--where=id=b"), []);
});

Deno.test("warns of a count of all elements, where a condition names one", async () => {
  const warnings = await warningsFor(
    [NAME, TEAM],
    "--where=tags.k=Team",
    "--count-by=tags.v",
  );

  assertEquals(warnings.length, 1);
});

Deno.test("does not warn about that under -v, where a condition names no element that stays", async () => {
  const flags = ["-v", "--where=tags.k!=Name", "--count-by=tags.v"];

  assertEquals(await warningsFor([NAME, TEAM], ...flags), []);
});
