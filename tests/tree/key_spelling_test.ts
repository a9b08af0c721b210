// A key matches in any letter case, but the key as it was typed comes first.
import { assertEquals } from "../support/assert.ts";
import { jsonOf, lines, outputOf, totalOf } from "../support/command.ts";

const TRADE = [{ e: "trade", E: 1700, T: 1701, t: 5 }];
const FLAT = "--children=";

Deno.test("takes only the key as typed for a column or a count", async () => {
  assertEquals(await outputOf(TRADE, FLAT, "--pick=t", "-r"), lines("5"));
  assertEquals(
    await outputOf(TRADE, FLAT, "--pick=T,t", "-r"),
    lines("1701\t5"),
  );
  assertEquals(
    await outputOf(TRADE, FLAT, "--count-by=e", "-r"),
    lines("trade\t1"),
  );
});

Deno.test("tests only the key as typed", async () => {
  assertEquals(await totalOf(TRADE, FLAT, "--where=t>100"), 0);
  assertEquals(await totalOf(TRADE, FLAT, "--where=T>100"), 1);
  assertEquals(await totalOf(TRADE, FLAT, "--field=e", "--filter=17"), 0);
});

Deno.test("picks only the key as typed in JSON, at any depth too", async () => {
  assertEquals(await jsonOf(TRADE, FLAT, "--pick=t"), '[{"t":5}]');
  assertEquals(await jsonOf(TRADE, FLAT, "--pick=t,T"), '[{"T":1701,"t":5}]');
  assertEquals(
    await jsonOf([{ in: TRADE }], FLAT, "--pick=**.t"),
    '[{"in":[{"t":5}]}]',
  );
});

Deno.test("prefers the key as typed at each step of a path", async () => {
  const input = [{ K: { V: 0 }, k: { v: 1, V: 2 } }];

  assertEquals(await outputOf(input, FLAT, "--pick=k.V", "-r"), lines("2"));
  assertEquals(await jsonOf(input, FLAT, "--pick=k.V"), '[{"k":{"V":2}}]');
});

Deno.test("takes another case in an object that lacks the key as typed", async () => {
  const input = [{ id: 1 }, { ID: 2 }, { Id: 3, id: 4 }];

  assertEquals(
    await outputOf(input, FLAT, "--pick=id", "-r"),
    lines("1", "2", "4"),
  );
});

Deno.test("takes children only from the key as typed", async () => {
  const input = [{ B: ["Ash"], b: ["Elm"] }, { B: ["Oak"] }];

  assertEquals(
    await outputOf(input, "--children=b", "-r"),
    lines("Elm", "Oak"),
  );
});

Deno.test("takes children from every spelling of the default keys", async () => {
  const input = [{ animals: ["Oryx"], Animals: ["Dory"] }];

  assertEquals(await outputOf(input, "-r"), lines("Oryx", "Dory"));
});

Deno.test("omits every spelling", async () => {
  const input = [{
    id: 1,
    token: "a",
    Token: "b",
    in: { TOKEN: "c", token: "d" },
  }];

  assertEquals(await jsonOf(input, FLAT, "--omit=token,in"), '[{"id":1}]');
  assertEquals(
    await jsonOf(input, FLAT, "--omit=**.token"),
    '[{"id":1,"in":{}}]',
  );
});
