import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf } from "../support/command.ts";

const TEXT_ABOVE = {
  "a title": "Animals, by country\n",
  "a log line": "[INFO] export done\n",
  "a log line with a time": "[2026-01-02 10:00] done\n",
  "a line with a date": "2026-01-02 done\n",
  "a colored warning": "\x1b[33mWarning:\x1b[0m slow\n",
  "an npm banner": "\n> zoo@1.0.0 export",
};

for (const [what, text] of Object.entries(TEXT_ABOVE)) {
  Deno.test(`says where the data starts below ${what}`, async () => {
    assertStringIncludes(
      await errorOf(`${text}\n[\n  {"name": "Cy"}\n]`),
      "other text above the data, which seems to start on line 3\n" +
        "try tail -n +3 FILE | animals -",
    );
  });
}

for (const text of ["- name: Cy", "---\na: 1", "# zoo\npeople:\n  - Cy, Di"]) {
  Deno.test(`names the YAML of ${JSON.stringify(text)}`, async () => {
    assertStringIncludes(await errorOf(text), "found YAML\ntry yq");
  });
}

Deno.test("does not take a broken first record for a title", async () => {
  assertEquals(
    await errorOf('{"a" 1}\n{"a":2}'),
    "animals: in.json:1:6: expected ':' after the key, found '1'; this looks like a log\ntry --lines",
  );
});
