import { assertEquals } from "../support/assert.ts";
import { lines, outputOf } from "../support/command.ts";
import { country, person } from "../support/trees.ts";

const COLORED = ["--format=tree", "--color=always"];

Deno.test("draws each record with its branches and counts", async () => {
  const countries = [
    country("Norland", person("Cy", "Oryx", "Crow"), person("Di", "Dory")),
    country("Sudland"),
  ];

  assertEquals(
    await outputOf(countries, "--format=tree", "--count"),
    lines(
      "Norland [5]",
      "├── Cy [2]",
      "│   ├── Oryx",
      "│   └── Crow",
      "└── Di [1]",
      "    └── Dory",
      "Sudland [0]",
    ),
  );
});

Deno.test("shows a missing name, and escapes control characters", async () => {
  assertEquals(
    await outputOf([{ animals: ["a\n\x1b[2J"] }], "--format=tree"),
    lines("(no name)", "└── a\\n\\u001b[2J"),
  );
});

Deno.test("highlights the match in a leaf, not in its parent", async () => {
  assertEquals(
    await outputOf([person("Mary", "Oryx")], ...COLORED, "--filter=ry"),
    lines("Mary", "\x1b[2m└── \x1b[0mO\x1b[1;31mry\x1b[0mx"),
  );
});

Deno.test("at any level, highlights a parent apart from its count", async () => {
  const flags = ["--filter=y$", "-E", "--any-level", "--count"];

  assertEquals(
    await outputOf([person("Cy")], ...COLORED, ...flags),
    lines("C\x1b[1;31my\x1b[0m\x1b[36m [0]\x1b[0m"),
  );
});
