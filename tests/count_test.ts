import { count, type CountSettings } from "../lib/count.ts";
import { TreeSchema } from "../lib/tree/schema.ts";
import { assertEquals } from "./support/assert.ts";
import { nodeOf, valueOf } from "./support/nodes.ts";
import { forSeeds } from "./support/random.ts";
import { country, pathsOf, person, randomCountries } from "./support/trees.ts";

function counted(
  record: unknown,
  options: Partial<CountSettings> = {},
  schema?: TreeSchema,
) {
  return valueOf(
    count(nodeOf(record, { schema }), { mode: "descendants", ...options }),
  );
}

const NORLAND = country(
  "Norland",
  person("Cy", "Oryx", "Crow", "Dory"),
  person("Di"),
);

const MODES = { descendants: 5, children: 2, leaves: 3 } as const;

for (const [mode, total] of Object.entries(MODES)) {
  Deno.test(`counts the ${mode} of each parent, and leaves the animals alone`, () => {
    assertEquals(
      counted(NORLAND, { mode: mode as keyof typeof MODES }),
      country(
        `Norland [${total}]`,
        person("Cy [3]", "Oryx", "Crow", "Dory"),
        person("Di [0]"),
      ),
    );
  });
}

Deno.test("takes a missing or null list for no children", () => {
  assertEquals(counted({ name: "Ed" }), { name: "Ed [0]" });
  assertEquals(counted({ name: "Di", animals: null }), {
    name: "Di [0]",
    animals: null,
  });
});

Deno.test("keeps a null in a list, and does not count it", () => {
  assertEquals(counted({ name: "Cy", animals: [null, "Oryx"] }), {
    name: "Cy [1]",
    animals: [null, "Oryx"],
  });
});

Deno.test("gives a nameless parent the count as its name", () => {
  assertEquals(counted({ name: null, animals: [{}] }), {
    name: "[1]",
    animals: [{}],
  });
  assertEquals(counted({ animals: [] }), { animals: [], name: "[0]" });
});

Deno.test("skips a nameless parent when asked, but still counts it", () => {
  const norland = { name: "Norland", people: [{ animals: ["Oryx"] }] };

  assertEquals(counted(norland, { skipNameless: true }), {
    name: "Norland [2]",
    people: [{ animals: ["Oryx"] }],
  });
});

Deno.test("labels under the key as the node spells it", () => {
  assertEquals(counted({ Name: "Cy", Animals: ["Oryx"] }), {
    Name: "Cy [1]",
    Animals: ["Oryx"],
  });
});

Deno.test("with a single key, labels only the nodes that have children", () => {
  const schema = new TreeSchema([["in"]], "id");

  assertEquals(counted({ id: "a", in: [{ id: "b", in: [] }] }, {}, schema), {
    id: "a [1]",
    in: [{ id: "b", in: [] }],
  });
  assertEquals(counted({ id: "c" }, {}, schema), { id: "c" });
});

Deno.test("writes a number into a field when asked, and leaves the names", () => {
  const norland = {
    n: "old",
    name: "Norland",
    people: [{ animals: ["a", "b"] }],
  };

  assertEquals(counted(norland, { into: "n" }), {
    n: 3,
    name: "Norland",
    people: [{ animals: ["a", "b"], n: 2 }],
  });
});

Deno.test("property: the counts add up, and nothing is mutated", () =>
  forSeeds(200, (random) => {
    for (const frozen of randomCountries(random)) {
      const people = frozen.people.length;
      const animals = pathsOf([frozen]).length;
      const labels = (["descendants", "children", "leaves"] as const)
        .map((mode) => count(nodeOf(frozen), { mode }).name?.split(" ")[1]);

      assertEquals(labels, [
        `[${people + animals}]`,
        `[${people}]`,
        `[${animals}]`,
      ]);
    }
  }));
