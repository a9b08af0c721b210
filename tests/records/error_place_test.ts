import { assertEquals } from "../support/assert.ts";
import { animalsOn, errorOf, lines } from "../support/command.ts";

async function excerptOf(text: string) {
  return (await animalsOn(text)).stderr.replace(/.*\n/, "");
}

Deno.test("shows the line of a fault, with a caret", async () => {
  assertEquals(
    (await animalsOn('[\r\n\t{"a" 1},\r\n]')).stderr,
    lines(
      "animals: in.json:2:7: expected ':' after the key, found '1'",
      '   {"a" 1},',
      "        ^",
    ),
  );
});

Deno.test("counts characters for the column, cells for the caret", async () => {
  const text = '{"🦒象" 1}';

  assertEquals((await errorOf(text)).split(": ")[1], "in.json:1:7");
  assertEquals(await excerptOf(text), lines('  {"🦒象" 1}', "          ^"));
});

Deno.test("escapes control characters in the excerpt", async () => {
  assertEquals(
    await excerptOf('{"\x9b": \x1b[2J}'),
    lines('  {"\\u009b": \\u001b[2J}', "             ^"),
  );
});

Deno.test("is right deep in a long line", async () => {
  const text = `[${'{"🦒":1},'.repeat(50_000)}?${",{}".repeat(50)}]`;

  assertEquals(
    (await animalsOn(text)).stderr,
    lines(
      "animals: in.json:1:400002: expected a value, found '?'",
      '  …🦒":1},{"🦒":1},{"🦒":1},{"🦒":1},?,{},{},{},{},{},{},{},{},{},{…',
      `  ${" ".repeat(35)}^`,
    ),
  );
});

Deno.test("is right after many lines", async () => {
  assertEquals(
    await errorOf(`${'{"a":1}\n'.repeat(50_000)}{"a":}`),
    "animals: in.json:50001:6: expected a value, found '}'; this looks like a log\ntry --lines",
  );
});
