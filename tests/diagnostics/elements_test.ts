// Two paths through one list, such as tags.k and tags.v, may find their values
// in different elements. A warning says so if that changes the result.
import { assertEquals, assertMatch } from "../support/assert.ts";
import { totalOf, warningsOf } from "../support/command.ts";

const NAME_TAG = { k: "Name", v: "cache" };
const TEAM_TAG = { k: "Team", v: "billing" };
const DIFFERENT_ELEMENTS = /different elements of tags/;

function warningsForTags(tags: object[], ...flags: string[]) {
  return warningsOf([{ id: "a", tags }], "--children=", ...flags);
}

Deno.test("warns about conditions that hold on different elements, and still counts the record", async () => {
  const flags = ["--where=tags.k=Name", "--where=tags.v=billing"];
  const [warning] = await warningsForTags([NAME_TAG, TEAM_TAG], ...flags);

  assertMatch(
    warning,
    /elements of tags\ntry --each=tags --where=k=Name --where=v=billing /,
  );
  assertEquals(
    await totalOf([{ tags: [NAME_TAG, TEAM_TAG] }], "--children=", ...flags),
    1,
  );
});

Deno.test("warns once about different elements for --field and --where with * in a child's list", async () => {
  const owner = { in: [{ tags: [NAME_TAG, TEAM_TAG] }] };
  const flags = [
    "--field=tags.*.k",
    "--filter=Name",
    "--where=tags.*.v=billing",
  ];

  const warnings = await warningsOf([owner, owner], "--children=in", ...flags);

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], DIFFERENT_ELEMENTS);
});

Deno.test("warns when != rejects a record although one element meets all the conditions", async () => {
  const warnings = await warningsForTags(
    [NAME_TAG, TEAM_TAG],
    "--where=tags.k=Name",
    "--where=tags.v!=billing",
  );

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], DIFFERENT_ELEMENTS);
});

Deno.test("does not warn about different elements if testing each alone gives the same result", async () => {
  const tags = [NAME_TAG, TEAM_TAG];

  assertEquals(
    await warningsForTags(
      tags,
      "--where=tags.k=Team",
      "--where=tags.v=billing",
    ),
    [],
  );
  assertEquals(
    await warningsForTags(tags, "--where=tags.k=Name", "--where=tags.v=web"),
    [],
  );
  assertEquals(
    await warningsForTags(
      tags,
      "--where=tags.k=Name",
      "--where=tags.v=billing",
      "--where=id=b",
    ),
    [],
  );
});

Deno.test("warns about different elements in a parent's list only if parents are tested", async () => {
  const input = [{ tags: [NAME_TAG, TEAM_TAG], in: [{ tags: [NAME_TAG] }] }];
  const flags = [
    "--children=in",
    "--where=tags.k=Name",
    "--where=tags.v=billing",
  ];

  const forLeaves = await warningsOf(input, ...flags);
  const forAnyLevel = await warningsOf(input, ...flags, "--any-level");

  assertEquals(forLeaves, []);
  assertEquals(forAnyLevel.length, 1);
  assertMatch(forAnyLevel[0], DIFFERENT_ELEMENTS);
});

Deno.test("does not warn about two conditions on the same path through a list", async () => {
  assertEquals(
    await warningsForTags(
      [NAME_TAG, TEAM_TAG],
      "--where=tags.k=Name",
      "--where=tags.k=Team",
    ),
    [],
  );
});

Deno.test("warns when --count-by pairs up values from different elements", async () => {
  const flag = "--count-by=tags.k,tags.v";

  for (const tags of [[NAME_TAG, TEAM_TAG], [NAME_TAG, { k: "Team" }]]) {
    const warnings = await warningsForTags(tags, flag);

    assertEquals(warnings.length, 1);
    assertMatch(warnings[0], DIFFERENT_ELEMENTS);
  }
});

Deno.test("does not warn about --count-by if each pair is in one element, or the record is dropped", async () => {
  const flag = "--count-by=tags.k,tags.v";

  assertEquals(
    await warningsForTags([NAME_TAG, { ...TEAM_TAG, k: "Name" }], flag),
    [],
  );
  assertEquals(
    await warningsForTags([NAME_TAG, TEAM_TAG], flag, "--where=id=b"),
    [],
  );
});

Deno.test("warns when --count-by counts all elements although a condition selects one", async () => {
  const warnings = await warningsForTags(
    [NAME_TAG, TEAM_TAG],
    "--where=tags.k=Team",
    "--count-by=tags.v",
  );

  assertEquals(warnings.length, 1);
  assertMatch(warnings[0], DIFFERENT_ELEMENTS);
});

Deno.test("does not warn when --count-by counts all elements of a record that -v keeps", async () => {
  const flags = ["-v", "--where=tags.k!=Name", "--count-by=tags.v"];

  assertEquals(await warningsForTags([NAME_TAG, TEAM_TAG], ...flags), []);
});
