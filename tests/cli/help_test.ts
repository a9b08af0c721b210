import config from "../../deno.json" with { type: "json" };
import reference from "../../docs/reference.md" with { type: "text" };
import { OPTIONS, SHELLS } from "../../lib/cli/options.ts";
import {
  assert,
  assertEquals,
  assertStringIncludes,
} from "../support/assert.ts";
import { animals } from "../support/command.ts";

Deno.test("--version prints the version of deno.json", async () => {
  assertEquals(await animals(["--version"]), {
    code: 0,
    stdout: `animals ${config.version}\n`,
    stderr: "",
  });
});

Deno.test("--help has examples, and fits 80 columns", async () => {
  const { code, stdout } = await animals(["--help"]);

  assertEquals(code, 0);
  assertStringIncludes(stdout, "Examples:\n  animals --filter=ry");
  assertEquals(stdout.split("\n").filter((line) => line.length > 80), []);
});

Deno.test("-h fits the common options and the examples on 24 lines, with the prompt", async () => {
  const { code, stdout } = await animals(["-h"]);

  assertEquals(code, 0);
  assert(stdout.split("\n").length <= 24);
  for (const text of ["--filter=PATTERN", "-r, --raw", "--help", "Examples:"]) {
    assertStringIncludes(stdout, text);
  }
});

Deno.test("--help starts with --outline and --each, and lists the exit codes", async () => {
  const { stdout } = await animals(["--help"]);

  assertEquals(stdout.match(/(?<=^ {2})--[\w-]+/gm)?.slice(0, 2), [
    "--outline",
    "--each",
  ]);
  assertStringIncludes(stdout, "Exit codes:\n  0  ");
});

Deno.test("the reference has a heading for each option, in the order of --help", async () => {
  const { stdout } = await animals(["--help"]);
  const flags = [...OPTIONS.keys()].map((name) => `--${name}`);

  assertEquals(
    stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+(?=\S* {2,}[A-Z])/gm)?.slice(),
    flags,
  );
  assertEquals(
    reference.match(/(?<=^### `(?:-\w`, `)?)--[\w-]+/gm)?.slice(),
    flags,
  );
});

for (const shell of SHELLS) {
  Deno.test(`the ${shell} completions name every option and choice`, async () => {
    const { stdout } = await animals([`--completions=${shell}`]);
    for (const [name, { choices = [] }] of OPTIONS) {
      assertStringIncludes(stdout, (shell === "fish" ? "-l " : "--") + name);
      assertStringIncludes(stdout, choices.join(" "));
    }
  });
}
