import type { Country } from "../data.ts";
import { filter, type FilterSettings } from "../lib/filter.ts";
import type { TreeNode } from "../lib/tree/node.ts";
import { TreeSchema } from "../lib/tree/schema.ts";
import { assert, assertEquals } from "./support/assert.ts";
import { nodeOf, valueOf } from "./support/nodes.ts";
import { forSeeds } from "./support/random.ts";
import {
  country,
  pathsOf,
  person,
  randomCountries,
  randomName,
} from "./support/trees.ts";

function nameHas(text: string) {
  return ({ name }: TreeNode) => name?.includes(text) ?? false;
}

/** What is left of a node when the test is that a name has "ry". */
function filtered(node: TreeNode, options: Partial<FilterSettings> = {}) {
  return valueOf(filter(node, { test: nameHas("ry"), ...options }));
}

Deno.test("keeps the matching animals with their parents, in order", () => {
  const norland = country("Norland", person("Cy", "Oryx", "Crow", "Dory"));

  assertEquals(
    filtered(nodeOf(norland)),
    country("Norland", person("Cy", "Oryx", "Dory")),
  );
});

Deno.test("drops a person left with no animals", () => {
  const norland = country(
    "Norland",
    person("Bo", "Crow"),
    person("Cy", "Oryx"),
  );

  assertEquals(
    filtered(nodeOf(norland)),
    country("Norland", person("Cy", "Oryx")),
  );
});

Deno.test("drops a country left with no people", () => {
  assertEquals(
    filtered(nodeOf(country("Sudland", person("Di", "Duck")))),
    undefined,
  );
});

Deno.test("does not take a person without animals for an animal", () => {
  assertEquals(filtered(nodeOf(country("Hungary", person("Mary")))), undefined);
});

Deno.test("leaves out a list that ends up empty, and a null in a list", () => {
  const record = { people: [person("Bo")], animals: [null, "Oryx"] };

  assertEquals(filtered(nodeOf(record)), { animals: ["Oryx"] });
});

Deno.test("passes other fields through in their order", () => {
  const cy = {
    id: 1,
    animals: [{ legs: 4, name: "Oryx" }, "Crow"],
    name: "Cy",
  };

  assertEquals(
    JSON.stringify(filtered(nodeOf(cy))),
    '{"id":1,"animals":[{"legs":4,"name":"Oryx"}],"name":"Cy"}',
  );
});

Deno.test("goes to any depth", () => {
  const schema = new TreeSchema([["in"]]);
  const folder = { in: ["diary", { name: "c", in: [{ in: ["story", "b"] }] }] };

  assertEquals(filtered(nodeOf(folder, { schema })), {
    in: ["diary", { name: "c", in: [{ in: ["story"] }] }],
  });
});

Deno.test("takes any test of a node", () => {
  const test = (node: TreeNode) => node.name === undefined;

  assertEquals(filtered(nodeOf({ animals: ["Oryx", {}] }), { test }), {
    animals: [{}],
  });
});

Deno.test("inverted, keeps the leaves that do not match", () => {
  const norland = country(
    "Norland",
    person("Cy", "Oryx", "Crow"),
    person("Di", "Dory"),
  );

  assertEquals(
    filtered(nodeOf(norland), { invert: true }),
    country("Norland", person("Cy", "Crow")),
  );
});

const WITH_MARY = country(
  "Norland",
  person("Mary", "Crow"),
  person("Cy", "Oryx", "Duck"),
);

Deno.test("at any level, keeps a matching parent whole", () => {
  assertEquals(
    filtered(nodeOf(WITH_MARY), { anyLevel: true }),
    country("Norland", person("Mary", "Crow"), person("Cy", "Oryx")),
  );
});

Deno.test("at any level and inverted, removes a matching parent whole", () => {
  assertEquals(
    filtered(nodeOf(WITH_MARY), { anyLevel: true, invert: true }),
    country("Norland", person("Cy", "Duck")),
  );
});

Deno.test("never tests a null", () => {
  const test = ({ kind }: TreeNode) => kind === "null";

  assertEquals(
    filtered(nodeOf({ animals: [null] }), { test, anyLevel: true }),
    undefined,
  );
  assertEquals(filtered(nodeOf(null), { test, anyLevel: true }), undefined);
});

Deno.test("keeps the empty lists of a kept parent when asked", () => {
  const record = { people: [person("Bo", "Crow")], animals: ["Oryx"] };

  assertEquals(filtered(nodeOf(record), { keepEmpty: "lists" }), {
    people: [],
    animals: ["Oryx"],
  });
});

Deno.test("keeps empty parents when asked, and nulls with them", () => {
  const record = { people: [person("Bo", "Crow"), null] };

  assertEquals(filtered(nodeOf(record), { keepEmpty: "parents" }), {
    people: [person("Bo"), null],
  });
});

Deno.test("never tests the document", () => {
  const mary = nodeOf(person("Mary", "Oryx", "Crow"), { isDocument: true });

  assertEquals(filtered(mary, { anyLevel: true }), person("Mary", "Oryx"));
});

Deno.test("keeps an empty document only when asked", () => {
  const cy = nodeOf(person("Cy", "Crow"), { isDocument: true });

  assertEquals(filtered(cy, { keepEmpty: "lists" }), undefined);
  assertEquals(
    filtered(cy, { keepEmpty: "document" }),
    person("Cy"),
  );
});

Deno.test("keeps no other empty parent along with the document", () => {
  const cy = nodeOf(person("Cy", "Crow"));

  assertEquals(filtered(cy, { keepEmpty: "document" }), undefined);
});

Deno.test("does not take a document that has no children for a leaf", () => {
  const schema = new TreeSchema([["animals"]]);
  const cy = nodeOf(person("Cy"), { schema, isDocument: true });

  assertEquals(
    filtered(cy, { keepEmpty: "document" }),
    person("Cy"),
  );
});

function filterAll(countries: Country[], text: string) {
  return countries.flatMap((each) =>
    filtered(nodeOf(each), { test: nameHas(text) }) as Country ?? []
  );
}

Deno.test("property: keeps just the matches, in order, mutating nothing", () =>
  forSeeds(200, (random) => {
    const frozen = randomCountries(random);
    const pattern = randomName(random);

    assertEquals(
      pathsOf(filterAll(frozen, pattern)),
      pathsOf(frozen).filter((path) => path.split("/")[2].includes(pattern)),
    );
  }));

Deno.test("property: filtering twice is filtering once", () =>
  forSeeds(200, (random) => {
    const pattern = randomName(random);
    const once = filterAll(randomCountries(random), pattern);

    assertEquals(filterAll(once, pattern), once);
  }));

Deno.test("property: leaves no empty list", () =>
  forSeeds(200, (random) => {
    for (const { people } of filterAll(randomCountries(random), "a")) {
      assert(people.length > 0);
      assert(people.every(({ animals }) => animals.length > 0));
    }
  }));
