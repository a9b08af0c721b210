import { assertEquals } from "../support/assert.ts";
import { jsonOf, lines, outputOf } from "../support/command.ts";

function kept(records: object[], field: string, pattern: string) {
  return jsonOf(
    records,
    "--children=",
    `--field=${field}`,
    `--filter=${pattern}`,
  );
}

Deno.test("tests the field, and still shows and counts the names", async () => {
  const tests = [
    { name: "adds", state: "failed" },
    { name: "failed", state: "ok" },
  ];
  const flags = ["--children=tests", "--field=state", "--filter=failed"];

  assertEquals(
    await outputOf(
      [{ name: "cart", tests }],
      ...flags,
      "--count",
      "--format=tree",
    ),
    lines("cart [1]", "└── adds"),
  );
});

Deno.test("matches any element of a list, and keeps the node whole", async () => {
  const pod = { spec: { boxes: [{ image: "app" }, { image: ["redis"] }] } };

  assertEquals(
    await kept([pod, { spec: {} }], "spec.boxes.image", "redis"),
    JSON.stringify([pod]),
  );
});

Deno.test("matches a scalar as text, but never null or an object", async () => {
  const records = [{ a: false }, { a: null }, { a: { l: "l" } }, {}];

  assertEquals(await kept(records, "a", "l"), '[{"a":false}]');
});

Deno.test("prefers a key that spells the whole path", async () => {
  const records = [{ "a.b": "no", "a": { b: "yes" } }, { a: { b: "yes" } }];

  assertEquals(await kept(records, "a.b", "yes"), '[{"a":{"b":"yes"}}]');
});

Deno.test("takes . for the node itself", async () => {
  const input = {
    auth: { password: "Secret", user: "Cy" },
    l: ["Secret", "x"],
  };
  const flags = ["--children=*", "--field=.", "--filter=Secret", "--any-level"];

  assertEquals(
    await jsonOf(input, ...flags),
    '[{"auth":{"password":"Secret"},"l":["Secret"]}]',
  );
});

Deno.test("** is the name, or any scalar at any depth", async () => {
  const records = [
    { name: "a7" },
    { b: { c: [[17]] } },
    { "7": null },
    { d: "8" },
  ];

  assertEquals(
    await kept(records, "**", "7"),
    '[{"name":"a7"},{"b":{"c":[[17]]}}]',
  );
});

Deno.test("** takes the key of a map's entry for its name", async () => {
  const flags = ["--root=*", "--children=", "--field=**", "--filter=ms"];

  assertEquals(
    await jsonOf({ ms: { v: 1 }, qs: { v: 2 } }, ...flags),
    '[{"ms":{"v":1}}]',
  );
});

Deno.test("** leaves the children of a node to themselves", async () => {
  const input = [{ in: [{ paint: ["red"] }, { paint: ["blue"] }] }];
  const flags = ["--children=in", "--field=**", "--filter=red", "--any-level"];

  assertEquals(await jsonOf(input, ...flags), '[{"in":[{"paint":["red"]}]}]');
});

Deno.test("** has a match in a name highlighted, and another field has not", async () => {
  const colored = (field: string) =>
    outputOf(
      [{ name: "Oryx", kind: "ry" }],
      "--children=",
      `--field=${field}`,
      "--filter=ry",
      "--format=tree",
      "--color=always",
    );

  assertEquals(await colored("**"), "O\x1b[1;31mry\x1b[0mx\n");
  assertEquals(await colored("kind"), "Oryx\n");
});
