import { Reporter } from "../../lib/cli/reporter.ts";
import { assertEquals } from "../support/assert.ts";
import { animals } from "../support/command.ts";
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
