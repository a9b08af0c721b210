import { assertEquals } from "../support/assert.ts";
import { errorOf, jsonOf } from "../support/command.ts";

const FORMS = {
  "a list": '[{"a":1},{"a":2}]',
  "a list with a trailing comma": '[{"a":1},{"a":2},]',
  "NDJSON with CRLF and blank lines": '\r\n{"a":1}\r\n\r\n{"a":2}\r\n',
  "concatenated records": '{"a":1}{\n"a":2\n}',
  "records joined by commas": '{"a":1},\n{\n"a":2\n}',
  "records that each end in a comma": '{"a":1},\n{"a":2},\n',
  "concatenated lists": '[{"a":1}] [] [{"a":2}]',
  "joined files that each have a BOM": '\ufeff{"a":1}\n\ufeff{"a":2}',
  "a JSON text sequence": '\x1e{"a":1}\n\x1e{"a":2}\n',
  "a list before a Ctrl-Z": '[{"a":1},{"a":2}]\r\n\x1a',
  "a module before NULs": 'export default [{"a":1},{"a":2}];\0\0',
  "comments around records": '// [\n[{"a":1}, /* "} */ {"a":2}] // end',
};

for (const [form, text] of Object.entries(FORMS)) {
  Deno.test(`reads ${form}`, async () => {
    assertEquals(await jsonOf(text), '[{"a":1},{"a":2}]');
  });
}

Deno.test("reads one record as a list of one", async () => {
  assertEquals(await jsonOf('{"name":"Cy"}'), '[{"name":"Cy"}]');
});

Deno.test("reads a run of strings where a record can be a leaf", async () => {
  assertEquals(await jsonOf('"a,b"\n"c"', "--children=in"), '["a,b","c"]');
});

const FAULTS: Record<string, string> = {
  "": "1:1: the input is empty",
  " \n// nothing\n": "1:1: the input is empty",
  '[{"a":1}': "1:9: the input is truncated: expected ',' or ']'",
  '[{"a":"Ory': "1:11: the input is truncated: expected the closing quote",
  '[{"a":tru': "1:10: the input is truncated: expected a value",
  "[] /* open": "1:11: the input is truncated: expected the end of the comment",
  "[{} {}]": "1:5: expected ',' or ']', found '{'",
  "{},,{}":
    "1:4: expected a record or the end, found ',': trailing garbage after the data",
  "[{},,{}]": "1:5: expected a value, found ','",
  "[]\noops":
    "2:1: expected a record or the end, found 'oops': trailing garbage after the data",
  "<!DOCTYPE html>": "1:1: expected JSON, found HTML or XML",
  "country,person\nA,B": "1:1: expected JSON, found a table such as CSV",
  '"country";"person"': "1:1: expected JSON, found a table such as CSV",
  "```json\n[]\n```":
    "1:1: expected JSON, found a Markdown code fence\ntry removing the lines with ```",
  '{"a":1}\0{"a":2}':
    "1:8: expected a record or the end, found '\\u0000': trailing garbage after the data",
  "Not Found": "1:1: expected JSON, found 'Not'",
};

for (const [text, message] of Object.entries(FAULTS)) {
  Deno.test(`explains ${JSON.stringify(text)}`, async () => {
    assertEquals(await errorOf(text), `animals: in.json:${message}`);
  });
}

Deno.test("checks the records that the filter would drop", async () => {
  assertEquals(
    await errorOf('[{"animals":[],"a":01},{}]', "--filter=ry"),
    "animals: in.json:1:20: expected a number as JSON writes it, found '01'",
  );
});
