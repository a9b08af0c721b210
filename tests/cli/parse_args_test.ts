import { parseArgs } from "../../lib/cli/parse_args.ts";
import { UserError } from "../../lib/user_error.ts";
import { assertEquals, assertThrows } from "../support/assert.ts";

function parse(...args: string[]): object {
  const { flags, files } = parseArgs(args);
  return { ...Object.fromEntries(flags), files };
}

Deno.test("takes a value after = or as the next argument", () => {
  assertEquals(parse("--filter=a=b", "--filter", "c", "d.json"), {
    filter: ["a=b", "c"],
    files: ["d.json"],
  });
});

Deno.test("leaves the argument after a bare --count to be a file", () => {
  assertEquals(parse("--count", "leaves"), {
    count: ["descendants"],
    files: ["leaves"],
  });
});

Deno.test("splits bundled short flags", () => {
  assertEquals(parse("-vx", "-"), { invert: [""], exact: [""], files: ["-"] });
});

Deno.test("takes all after -- for files", () => {
  assertEquals(parse("--", "--count", "--"), { files: ["--count", "--"] });
});

const SUGGESTIONS = {
  "--fitler=ry": "--filter",
  "--ignore": "--ignore-case",
  "-count": "--count",
  "-c": "--compact",
  "--sort": "animals --help",
  "--limit": "animals --help",
  "--zzzzzzzz": "animals --help",
};

for (const [typed, remedy] of Object.entries(SUGGESTIONS)) {
  Deno.test(`refuses ${typed}, and advises ${remedy}`, () => {
    const error = assertThrows(() => parseArgs([typed]), UserError);

    assertEquals(error.message, `unknown option ${typed.split("=")[0]}`);
    assertEquals((error as UserError).advice, { remedy });
  });
}

const REFUSALS: Record<string, string> = {
  "--filter": "--filter needs a value: --filter=PATTERN",
  "--filter --count": "--filter needs a value: --filter=PATTERN",
  "--filter=": "--filter cannot be empty: --filter=PATTERN",
  "--json=yes": "--json takes no value",
  "--color=red": '--color takes one of auto, always, never, not "red"',
  "--name=a --name=b": "--name is given twice, with different values",
};

for (const [line, message] of Object.entries(REFUSALS)) {
  Deno.test(`refuses ${line}`, () => {
    const error = assertThrows(() => parseArgs(line.split(" ")), UserError);

    assertEquals(error.message, message);
  });
}

Deno.test("takes the value of a short flag attached or next", () => {
  for (const line of ["-iL2", "-iL=2", "-iL 2"]) {
    assertEquals(parse(...line.split(" ")), {
      "ignore-case": [""],
      "levels": ["2"],
      "files": [],
    });
  }
});
