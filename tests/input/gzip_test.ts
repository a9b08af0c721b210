import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, errorOf, jsonOf } from "../support/command.ts";
import { gzip } from "../support/documents.ts";

Deno.test("reads gzip, whatever the file is called", async () => {
  assertEquals(await jsonOf(await gzip('[{"a":1}]')), '[{"a":1}]');
});

Deno.test("reads gzip files that were joined", async () => {
  const joined = [...await gzip('{"a":1}\n'), ...await gzip('{"a":2}\n')];

  assertEquals(await jsonOf(new Uint8Array(joined)), '[{"a":1},{"a":2}]');
});

Deno.test("refuses a truncated stream, even with all its text", async () => {
  assertEquals(
    await errorOf((await gzip('[{"a":1}]')).slice(0, -4)),
    "animals: in.json: the gzip stream is truncated",
  );
});

Deno.test("refuses a stream whose checksum is wrong", async () => {
  const bytes = await gzip('[{"a":1}]');
  bytes[bytes.length - 8] ^= 1;

  assertStringIncludes(await errorOf(bytes), "the gzip stream is damaged");
});

Deno.test("refuses a stream that expands without end", async () => {
  const [start, spaces] = [await gzip("["), await gzip(" ".repeat(1 << 18))];
  function* stdin() {
    yield start;
    while (true) yield spaces;
  }

  const { code, stderr } = await animals(["-", "--max-record-size=1"], {
    stdin: stdin(),
  });

  assertEquals(code, 2);
  assertStringIncludes(stderr, "--max-record-size");
});

Deno.test("takes zeros at the very end for padding", async () => {
  const padded = [...await gzip('{"a":1}'), ...new Uint8Array(100_000)];

  assertEquals(await jsonOf(new Uint8Array(padded)), '[{"a":1}]');
});

Deno.test("refuses a member after a zero, wherever a chunk ends", async () => {
  const member = await gzip('{"a":1}\n');
  const bytes = new Uint8Array([...member, 0, 0, ...member]);

  for (let cut = member.length - 1; cut < member.length + 4; cut++) {
    const stdin = [bytes.slice(0, cut), bytes.slice(cut)];

    assertEquals(await animals(["-"], { stdin }), {
      code: 2,
      stdout: "",
      stderr: "animals: <stdin>: the gzip stream is damaged: " +
        "more data follows a zero byte between its members\n",
    });
  }
});
