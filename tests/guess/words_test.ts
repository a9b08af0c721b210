// Every word that the guess knows. Scripts rely on the guess, so the words are
// written out here and not imported: a change to a list must fail a test.
import { assertEquals } from "../support/assert.ts";
import { animalsOn, guessIn, jsonOf, toArgs } from "../support/command.ts";
import { named } from "../support/trees.ts";

function words(text: string) {
  return text.trim().split(/\s+/);
}

async function guessFor(input: object) {
  return guessIn(await animalsOn(input, "--count"));
}

/** The `--name` for one record. Of two equally good keys, the first wins. */
async function nameKeyOf(record: object) {
  const flags = toArgs((await guessFor({ data: [record] }))!);
  return flags.find((flag) => flag.startsWith("--name="))
    ?.slice("--name=".length);
}

const ATTRIBUTES = words(`
  tags labels keywords topics categories header headers cookies hashes checksums
  event events hooks links references licences licenses authors maintainers
  contributors assignees attrs attributes properties annotations params
  parameters options variable variables env flags args aliases
`);

for (const key of [...ATTRIBUTES, "hashtags", "TAGS"]) {
  Deno.test(`does not read a list under ${key} as children`, async () => {
    const input = [{ name: "parent", [key]: named("name", "a") }];

    assertEquals(await guessFor(input), "--children= --name=name");
  });
}

for (const key of words("items tag license attr param tagsUsed environments")) {
  Deno.test(`reads a list under ${key} as children`, async () => {
    const input = [{ name: "parent", [key]: named("name", "a") }];

    assertEquals(await guessFor(input), `--children=${key} --name=name`);
  });
}

/** The keys that name a node, best first. Those on one line are equally good. */
const NAME_KEYS_BY_RANK = [
  "name",
  "title",
  "label",
  "text displayName fullName caption heading headline subject",
  "userName jobTitle axisLabel login",
  "path filePath file address uri url href key slug",
  "summary message msg description body content",
  "id code",
  "userId uuid",
  "type kind tag class role",
  // The rest are unknown keys, although most of them contain a known one.
  `colour names titles labels context texts lastLogin logins xpath paths
   errorMessage messages zipCode codes ids subtype types`,
].map(words);

for (const [rank, keys] of NAME_KEYS_BY_RANK.entries()) {
  const better = NAME_KEYS_BY_RANK[rank - 1]?.[0];
  const worse = NAME_KEYS_BY_RANK[rank + 1]?.[0];

  for (const key of keys) {
    if (better) {
      Deno.test(`ranks the name key ${key} below ${better}`, async () => {
        assertEquals(await nameKeyOf({ [key]: "a", [better]: "b" }), better);
      });
    }
    if (worse) {
      Deno.test(`ranks the name key ${key} above ${worse}`, async () => {
        assertEquals(await nameKeyOf({ [worse]: "a", [key]: "b" }), key);
      });
    }
  }
}

for (const key of ["full-name", "full_name", "full name", "@name", "$name"]) {
  Deno.test(`ignores the separator in the name key "${key}"`, async () => {
    assertEquals(await nameKeyOf({ userName: "a", [key]: "b" }), key);
  });
}

Deno.test("ignores several separators in one name key", async () => {
  assertEquals(await nameKeyOf({ title: "a", "__name__": "b" }), "__name__");
});

Deno.test("does not ignore a colon in a name key", async () => {
  assertEquals(await nameKeyOf({ login: "a", "full:name": "b" }), "login");
});

const OWN_DETAILS = words(`
  meta metadata props properties attributes data fields info node source
`);

for (const key of [...OWN_DETAILS, "_source", "MetaData"]) {
  Deno.test(`takes ${key}.name for the node's own name`, async () => {
    const record = { title: "a", [key]: { name: "b" } };

    assertEquals(await nameKeyOf(record), `${key}.name`);
  });
}

for (const key of words("owner prop userInfo sources __meta")) {
  Deno.test(`takes ${key}.name for the name of something else`, async () => {
    const record = { title: "a", [key]: { name: "b" } };

    assertEquals(await nameKeyOf(record), "title");
  });
}

const TIMES = [
  "2026-01-31",
  "2026/01/31",
  "31/01/26",
  "1/12/26",
  "12/1/26",
  "8:00:00",
  "Sat Jan 31 08:00:00",
  "20 characters before8:00:00",
  "2026-01-31 and then 25 characters..",
];

for (const time of TIMES) {
  Deno.test(`takes "${time}" for a time, which names nothing`, async () => {
    assertEquals(await nameKeyOf({ at: time, level: "info" }), "level");
  });
}

const NOT_TIMES = [
  "2026.01.31",
  "026-01-31",
  "12026-01-31",
  "2026-1-31",
  "2026-01-3",
  "31-01-26",
  "131/01/26",
  "31/101/26",
  "31/01/6",
  "08:00",
  "8:0:00",
  "8:00:0",
  "on 2026-01-31",
  "21 characters before 8:00:00",
  "2026-01-31 and then 26 characters...",
];

for (const text of NOT_TIMES) {
  Deno.test(`takes "${text}" for a name, and not a time`, async () => {
    assertEquals(await nameKeyOf({ at: text, level: "info" }), "at");
  });
}

// The two entries below have no key in common, so only their own keys can show
// that they are a map.
for (const key of ["2026", "1st", "/pets", "a/b", "a@b", "a:b"]) {
  Deno.test(`reads an object with keys like ${key} as a map`, async () => {
    const input = { [key]: { get: 1 }, [`${key}2`]: { put: 2 } };

    assertEquals(await guessFor(input), "'--root=*' --children=");
  });
}

for (const key of ["v1", "a-b", "a_b", "a.b", "a b"]) {
  Deno.test(`does not read an object with keys like ${key} as a map`, async () => {
    const input = { [key]: { get: 1 }, [`${key}2`]: { put: 2 } };

    assertEquals(await guessFor(input), "'--children=*'");
  });
}

const METADATA = words("meta metadata links page paging pagination");

for (const key of [...METADATA, "_links", "pageInfo", "page_2", "META"]) {
  Deno.test(`takes an empty list for the records if it is beside ${key}`, async () => {
    const input = { [key]: { next: 2 }, results: [] };

    assertEquals(await jsonOf(input, "--count"), "[]");
  });
}

for (const key of words("data link pag homepage metals __meta page-info")) {
  Deno.test(`does not take an empty list for the records if it is beside ${key}`, async () => {
    const input = { [key]: { next: 2 }, results: [] };

    assertEquals(await guessFor(input), "'--children=*'");
  });
}
