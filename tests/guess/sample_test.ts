// How much of the input the guess sees: of several files, a large one, a pipe.
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, guessIn, lines } from "../support/command.ts";

function runOn(texts: string[], ...args: string[]) {
  const files = Object.fromEntries(
    texts.map((text, index) => [`${index + 1}.json`, text]),
  );
  return animals([...Object.keys(files), ...args], { files });
}

const REPORT =
  '{"stats":{"tests":2},"suites":[{"title":"login","tests":[{"title":"expires"},{"title":"works"}]}]}';

for (
  const first of ["[]", '{"suites":[]}', '{"stats":{"tests":0},"suites":[]}']
) {
  Deno.test(`a first file of ${first} does not decide for the rest`, async () => {
    const { code, stdout } = await runOn(
      [first, REPORT],
      "--filter=expires",
      "--format=tree",
    );

    assertEquals([code, stdout], [0, lines("login", "└── expires")]);
  });
}

const [OK, BOOM] = ['{"msg":"ok","ctx":{}}', '{"msg":"boom","ctx":{}}'];

const LOGS = {
  "first": [OK, lines(OK, BOOM)],
  "last": [lines(OK, OK), BOOM],
  "beside others like it": [OK, BOOM, OK],
};

for (const [where, texts] of Object.entries(LOGS)) {
  Deno.test(`a log of one line is a log, if it comes ${where}`, async () => {
    const { stdout } = await runOn(texts, "--filter=boom", "--format=ndjson");

    assertEquals(stdout, lines(BOOM));
  });
}

Deno.test("warns of a later file that the guess does not fit", async () => {
  const { code, stderr } = await runOn(
    [REPORT, '{"errors":["busy"]}'],
    "--count",
  );

  assertEquals(code, 0);
  assertStringIncludes(
    stderr,
    "warning: 2.json: no records at --root=suites; the lists are at errors",
  );
});

/** A log whose last line is beyond the sample. */
function runOnLongLog(...args: string[]) {
  return animals(["log", ...args], {
    files: {
      log: lines(...Array(20).fill(OK), '{"msg":"boom","ctx":{"disk":"full"}}'),
    },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 10 },
  });
}

Deno.test("warns that only names were searched beyond the sample", async () => {
  for (const flag of ["--json", "-v", "-q"]) {
    assertStringIncludes(
      (await runOnLongLog("--filter=full", flag)).stderr,
      "warning: only names were searched; try '--field=**'",
    );
  }
});

Deno.test("warns so too if there are files beyond the sample", async () => {
  const { stderr } = await animals(["a", "b", "c", "--filter=full"], {
    files: {
      a: lines(OK, OK),
      b: lines(OK, OK),
      c: '{"msg":"ok","disk":"full"}',
    },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 10 },
  });

  assertStringIncludes(stderr, "warning: only names were searched");
});

Deno.test("does not warn once a name beyond the sample matches", async () => {
  for (const flag of ["--json", "-v", "-q"]) {
    assertEquals(
      (await runOnLongLog("--filter=boom", flag)).stderr.match(/warning/),
      null,
    );
  }
});

Deno.test("guesses from what a slow pipe has given, and prints as it goes", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield lines(OK, BOOM);
    await printed.promise;
    yield lines(BOOM);
  }

  const run = await animals(["-", "--filter=boom"], {
    stdin: stdin(),
    onWrite: () => printed.resolve(),
  });

  assertEquals([guessIn(run), run.stdout], [
    "--children= --name=msg",
    lines(BOOM, BOOM),
  ]);
});

Deno.test("waits for a second whole value of a slow pipe", async () => {
  async function* stdin() {
    yield `${OK}\n{"msg":"boom",`;
    await new Promise((resolve) => setTimeout(resolve, 1100));
    yield '"in":[{"msg":"deep","in":[]}]}\n';
  }

  const run = await animals(["-", "--count"], { stdin: stdin() });

  assertEquals(guessIn(run), "--children=in --name=msg");
});

Deno.test("takes no top node that is cut, as it could not stream", async () => {
  const menu = { title: "Menu", in: Array(20).fill({ title: "Open" }) };
  const run = await animals(["a", "--count"], {
    files: { a: JSON.stringify(menu) },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 10 },
  });

  assertEquals(guessIn(run), "--root=in --children= --name=title");
});
