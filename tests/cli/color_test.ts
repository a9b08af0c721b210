import { assertEquals } from "../support/assert.ts";
import { animals, outputOf } from "../support/command.ts";
import type { Scene } from "../support/fake_host.ts";

const TERMINAL: Scene = { terminals: ["stdout"] };

async function isColored(args: string[], scene: Scene) {
  const { stdout } = await animals(["--count", ...args], scene);
  return stdout.includes("\x1b[");
}

Deno.test("colors a terminal, and not a pipe", async () => {
  assertEquals(await isColored([], TERMINAL), true);
  assertEquals(await isColored([], {}), false);
});

Deno.test("respects NO_COLOR", async () => {
  assertEquals(await isColored([], { ...TERMINAL, noColor: true }), false);
});

Deno.test("lets --color overrule the terminal and NO_COLOR", async () => {
  assertEquals(await isColored(["--color=always"], { noColor: true }), true);
  assertEquals(await isColored(["--color=never"], TERMINAL), false);
});

Deno.test("never colors ndjson", async () => {
  assertEquals(await isColored(["--format=ndjson"], TERMINAL), false);
});

Deno.test("ignores --color=always where there is nothing to color", async () => {
  assertEquals(
    await outputOf([{ animals: ["Oryx"] }], "-r", "--color=always"),
    "Oryx\n",
  );
});

Deno.test("lets --color=never hold for an error in the flags", async () => {
  const stderrOf = async (...args: string[]) =>
    (await animals(["--nope", ...args], { terminals: ["stderr"] })).stderr;

  assertEquals((await stderrOf()).includes("\x1b["), true);
  assertEquals((await stderrOf("--color=never")).includes("\x1b["), false);
  assertEquals((await stderrOf("--color", "never")).includes("\x1b["), false);
});
