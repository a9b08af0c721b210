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
  const tests = [{ name: "adds", state: "failed" }, {
    name: "failed",
    state: "ok",
  }];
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
