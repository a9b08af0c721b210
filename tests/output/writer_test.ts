import { writeAll, Writer } from "../../lib/output/writer.ts";
import { UserError } from "../../lib/user_error.ts";
import { assertEquals, assertThrows } from "../support/assert.ts";
import { FakeOutput } from "../support/fake_host.ts";

Deno.test("keeps characters of every length whole past its buffer", () => {
  const output = new FakeOutput();
  const writer = new Writer(output);
  const texts = ["aé象".repeat(30_000), "🦒a".repeat(30_000)];

  for (const text of texts) writer.write(text);
  writer.flush();

  assertEquals(output.text, texts.join(""));
});

Deno.test("writes on after a partial write", () => {
  const output = new FakeOutput();
  const reluctant = {
    isTerminal: () => false,
    writeSync: (bytes: Uint8Array) => output.writeSync(bytes.subarray(0, 2)),
  };

  writeAll(reluctant, "Narwhal");

  assertEquals(output.text, "Narwhal");
});

Deno.test("never repeats what went out before a pipe was full", () => {
  const output = new FakeOutput();
  const writer = new Writer({
    isTerminal: () => false,
    writeSync(bytes: Uint8Array) {
      output.writeSync(bytes.subarray(0, 3));
      throw new Deno.errors.WouldBlock();
    },
  });

  writer.write("Narwhal");

  assertThrows(() => writer.flush(), UserError, "non-blocking pipe");
  assertEquals(output.text, "Nar");
});
