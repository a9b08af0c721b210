import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import { errorOf, jsonOf } from "../support/command.ts";
import { toSingleBytes, toUtf16 } from "../support/documents.ts";

const CLEAN = '[{"name":"Zoé 象🦒\ufffd"}]';

const ENCODED = {
  "UTF-8 with a BOM": `\ufeff${CLEAN}`,
  "UTF-16 LE": toUtf16(CLEAN, "le"),
  "UTF-16 BE": toUtf16(CLEAN, "be"),
  "UTF-16 LE with a BOM": toUtf16(`\ufeff${CLEAN}`, "le"),
  "UTF-16 LE with a stray line feed at its end": Uint8Array.of(
    ...toUtf16(CLEAN, "le"),
    0x0a,
  ),
  "UTF-16 BE with a BOM": toUtf16(`\ufeff${CLEAN}`, "be"),
};

for (const [encoding, content] of Object.entries(ENCODED)) {
  Deno.test(`reads ${encoding}`, async () => {
    assertEquals(await jsonOf(content), CLEAN);
  });
}

Deno.test("refuses other bytes, naming the place and the flag", async () => {
  assertEquals(
    await errorOf(toSingleBytes('[\n{"name":"Zoé"}]')),
    "animals: in.json:2:12: the text is not UTF-8\n" +
      "try naming its encoding with --encoding, such as windows-1252 or shift_jis",
  );
});

Deno.test("prints nothing of the records before early bad bytes", async () => {
  assertStringIncludes(
    await errorOf(toSingleBytes('[{"name":"Cy"},{"name":"Zoé"}]')),
    "the text is not UTF-8",
  );
});

Deno.test("places bad bytes that follow a real U+FFFD", async () => {
  const bytes = toSingleBytes('[{"a":"\xef\xbf\xbd \xef\xbf!"}]');

  assertStringIncludes(
    await errorOf(bytes),
    ":1:10: this character is not valid UTF-8",
  );
});

Deno.test("advises no other encoding for text that was UTF-8 until the bad byte", async () => {
  const error = await errorOf(
    toSingleBytes('{"a":"\xc3\xbc"}\n{"a":"\xfc"}\n'),
  );

  assertStringIncludes(error, ":2:7: this character is not valid UTF-8");
  assertStringIncludes(error, "--lines");
  assertEquals(error.match(/--encoding|windows-1252/), null);
});

Deno.test("reads the encoding that --encoding names", async () => {
  const western = toSingleBytes('[{"a":"\xe9\x80"}]');
  const japanese = toSingleBytes('[{"a":"\x95\x5c"}]');

  assertEquals(await jsonOf(western, "--encoding=latin1"), '[{"a":"é€"}]');
  assertEquals(await jsonOf(japanese, "--encoding=sjis"), '[{"a":"表"}]');
});

Deno.test("believes a byte-order mark over --encoding", async () => {
  assertEquals(await jsonOf(`\ufeff${CLEAN}`, "--encoding=latin1"), CLEAN);
});

Deno.test("refuses half a surrogate pair in UTF-16", async () => {
  assertStringIncludes(
    await errorOf(toUtf16('[{"a":"\udc00"}]', "le")),
    ":1:8: the text is not UTF-16LE",
  );
});

Deno.test("calls a cut inside a character a truncation", async () => {
  const cuts = [toSingleBytes('["\xe8\xb1'), toUtf16("[{}", "be").slice(0, 5)];
  for (const bytes of cuts) {
    assertEquals(
      await errorOf(bytes),
      "animals: in.json:1:3: the input is truncated inside a character",
    );
  }
});

Deno.test("names UTF-32 and binary data", async () => {
  const utf32 = toSingleBytes("[\0\0\0]\0\0\0");
  const png = toSingleBytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR");

  assertStringIncludes(await errorOf(utf32), "the text is UTF-32");
  assertStringIncludes(await errorOf(png), "expected JSON, found binary data");
});

const ARCHIVES = {
  "zip data\ntry unpacking it": "PK\x03\x04\x14\0",
  "bzip2 data\ntry unpacking it": "BZh91AY&SY",
  "xz data\ntry unpacking it": "\xfd7zXZ\0",
  "zstd data\ntry unpacking it": "(\xb5/\xfd\x04",
};

for (const [message, start] of Object.entries(ARCHIVES)) {
  Deno.test(`names ${message}`, async () => {
    assertStringIncludes(await errorOf(toSingleBytes(start)), message);
  });
}
