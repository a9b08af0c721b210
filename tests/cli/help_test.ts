import config from "../../deno.json" with { type: "json" };
import usagePage from "../../docs/usage.md" with { type: "text" };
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

Deno.test("the help and the usage page name every option", async () => {
  const { stdout } = await animals(["--help"]);
  for (const name of OPTIONS.keys()) {
    assertStringIncludes(stdout, `--${name}`);
    assertStringIncludes(usagePage, `--${name}`);
  }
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
