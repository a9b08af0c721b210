import { main } from "../../main.ts";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { animals, animalsOn, errorOf } from "../support/command.ts";
import { fakeHost, SHORT_WAITS } from "../support/fake_host.ts";
import { largeTest } from "../support/permissions.ts";

const COMPACT = ["--json", "--compact"];
const KILOBYTE_RECORD = `{"a":"${"x".repeat(1015)}"},`;

Deno.test("reads several files and standard input as one list", async () => {
  const { stdout } = await animals(["a", "/dev/stdin", "b", ...COMPACT], {
    files: { a: '[{"n":1}]', b: '{"n":3}' },
    stdin: ['{"n":2}'],
  });

  assertEquals(stdout, '[{"n":1},{"n":2},{"n":3}]\n');
});

Deno.test("refuses a directory before it reads anything", async () => {
  assertEquals(await animals(["a", "zoo/"], { files: { a: "oops" } }), {
    code: 2,
    stdout: "",
    stderr: "animals: zoo/: is a directory\n",
  });
});

Deno.test("says how to read a network path", async () => {
  const host = fakeHost({});
  host.statSync = () => {
    throw new Deno.errors.NotCapable();
  };

  assertEquals(await main([String.raw`\\server\zoo.json`], host), 2);
  assertMatch(host.stderr.text, /animals - < FILE, or a local copy/);
});

Deno.test("names the input whose reading fails", async () => {
  function* stdin() {
    yield "[{},{},";
    throw new Error("Input/output error (os error 5)");
  }

  const { stderr } = await animals(["-"], { stdin: stdin() });

  assertEquals(stderr, "animals: <stdin>: Input/output error\n");
});

Deno.test("prints nothing of a file that fails in its first MiB", async () => {
  assertMatch(await errorOf(`[${KILOBYTE_RECORD.repeat(1023)}?`), /found '\?'/);
});

Deno.test("leaves the list unclosed after a later failure", async () => {
  const text = `[${KILOBYTE_RECORD.repeat(1100)}?`;
  const { code, stdout } = await animalsOn(text, ...COMPACT);

  assertEquals(code, 2);
  assertEquals(stdout, text.slice(0, -",?".length));
});

Deno.test("prints nothing of a later file that fails early", async () => {
  const large = `[${KILOBYTE_RECORD.repeat(1100)}{}]`;
  const run = (first: string) =>
    animals(["a", "b", ...COMPACT], { files: { a: first, b: '[{"b":1},?' } });

  assertEquals((await run("[{}]")).stdout, "");
  assertEquals((await run(large)).stdout, large.slice(0, -"]".length));
});

Deno.test("prints results from a slow pipe before its end", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield* ['{"name":"long enough to be waited for', '"}', "\n"];
    await printed.promise;
    yield '{"name":"late"}';
  }

  const { stdout } = await animals(["-", "--format=ndjson"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertMatch(stdout, /^.*waited for.*\n.*late.*\n$/);
});

Deno.test("prints results from an envelope on a slow pipe too", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield '{"page":1,"data":[{"animals":["Oryx"]},';
    await printed.promise;
    yield '{"animals":["Dory"]}]}';
  }

  assertEquals(
    await animals(["-", "--filter=ry", "--format=ndjson"], {
      stdin: stdin(),
      waits: SHORT_WAITS,
      onWrite: () => printed.resolve(),
    }),
    {
      code: 0,
      stdout: '{"animals":["Oryx"]}\n{"animals":["Dory"]}\n',
      stderr: "",
    },
  );
});

largeTest("reads no further ahead than it has written", async () => {
  let read = 0;
  let written = 0;
  let greatestLead = 0;
  function* stdin() {
    for (yield "["; read < 5e6; read += KILOBYTE_RECORD.length) {
      greatestLead = Math.max(greatestLead, read - written);
      yield KILOBYTE_RECORD;
    }
    yield "]";
  }

  await animals(["-", ...COMPACT], {
    stdin: stdin(),
    onWrite: (text) => written += text.length,
  });

  assert(written >= 5e6 && greatestLead < 1.2e6, `led by ${greatestLead}`);
});

Deno.test("--quiet stops at a match, though the pipe stays open", async () => {
  async function* stdin() {
    yield '{"animals":["Oryx"]}\n';
    await new Promise(() => {});
  }

  const { code } = await animals(["-", "-q", "--filter=ry"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
  });

  assertEquals(code, 0);
});
