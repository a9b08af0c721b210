// The guess looks at a sample from the start of the input. These tests check
// what the sample covers for several files, a large file and a pipe.
import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { animals, guessIn, lines } from "../support/command.ts";
import { pause, SHORT_WAITS } from "../support/fake_host.ts";
import { largeTest } from "../support/permissions.ts";

function runOnFiles(texts: string[], ...args: string[]) {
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
  Deno.test(`guesses from the second file too if the first is ${first}`, async () => {
    const { code, stdout } = await runOnFiles(
      [first, REPORT],
      "--filter=expires",
      "--format=tree",
    );

    assertEquals([code, stdout], [0, lines("login", "└── expires")]);
  });
}

const [OK, BOOM] = ['{"msg":"ok","ctx":{}}', '{"msg":"boom","ctx":{}}'];

const LOG_FILES = {
  "before a longer log": [OK, lines(OK, BOOM)],
  "after a longer log": [lines(OK, OK), BOOM],
  "among other files of one line": [OK, BOOM, OK],
};

for (const [where, texts] of Object.entries(LOG_FILES)) {
  Deno.test(`reads a file of one line as a log if it comes ${where}`, async () => {
    const { stdout } = await runOnFiles(
      texts,
      "--filter=boom",
      "--format=ndjson",
    );

    assertEquals(stdout, lines(BOOM));
  });
}

Deno.test("warns about a later file that has no records at the guessed root", async () => {
  const { code, stderr } = await runOnFiles(
    [REPORT, '{"errors":["busy"]}'],
    "--count",
  );

  assertEquals(code, 0);
  assertStringIncludes(
    stderr,
    "warning: 2.json: no records at --root=suites; the only list is at errors",
  );
});

largeTest("sees children that start far into a long list", async () => {
  const towns = Array(200_000).fill('{"name":"a"}');
  const text = `[${towns},{"name":"b","in":[{"name":"Bury","in":[]}]}]`;

  assertEquals((await runOnFiles([text], "-q", "--filter=ry")).code, 0);
});

Deno.test("keeps sampling through a pause in a pipe if nothing has matched yet", async () => {
  async function* stdin() {
    yield lines('{"name":"Chad"}', '{"name":"Mali"}');
    await pause();
    yield lines('{"name":"Peru","people":[{"name":"Cy","animals":["Oryx"]}]}');
  }

  assertEquals(
    await animals(["-", "--filter=ry", "--format=tree"], {
      stdin: stdin(),
      waits: SHORT_WAITS,
    }),
    { code: 0, stdout: lines("Peru", "└── Cy", "    └── Oryx"), stderr: "" },
  );
});

for (const flags of [["--where=msg=boom"], ["-v", "--filter=zz"]]) {
  Deno.test(`${flags.join(" ")} prints a late line of a pipe that stays open`, async () => {
    const printed = Promise.withResolvers<void>();
    async function* stdin() {
      yield lines(OK, OK);
      await pause();
      yield lines(BOOM);
      await printed.promise;
    }

    const run = await animals(["-", ...flags], {
      stdin: stdin(),
      waits: SHORT_WAITS,
      onWrite: () => printed.resolve(),
    });

    assertStringIncludes(run.stdout, BOOM);
  });
}

Deno.test("giving the flags guessed for files of different shapes prints the same output", async () => {
  const texts = [REPORT, '{"packages":[{"name":"ms"}]}'];
  const guessed = await runOnFiles(texts, "--filter=expires");
  const flags = /reading as (.*)/.exec(guessed.stderr)![1].split(" ");

  const repeated = await runOnFiles(texts, "--filter=expires", ...flags);

  assertEquals([repeated.code, repeated.stdout], [0, guessed.stdout]);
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
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertEquals([guessIn(run), run.stdout], [
    "--children= --name=msg",
    lines(BOOM, BOOM),
  ]);
});

Deno.test("waits for the second value of a slow pipe to end before it guesses", async () => {
  async function* stdin() {
    yield `${OK}\n{"msg":"boom",`;
    await pause();
    yield '"in":[{"msg":"deep","in":[]}]}\n';
  }

  const run = await animals(["-", "--count"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
  });

  assertEquals(guessIn(run), "--children=in --name=msg");
});

Deno.test("reads the list as the records, so that it streams, if the document outgrows the sample", async () => {
  const menu = { title: "Menu", in: Array(20).fill({ title: "Open" }) };
  const run = await animals(["a", "--count"], {
    files: { a: JSON.stringify(menu) },
    bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 10 },
  });

  assertEquals(guessIn(run), "--root=in --children= --name=title");
});

Deno.test("--total keeps sampling through a pause in a pipe", async () => {
  async function* stdin() {
    yield lines(OK, OK);
    await pause();
    yield lines('{"msg":"a","in":[{"msg":"b","in":[]},{"msg":"c"}]}');
  }

  assertEquals(
    (await animals(["-", "--total"], { stdin: stdin(), waits: SHORT_WAITS }))
      .stdout,
    "4\n",
  );
});

Deno.test("prints the wrappers of a slow pipe before anything matches", async () => {
  const printed = Promise.withResolvers<void>();
  async function* stdin() {
    yield lines(`{"in":[${OK}]}`, `{"in":[${OK}]}`);
    await printed.promise;
  }

  const run = await animals(["-", "--root=in", "--filter=zz"], {
    stdin: stdin(),
    waits: SHORT_WAITS,
    onWrite: () => printed.resolve(),
  });

  assertEquals(run.stdout, lines('{"in":[]}', '{"in":[]}'));
});

largeTest(
  "finds the records after a list of numbers that is too long to index",
  async () => {
    const text = `{"a":[${"1,".repeat(1_200_000)}1],"data":[{"name":"Bury"}]}`;

    assertEquals(
      guessIn(await runOnFiles([text], "--format=tree")),
      "--root=data --children= --name=name",
    );
  },
);
