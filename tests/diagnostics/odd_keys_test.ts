import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { lines, outputOf, warningsOf } from "../support/command.ts";

Deno.test("a path takes a control character in the form in which it is printed", async () => {
  const input = { "a\tb": [{ "line\n": 1, "\x1b": 2 }] };

  assertEquals(
    await outputOf(input, "--each=a\\tb", "--pick=line\\n,\\u001b", "-r"),
    lines("1\t2"),
  );
});

Deno.test("a backslash and a t in a key are still that key", async () => {
  const input = { paths: { "C:\temp": 1, "C:\\temp": 2 } };

  assertEquals(
    await outputOf(input, "--each=.", "--pick=paths.C:\\temp", "-r"),
    lines("2"),
  );
});

Deno.test("escapes the operators in a path that is advised for --where, and only there", async () => {
  const input = [{ "size<=9": 1 }];
  const adviceFor = async (...args: string[]) =>
    (await warningsOf(input, "--each=.", ...args))[0].split("\n")[1];

  assertEquals(await adviceFor("--where=size"), "try the path size\\<\\=9");
  assertEquals(await adviceFor("--pick=size", "-r"), "try the path size<=9");
});

Deno.test("cuts a long key in a warning", async () => {
  const input = [{ name: "a", ["k".repeat(500)]: "Rain" }, { name: "Rain" }];
  const cut = `${"k".repeat(59)}…`;

  assertStringIncludes(
    (await warningsOf(input, "--filter=Rain"))[0],
    `"${cut}" has the pattern`,
  );
  assertStringIncludes(
    (await warningsOf(input, "--where=zzz"))[0],
    `name, ${cut}`,
  );
});
