import { assertEquals } from "../support/assert.ts";
import { jsonOf, lines, outputOf } from "../support/command.ts";

function treeOf(input: object | string, ...flags: string[]) {
  return outputOf(input, "--format=tree", ...flags);
}

const APP = { name: "app", deps: { a: { deps: { ms: 2, qs: null } }, b: {} } };

Deno.test("a node's children are the elements of each listed key", async () => {
  const input = [{
    name: "a",
    animals: ["b"],
    tags: ["x"],
    Peoples: [{ name: "c" }],
  }];

  assertEquals(await treeOf(input), lines("a", "├── b", "└── c"));
});

Deno.test("a leaf is a childless node listed under the last key", async () => {
  const input = [{
    name: "a",
    states: [{ name: "b" }],
    cities: [{ name: "c" }],
  }];

  assertEquals(
    await treeOf(input, "--children=states,cities", "--count"),
    lines("a [2]", "├── b [0]", "└── c"),
  );
});

Deno.test("each --children is a chain that ends in leaves", async () => {
  const input = [{
    name: "w",
    tiled: [{ name: "a" }],
    floating: [{ name: "b" }],
  }];

  assertEquals(
    await treeOf(
      input,
      "--children=tiled",
      "--children=floating",
      "--count=leaves",
    ),
    lines("w [2]", "├── a", "└── b"),
  );
});

Deno.test("with no children, the records are the leaves", async () => {
  assertEquals(
    await jsonOf(
      [{ name: "Oryx", animals: ["a"] }, "Crow"],
      "--children=",
      "--filter=ry",
    ),
    '[{"name":"Oryx","animals":["a"]}]',
  );
});

Deno.test("children and names can be behind plain objects", async () => {
  const reply = (body: string, ...replies: object[]) => ({
    data: { body, replies },
  });
  const flags = ["--children=data.replies", "--name=data.body"];

  assertEquals(
    await jsonOf(
      [reply("why", reply("yes"), reply("no"))],
      ...flags,
      "--filter=yes",
      "--count",
    ),
    JSON.stringify([reply("why [1]", reply("yes"))]),
  );
});

Deno.test("a star in a path reaches the lists of each value", async () => {
  const input = [{
    name: "a",
    by: { x: { in: ["ry", "b"] }, y: { in: ["c"] } },
  }];

  assertEquals(
    await jsonOf(input, "--children=by.*.in", "--filter=ry"),
    '[{"name":"a","by":{"x":{"in":["ry"]},"y":{}}}]',
  );
});

Deno.test("a map's entries are named by their keys", async () => {
  assertEquals(
    await treeOf(APP, "--children=deps.*", "--count"),
    lines("app [4]", "├── a [2]", "│   ├── ms", "│   └── qs", "└── b"),
  );
});

Deno.test("the count of a map's entry goes in its key", async () => {
  assertEquals(
    await jsonOf(APP, "--children=deps.*", "--filter=ms", "--count"),
    '[{"name":"app [2]","deps":{"a [1]":{"deps":{"ms":2}}}}]',
  );
});

Deno.test("under *, any JSON is a tree", async () => {
  const input = {
    "name": { a: 1 },
    "*": 2,
    "l": [[true], { name: "n" }, null],
  };

  assertEquals(
    await treeOf(input, "--children=*"),
    lines(
      "(no name)",
      "├── name",
      "│   └── a",
      "├── *",
      "└── l",
      "    ├── (no name)",
      "    │   └── true",
      "    └── n",
      "        └── name",
    ),
  );
});

Deno.test("under *, a count never overwrites a child", async () => {
  assertEquals(
    await jsonOf([{ name: "a" }, { name: [1] }], "--children=*", "--count"),
    '[{"name":"a [1]"},{"name [1]":[1],"name":"[2]"}]',
  );
});

Deno.test("a key that spells the whole path outranks its steps", async () => {
  const node = {
    "a": { b: "steps", c: ["x"] },
    "a.b": "key",
    "a.c": ["y"],
    "*": ["z"],
  };

  assertEquals(
    await treeOf(node, "--name=a.b", "--children=a.c"),
    lines("key", "└── y"),
  );
  assertEquals(
    await treeOf(node, "--name=a.b", "--children=*"),
    lines("key", "└── z"),
  );
  assertEquals(
    await treeOf([{ "a,b": "key", "a": "x" }], "--name=a,b", "--children="),
    lines("key"),
  );
});

Deno.test("a backslash escapes a dot, a comma and a star", async () => {
  const input = [{ name: "a", x: { "b.c,*": ["d"] } }];

  assertEquals(
    await treeOf(input, String.raw`--children=x.b\.c\,\*`),
    lines("a", "└── d"),
  );
});

Deno.test("one object where a list would be is one child", async () => {
  const input = [
    { name: "P", animals: { name: "Oryx" } },
    { animals: { name: "Crow" } },
  ];

  assertEquals(
    await jsonOf(input, "--filter=ry", "--count"),
    '[{"name":"P [1]","animals":{"name":"Oryx"}}]',
  );
});

Deno.test("any scalar is a leaf, and null is no node", async () => {
  const input = '[null,{"name":true,"animals":[1.50,null,false]}]';

  assertEquals(
    await treeOf(input, "--count"),
    lines("true [2]", "├── 1.50", "└── false"),
  );
  assertEquals(
    await jsonOf(input, "--count"),
    input.replace("true", '"true [2]"'),
  );
  assertEquals(
    await jsonOf(input, "-v", "--filter=1"),
    '[{"name":true,"animals":[false]}]',
  );
});

Deno.test("the name is the first of its paths that a node has", async () => {
  const input = [{
    file: "a.ts",
    rule: "x",
    notes: [{ file: null, rule: "semi" }],
  }];

  assertEquals(
    await treeOf(input, "--children=notes", "--name=file,rule"),
    lines("a.ts", "└── semi"),
  );
});

Deno.test("keys match in any case and spacing, the given spelling first", async () => {
  const input = [{
    "NAME": "loud",
    "name": 7,
    "animals ": [{ " Name": "Oryx" }],
  }];

  assertEquals(await treeOf(input), lines("7", "└── Oryx"));
});

Deno.test("finds the name and the children under bare keys", async () => {
  assertEquals(
    await treeOf(
      "{title: 'a', kids: ['b']}",
      "--name=title",
      "--children=kids",
    ),
    lines("a", "└── b"),
  );
});

Deno.test("a map's entry that is null is a child", async () => {
  assertEquals(
    await jsonOf({ deps: { qs: null } }, "--children=deps.*", "--filter=qs"),
    '[{"deps":{"qs":null}}]',
  );
});
