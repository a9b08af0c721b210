import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  commandLine,
  processTest,
  projectPath,
  run,
} from "../support/process.ts";

function animalsOn(file: string, ...args: string[]) {
  const path = projectPath(`tests/fixtures/inputs/${file}`);
  return run(commandLine(path, "--format=ndjson", ...args));
}

const CLEAN_RESULT =
  `{"name":"Zoé-Land","people":[{"name":"Ada O'Neil","animals":[{"name":"Oryx"}]}]}
{"name":"Norland","people":[{"name":"Cy","animals":[{"name":"Dory"}]}]}
`;

const RESULTS = {
  "clean.json": CLEAN_RESULT,
  "clean.json.gz": CLEAN_RESULT,
  "bom-crlf.json": CLEAN_RESULT,
  "escaped.json": CLEAN_RESULT,
  "lines.ndjson": CLEAN_RESULT,
  "module.js": CLEAN_RESULT,
  "utf16.json": CLEAN_RESULT,
  "wrapped.json": CLEAN_RESULT,
  "peoples.json": CLEAN_RESULT.replaceAll("people", "peoples"),
  "pascal-case.json": CLEAN_RESULT.replace(/"[npa]/g, (s) => s.toUpperCase()),
  "extra-fields.json":
    `{"name":"Norland","id":12345678901234567890,"people":[{"name":"Cy","height":1.80,"tags":[],"address":{"city":null},"animals":[{"type":"Fish","name":"Dory"},"Oryx"]}]}\n`,
};

for (const [file, stdout] of Object.entries(RESULTS)) {
  processTest(`filters ${file}`, async () => {
    assertEquals(await animalsOn(file, "--filter=ry"), {
      code: 0,
      stdout,
      stderr: "",
    });
  });
}

const ERRORS = {
  "missing-comma.json": "missing-comma.json:3:29: expected ',' or '}'",
  "windows-1252.json": "windows-1252.json:3:16: the text is not UTF-8",
  "wrong-type.json": "[0].people[1].animals: expected a list, found a number",
};

for (const [file, message] of Object.entries(ERRORS)) {
  processTest(`explains ${file}`, async () => {
    const { code, stdout, stderr } = await animalsOn(file, "--filter=ry");

    assertEquals({ code, stdout }, { code: 2, stdout: "" });
    assertStringIncludes(stderr, message);
  });
}

processTest("counts around missing names and lists", async () => {
  const { stdout } = await animalsOn("extra-fields.json", "--count");

  assertEquals(
    stdout.match(/\w+ \[\d+\]/g)?.join(", "),
    "Norland [6], Cy [3], Di [0], Ed [0]",
  );
});

processTest("reads windows-1252.json with the flag it suggests", async () => {
  const flags = ["--filter=ry", "--encoding=windows-1252"];

  assertEquals(
    (await animalsOn("windows-1252.json", ...flags)).stdout,
    CLEAN_RESULT,
  );
});

processTest("guesses the tree of other-keys.json", async () => {
  const { stderr } = await animalsOn("other-keys.json", "--filter=ry");

  // Windows gets a flag with a comma in double quotes.
  assertStringIncludes(
    stderr.replaceAll('"', ""),
    "reading as --children=states,cities ",
  );
});

processTest("reads other-keys.json with its keys given", async () => {
  const flags = ["--filter=ry", "--children=states,cities"];

  assertEquals(
    (await animalsOn("other-keys.json", ...flags)).stdout,
    '{"name":"Norland","states":[{"name":"East","cities":[{"name":"Bury"}]}]}\n',
  );
});
