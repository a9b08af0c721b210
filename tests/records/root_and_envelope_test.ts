import { assertEquals, assertStringIncludes } from "../support/assert.ts";
import {
  animals,
  animalsOn,
  errorOf,
  jsonOf,
  warningsOf,
} from "../support/command.ts";
import { largeTest } from "../support/permissions.ts";

Deno.test("takes the one list of objects out of a lone object", async () => {
  const envelope = { tags: ["a"], data: [{ name: "Cy" }], errors: [], page: 1 };

  assertEquals(await jsonOf(envelope), '[{"name":"Cy"}]');
});

Deno.test("takes an envelope around an empty list for no records", async () => {
  assertEquals(await jsonOf({ data: [] }), "[]");
});

const KEPT = {
  "has a name": '{"name":"a","data":[{}]}',
  "has children": '{"People":[{}]}',
  "has an object beside an empty list": '{"data":{"a":1},"errors":[]}',
  "has a full list beside an empty one": '{"ids":[1],"errors":[]}',
  "has two lists of objects": '{"a":[{}],"b":[{}]}',
};

for (const [reason, text] of Object.entries(KEPT)) {
  Deno.test(`keeps an object that ${reason}`, async () => {
    assertEquals(await jsonOf(text), `[${text}]`);
  });
}

Deno.test("keeps an object that is not alone", async () => {
  assertEquals(await jsonOf('[{"a":[{}]}]'), '[{"a":[{}]}]');
  assertEquals(await jsonOf('{"a":[{}]}\n{}'), '[{"a":[{}]},{}]');
});

Deno.test("takes an empty list beside metadata for no records", async () => {
  const page = { meta: { page: 9 }, data: [], ok: true };

  assertEquals(await jsonOf(page), "[]");
  assertEquals(await jsonOf(page, "--filter=ry"), "[]");
});

Deno.test("takes the last list of a key that an envelope repeats", async () => {
  assertEquals(
    await jsonOf('{"data":[{"a":1}],"data":[{"a":2}]}'),
    '[{"a":2}]',
  );
});

const SITE = { site: { title: "T", feeds: [{ id: 1 }, { id: 2 }] }, ids: [3] };

const ROOTS: Record<string, [input: string | object, records: string]> = {
  "site.feeds": [SITE, '[{"id":1},{"id":2}]'],
  "Site.FEEDS.*": [SITE, '[{"id":1},{"id":2}]'],
  "info": [{ info: { a: 1 }, b: 2 }, '[{"a":1}]'],
  "deps.*": [{ deps: { a: { v: 1 }, b: 2 } }, '[{"a":{"v":1}},{"b":2}]'],
  "items": ['{"items":[1]}\n{"items":null}\n{"items":[2]}', "[1,2]"],
  "*.items": ['[{"items":[1]},{},{"items":[2]}] []', "[1,2]"],
  "a.b": [{ "a": { b: [1] }, "a.b": [2] }, "[2]"],
  "a\\.b.c": [{ "a.b": { c: [1] } }, "[1]"],
  ".": [{ data: [{}] }, '[{"data":[{}]}]'],
};

for (const [root, [input, records]] of Object.entries(ROOTS)) {
  Deno.test(`--root=${root} gives ${records}`, async () => {
    assertEquals(await jsonOf(input, `--root=${root}`), records);
  });
}

Deno.test("takes several roots in the order of the document", async () => {
  const lock = { packages: [1], hash: [2], dev: { a: 3 } };

  assertEquals(
    await jsonOf(lock, "--root=dev.*", "--root=packages"),
    '[1,{"a":3}]',
  );
});

Deno.test("warns of each of several roots that is nowhere", async () => {
  const roots = [..."abcde"].map((key) => `--root=${key}`);

  assertEquals(await warningsOf({ a: [], b: null, c: {}, d: 7 }, ...roots), [
    "no records at --root=d",
    "no records at --root=e",
  ]);
});

Deno.test("refuses several roots only if none is there", async () => {
  assertEquals(
    await errorOf({ c: [] }, "--root=a", "--root=b"),
    "animals: in.json: no records at --root=a or --root=b; the only list is at c\ntry giving --root the path of a list",
  );
});

Deno.test("names the lists that there are for a root that is not", async () => {
  for (const root of ["feeds", "site.title"]) {
    assertEquals(
      await errorOf(SITE, `--root=${root}`),
      `animals: in.json: no records at --root=${root}; the lists are at site.feeds, ids\ntry giving --root the path of a list`,
    );
  }
});

