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

const REFUSALS: Record<string, string> = {
  "--fitler=ry": "unknown option --fitler; did you mean --filter?",
  "--ignore": "unknown option --ignore; did you mean --ignore-case?",
  "-count": "unknown option -count; did you mean --count?",
  "-c": "unknown option -c; did you mean --compact?",
  "--sort": "unknown option --sort; see animals --help",
  "--limit": "unknown option --limit; see animals --help",
  "--zzzzzzzz": "unknown option --zzzzzzzz; see animals --help",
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
