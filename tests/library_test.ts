import { count, filter } from "../lib/mod.ts";
import { assert, assertEquals } from "./support/assert.ts";
import { animalsOn } from "./support/command.ts";
import { forSeeds, type Random } from "./support/random.ts";
import { randomName } from "./support/trees.ts";

Deno.test("shares the leaves, and what is no JSON, with its input", () => {
  const mark = Symbol("mark");
  const leaf = { name: "Oryx" };
  const owner = {
    animals: [leaf, { name: "Crow" }],
    people: new Map(),
    [mark]: 1,
    self: {},
  };
  owner.self = owner;

  for (const [result] of [filter([owner], "ry"), count([owner])]) {
    assert(result !== owner && result.animals[0] === leaf);
    assert(result.people === owner.people && result.self === owner);
    assertEquals(result[mark], 1);
  }
});

Deno.test("reads a name that is a getter", () => {
  class Pet {
    get name() {
      return "Oryx";
    }
  }
  const people = [{ animals: [new Pet()] }];

  assertEquals(filter(people, "ry"), people);
});

Deno.test("finds no name on the prototype of all objects", () => {
  assertEquals(
    filter([{ animals: [{}] }], () => true, { name: "constructor" }),
    [],
  );
});

Deno.test("passes over a wrong shape, where the command refuses it", () => {
  assertEquals(count<object>([{ name: "Cy", animals: 7 }]), [
    { name: "Cy [0]", animals: 7 },
  ]);
});

Deno.test("matches a number as text, and a missing name never", () => {
  const people: object[] = [{ animals: [{ name: 101 }, { name: null }, {}] }];

  assertEquals(filter(people, () => true), [{ animals: [{ name: 101 }] }]);
  assertEquals(filter(people, "01"), [{ animals: [{ name: 101 }] }]);
});

Deno.test("takes strings for records", () => {
  assertEquals(filter(["Oryx", "Duck", "Dory"], "ry"), ["Oryx", "Dory"]);
  assertEquals(count(["a"]), ["a"]);
});

class Folder {
  constructor(readonly name: string, readonly entries?: unknown[]) {}
}

Deno.test("returns a record that needs no change, not a copy of it", () => {
  const empty = new Folder("diary");
  const full = new Folder("library", ["a.md"]);
  const options = { children: ["entries"] };

  assert(filter([empty], "ry", options)[0] === empty);
  assert(filter([full], "ry", { ...options, anyLevel: true })[0] === full);
  assert(count([empty], options)[0] === empty);
});

Deno.test("with no keys for children, the records are the leaves", () => {
  const records = [{ name: "Mary" }, { name: "Cy" }, "Oryx"];

  assertEquals(filter(records, "ry", { children: [] }), [
    { name: "Mary" },
    "Oryx",
  ]);
  assertEquals(count(records, { children: [] }), records);
});

/** Any kind of value that the types allow as a record. */
function randomRecord(random: Random): object | string {
  const name = randomName(random);
  return random.pick([
    name,
    "",
    { name },
    new Folder(name),
    new Folder(name, []),
    Object.assign(Object.create(null), { name }),
    Object.create({ name }),
    Object.defineProperty(() => {}, "name", { value: name }),
    {},
    [name],
    new Date(0),
    new Map(),
  ]);
}

function nameOf(record: object | string) {
  return typeof record === "string" ? record : (record as Folder).name;
}

Deno.test("property: any leaf is kept by its name, as the value it is", () =>
  forSeeds(300, (random) => {
    const leaves = random.list(1, 6, () => randomRecord(random));
    const options = { children: ["entries"] };
    const matches = leaves.filter((leaf) => nameOf(leaf)?.includes("a"));
    const placesOf = (kept: unknown[] = []) =>
      kept.map((leaf) => leaves.indexOf(leaf as object));

    const [folder] = filter([new Folder("top", leaves)], "a", options);

    assertEquals(placesOf(filter(leaves, "a", options)), placesOf(matches));
    assertEquals(placesOf(folder?.entries), placesOf(matches));
    assertEquals(placesOf(count(leaves, options)), placesOf(leaves));
  }));

Deno.test("property: under any options, string records stay strings", () =>
  forSeeds(300, (random) => {
    const records = random.list(0, 6, () => randomRecord(random));
    const options = random.pick([
      undefined,
      {},
      { children: undefined, name: undefined },
      { children: [] },
      { children: [""], name: "" },
      { children: ["entries", "files"] },
    ]);
    const stringsIn = (list: unknown[]) =>
      list.filter((each) => Object(each) !== each);

    assertEquals(stringsIn(filter(records, "", options)), stringsIn(records));
    assertEquals(stringsIn(count(records, options)), stringsIn(records));
  }));

function randomNode(random: Random, levels: number): object {
  const child = () => randomNode(random, levels - 1);
  const leaf = () => random.pick([child(), randomName(random), 7, null]);
  const fields = [
    [random.pick(["name", "Name"]), random.pick([randomName(random), 1, null])],
    ["other", [{ name: "a" }]],
    ...levels === 0 ? [] : [
      ["people", random.pick([random.list(0, 3, child), null])],
      ["animals", random.pick([random.list(0, 3, leaf), { name: "a" }])],
    ],
  ];
  return Object.fromEntries(fields.filter(() => random.chance(0.8)));
}

Deno.test("property: the library and the command give the same results", () =>
  forSeeds(300, async (random) => {
    const records = [
      { animals: [] },
      ...random.list(0, 3, () => randomNode(random, 2)),
    ];
    const [invert, anyLevel] = [random.chance(0.3), random.chance(0.3)];
    const mode = random.pick(["descendants", "children", "leaves"] as const);
    const flags = ["--json", "--compact", "--filter=a", `--count=${mode}`];
    if (invert) flags.push("-v");
    if (anyLevel) flags.push("--any-level");

    const kept = filter(records, "a", { invert, anyLevel });

    assertEquals(
      (await animalsOn(records, ...flags)).stdout,
      `${JSON.stringify(count(kept, { mode }))}\n`,
    );
  }));