Deno.test("refuses a page that lacks the root, by its line", async () => {
  const pages = '{"w":{"r":[1]}}\n'.repeat(3) + '{"error":[1]}\n';

  assertEquals(
    await errorOf(pages, "--root=w.r"),
    "animals: in.json:4: no records at --root=w.r; the only list is at error\ntry giving --root the path of a list",
  );
});

Deno.test("refuses a later file that lacks a given root", async () => {
  const files = { a: '{"items":[1]}', b: '{"error":"busy"}' };

  assertEquals(await animals(["a", "b", "--root=items"], { files }), {
    code: 2,
    stdout: "",
    stderr: "animals: b: no records at --root=items; there is no list\n",
  });
});

Deno.test("passes a file with no root whole, if its shape is kept", async () => {
  const files = { a: '{"items":[1]}', b: '{"error":"busy"}' };
  const flags = ["--root=items", "--keep-shape", "--compact"];

  assertEquals(await animals(["a", "b", ...flags], { files }), {
    code: 0,
    stdout: '{"items":[1]}\n{"error":"busy"}\n',
    stderr:
      "animals: warning: b: no records at --root=items; there is no list\n",
  });
});

Deno.test("refuses to keep the shape if no file has the root, or a lone log lacks it once", async () => {
  const files = { a: "{}", log: '{"items":[1]}\n{}' };

  for (const names of [["a", "a"], ["log"]]) {
    const run = await animals([...names, "--root=items", "--keep-shape"], {
      files,
    });

    assertEquals([run.code, run.stdout], [2, ""]);
  }
});

Deno.test("misses a root after a trailing comma too", async () => {
  assertStringIncludes(
    await errorOf('[{"a":1},]', "--root=*.items"),
    "no records at --root=*.items",
  );
});

Deno.test("refuses a root that is there twice", async () => {
  assertEquals(
    await errorOf('{"a":[1],"a":[2]}', "--root=a"),
    'animals: in.json:1:10: the key "a" is repeated, so it is not clear which one holds the records',
  );
});

/** Three times the smallest limit of a record. */
const LARGE_LIST = JSON.stringify(
  Array(3000).fill({ name: "x".repeat(1000), animals: ["Crow"] })
    .concat({ name: "Cy", animals: ["Oryx"] }),
);
const FILTER = ["--filter=ry", "--max-record-size=1"];
const KEPT_RECORDS = '[{"name":"Cy","animals":["Oryx"]}]';

Deno.test("streams an envelope whose start shows the tree", async () => {
  const text = `{"v":1,"data":${LARGE_LIST},"next":[2]}`;

  assertEquals(await jsonOf(text, ...FILTER), KEPT_RECORDS);
  assertEquals(
    await jsonOf(text, ...FILTER, "--keep-shape"),
    `{"v":1,"data":${KEPT_RECORDS},"next":[2]}`,
  );
});

Deno.test("stops if the tree turns up again after a streamed list", async () => {
  for (const key of ["more", "people"]) {
    const text = `{"data":${LARGE_LIST},"${key}":${KEPT_RECORDS}}`;
    const { code, stderr } = await animalsOn(text, ...FILTER);

    assertEquals(code, 2);
    assertStringIncludes(stderr, "try giving --root");
  }
});

Deno.test("streams a large part of the wrapper too", async () => {
  const text = `{"other":${LARGE_LIST},"data":${KEPT_RECORDS}}`;

  assertEquals(
    await jsonOf(text, "--root=data", "--keep-shape", "--max-record-size=3"),
    text,
  );
});

Deno.test("streams each of several roots", async () => {
  const text = `{"a":${LARGE_LIST},"b":${LARGE_LIST}}`;

  assertEquals(
    await jsonOf(text, "--root=a", "--root=b", "--keep-shape", ...FILTER),
    `{"a":${KEPT_RECORDS},"b":${KEPT_RECORDS}}`,
  );
});

largeTest(
  "keeps a long list of scalars on either side of the records",
  async () => {
    const numbers = `[${"1,2,".repeat(600_000)}3]`;
    const text = `{"before":${numbers},"data":[{}],"after":${numbers}}`;

    assertEquals(await jsonOf(text, "--root=data", "--keep-shape"), text);
  },
);
