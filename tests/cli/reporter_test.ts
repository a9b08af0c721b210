import { Reporter } from "../../lib/cli/reporter.ts";
import { assertEquals } from "../support/assert.ts";
import { animals, lines } from "../support/command.ts";
import { fakeHost } from "../support/fake_host.ts";

function failingWith(error: Error) {
  return {
    onWrite() {
      throw error;
    },
  };
}

Deno.test("ends quietly when the reader closes the pipe", async () => {
  const scene = failingWith(new Deno.errors.BrokenPipe());

  assertEquals(await animals(["--count"], scene), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});

Deno.test("names a full disk", async () => {
  const scene = failingWith(new Error("No space left on device (os error 28)"));

  assertEquals(await animals(["--count"], scene), {
    code: 2,
    stdout: "",
    stderr: "animals: cannot write the output: No space left on device\n",
  });
});

Deno.test("escapes the control characters of a message", async () => {
  const { stderr } = await animals(["\x1b[2J.json"]);

  assertEquals(stderr, "animals: \\u001b[2J.json: No such file or directory\n");
});

Deno.test("tells of an unforeseen error without a stack trace", () => {
  const host = fakeHost({});

  assertEquals(new Reporter(host).fail(new TypeError("oops")), 2);
  assertEquals(host.stderr.text, "animals: internal error: oops\n");
});

Deno.test("keeps its exit code when standard error is closed", () => {
  const host = fakeHost({});
  host.stderr.writeSync = () => {
    throw new Deno.errors.BrokenPipe();
  };

  assertEquals(new Reporter(host).fail(new Error("unheard")), 2);
});

Deno.test("takes a full call stack for a tree that is too deep", () => {
  const host = fakeHost({});

  new Reporter(host).fail(new RangeError("Maximum call stack size exceeded"));

  assertEquals(host.stderr.text, "animals: the tree is too deep to process\n");
});

Deno.test("says that memory ran out when an allocation fails", () => {
  const host = fakeHost({});

  new Reporter(host).fail(new RangeError("Array buffer allocation failed"));

  assertEquals(host.stderr.text.split("\n")[0], "animals: memory ran out");
});

Deno.test("dims the guess, and colors a warning and an error", async () => {
  const { stderr } = await animals(["log", "--lines", "--total", "--strict"], {
    files: { log: '{"id":1}\nplain\n' },
    terminals: ["stderr"],
  });

  assertEquals(
    stderr,
    lines(
      "\x1b[2manimals: reading as --children= --name=id --any-level --keep-shape\x1b[0m",
      "animals: \x1b[1;33mwarning:\x1b[0m skipped 1 line with no JSON record: line 2 of log",
      "animals: \x1b[31m--strict fails the run, as it gave 1 warning\x1b[0m",
    ),
  );
});

const WITHOUT_COLOR = {
  "under NO_COLOR": { noColor: true, args: [] },
  "under --color=never": { args: ["--color=never"] },
  "on Windows, if the output is redirected": { os: "windows", args: [] },
};

for (const [when, { args, ...scene }] of Object.entries(WITHOUT_COLOR)) {
  Deno.test(`leaves messages plain ${when}`, async () => {
    const { stderr } = await animals(["a.json", ...args], {
      ...scene,
      terminals: ["stderr"],
    });

    assertEquals(stderr, "animals: a.json: No such file or directory\n");
  });
}
