// A warning may end in "; try" and some flags. That advice is left out if the
// command would fail with those flags.
import { ADVISED_FLAGS, follow, withAdvised } from "../support/advice.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { animalsOn, toArgs } from "../support/command.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { named } from "../support/trees.ts";

const ACCOUNTS = [{ id: 1, name: "Ash", token: "a", secret: "b" }];

Deno.test("does not advise --omit with an output that does not allow it", async () => {
  for (const output of ["--total", "--format=csv", "-r", "-q"]) {
    const { stderr } = await animalsOn(
      ACCOUNTS,
      "-v",
      "--filter=token",
      output,
    );

    assertEquals(
      stderr.includes("the key token has the pattern"),
      output !== "-q",
    );
    assertEquals(stderr.includes("--omit"), false);
  }
});

Deno.test("keeps the given --omit paths when it advises omitting another", async () => {
  const { after } = await follow(ACCOUNTS, [
    "-v",
    "--filter=token",
    "--omit=secret",
  ]);

  assertEquals(JSON.parse(after!), [{ id: 1, name: "Ash" }]);
});

Deno.test("keeps the other --omit paths when it advises omitting a key at any depth", async () => {
  const input = [{ id: 1, token: "a", owner: { id: 2 } }];
  const { after } = await follow(input, ["--omit=id,token"]);

  assertEquals(JSON.parse(after!), [{ owner: {} }]);
});

Deno.test("warns without advice if the only other root lacks the tested field", async () => {
  const input = { ok: true, users: named("name", "Ann", "Bo") };
  const { message, advised } = await follow(input, [
    "--where=ok=true",
    "--format=tree",
  ]);

  assertMatch(message, /no node has the key "name"/);
  assertEquals(advised, undefined);
});

Deno.test("does not advise **.KEY for a key that also holds scalars", async () => {
  const input = [{ name: "a", replies: [{ name: "b", replies: "none" }] }];
  const { message, advised } = await follow(input, [
    "--where=name=a",
    "--total",
  ]);

  assertMatch(message, /replies inside have name/);
  assertEquals(advised, ["--each=.", "--each=replies"]);
});

Deno.test("tries advice on the records inside an envelope", async () => {
  const input = { data: [{ name: "Alder", bikes: [{ model: "road" }] }] };
  const { advised } = await follow(input, ["--children=", "--count"]);

  assertEquals(advised, ["--children=bikes"]);
});

Deno.test("does not advise flags that promise a match and would not find it", async () => {
  // Under `--children=*`, `owner` would be a child, and its name no value of `home`.
  const input = {
    towns: Array(5).fill({ name: "Bury", id: 1 }),
    home: { id: 1, owner: { name: "Harry" } },
  };
  const { message, advised } = await follow(input, [
    "--filter=ry",
    "--where=id=1",
    "--format=tree",
  ]);

  assertMatch(message, /^"home" has a match/);
  assertEquals(advised, undefined);
});

const KEYS = ["id", "name", "state", "ok"];
const VALUES = ["up", "down", "state", 1, null];

/** An object with some of the keys, and perhaps lists or an object below it. */
function randomObject(random: Random, depth: number): object {
  const keys = KEYS.filter(() => random.chance(0.6));
  const list = () => random.list(0, 3, () => randomObject(random, depth - 1));
  return {
    ...Object.fromEntries(keys.map((key) => [key, random.pick(VALUES)])),
    ...depth > 0 && random.chance(0.8) && { items: list() },
    ...depth > 0 && random.chance(0.3) &&
      { hooks: random.pick([list(), "none"]) },
    ...depth > 0 && random.chance(0.2) && { owner: randomObject(random, 0) },
  };
}

function randomCommand(random: Random) {
  const key = () => random.pick(KEYS);
  const where = () =>
    `--where=${key()}${random.pick(["", "=up", "!=up", "=>0"])}`;
  const test = random.pick([[where()], [where(), where()], ["--filter=state"]]);
  const output = random.pick([
    ["--json"],
    ["-q"],
    ["--total"],
    ["--format=tree"],
    ["--format=csv"],
    [`--count-by=${key()}`],
    [`--pick=${key()},${key()}`, "-r"],
    [`--omit=${key()},${key()}`],
  ]);
  return [...test, ...random.pick([[], [], ["-v"]]), ...output];
}

function missingFieldWarningsIn(stderr: string): string[] {
  return stderr.match(/(?<=no (?:node|item) has the field ")[^"]*/g) ?? [];
}

Deno.test("property: following the advice of a warning never fails, and loses no field", async () => {
  let adviceCount = 0;
  await forSeeds(1000, async (random) => {
    const objects = random.list(1, 3, () => randomObject(random, 2));
    const input = random.pick([objects, objects[0]]);
    const args = randomCommand(random);

    const first = await animalsOn(input, ...args);

    if (first.code === 2) return;
    for (const [, advice] of first.stderr.matchAll(ADVISED_FLAGS)) {
      adviceCount++;
      const { code, stderr } = await animalsOn(
        input,
        ...withAdvised(args, toArgs(advice)),
      );
      const lost = missingFieldWarningsIn(stderr).filter((field) =>
        !missingFieldWarningsIn(first.stderr).includes(field)
      );
      assert(
        code !== 2 && lost.length === 0,
        JSON.stringify({ input, args, advice, stderr }),
      );
    }
  });
  assert(adviceCount > 300);
});
