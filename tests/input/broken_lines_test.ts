// Under --lines, a line that is not valid UTF-8 is skipped.
import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  lines,
  outputOf,
} from "../support/command.ts";
import { toSingleBytes } from "../support/documents.ts";

/** These are written byte by byte: `\xc3\xbc` is the UTF-8 of ü. */
const GOOD = '{"city":"M\xc3\xbcnster"}';
const BROKEN = '{"city":"Z\xfcrich"}';
const PRINTED = '{"city":"Münster"}';
const AS_LINES = ["--lines", "--format=ndjson"];

Deno.test("skips a broken line, and gives the cause and the line number", async () => {
  for (const lineEnd of ["\n", "\r\n"]) {
    const bytes = toSingleBytes([GOOD, BROKEN, GOOD].join(lineEnd));
    const { code, stdout, stderr } = await animalsOn(bytes, ...AS_LINES);

    assertEquals({ code, stdout }, {
      code: 0,
      stdout: lines(PRINTED, PRINTED),
    });
    assertMatch(stderr, /skipped 1 line .*not UTF-8: line 2 of in.json/);
  }
});

Deno.test("skips all of the line, wherever its bad byte is and a chunk ends", async () => {
  const text = lines(`\xff ${GOOD}`, GOOD, `${GOOD}\xc3`, BROKEN + GOOD, GOOD);
  const bytes = toSingleBytes(text);

  for (const read of [1, 2, 7, 1000]) {
    const { stdout, stderr } = await animals(["log", ...AS_LINES], {
      files: { log: bytes },
      bufferSizes: { head: 4, sample: 80, read, wrapperValue: 10 },
    });

    assertEquals(stdout, lines(PRINTED, PRINTED));
    assertMatch(stderr, /skipped 3 lines .*not UTF-8; the first is line 1 /);
  }
});

Deno.test("counts a broken line among lines that are left unparsed", async () => {
  const others = Array(100).fill('{"city":"Ash"}');
  const log = toSingleBytes(lines(...others, BROKEN, ...others));
  const { stderr } = await animals([
    "log",
    "--lines",
    "--children=",
    "--where=city=rich",
  ], {
    files: { log },
    bufferSizes: { head: 40, sample: 80, read: 400, wrapperValue: 10 },
  });

  assertStringIncludes(stderr, "line 101 of log");
});

Deno.test("names the cause if every record is broken, and reads them with --encoding", async () => {
  const bytes = toSingleBytes(lines(BROKEN));

  assertStringIncludes(
    await errorOf(bytes, ...AS_LINES),
    "line 1 of in.json is not valid UTF-8",
  );
  assertEquals(
    await outputOf(bytes, ...AS_LINES, "--encoding=latin1"),
    lines('{"city":"Zürich"}'),
  );
});
