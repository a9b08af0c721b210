import * as api from "../lib/mod.ts";
import { assert, assertEquals } from "./support/assert.ts";
import { isGranted } from "./support/permissions.ts";

const LIB = new URL("../lib/", import.meta.url);
const IMPORT = /(?:from |import\()"(\.[^"]*\.ts)"/g;
const DOC_COMMENT = /\/\*\*[^]*?\*\//g;

/** Any part of lib/ may import these. */
const SHARED = ["text", "host.ts", "user_error.ts"];

/** What each part of lib/ may import besides. */
const ALLOWED: Record<string, string[]> = {
  "filter.ts": ["tree"],
  "count.ts": ["tree"],
  "pick.ts": ["tree"],
  "top_levels.ts": ["tree"],
  "rule_out.ts": ["filter.ts", "tree"],
  "rows.ts": ["intent.ts", "tree", "match"],
  "mod.ts": ["filter.ts", "count.ts", "json", "tree", "match"],
  "text": [],
  "user_error.ts": [],
  "host.ts": ["json"],
  "input": [],
  "json": [],
  "tree": ["json"],
  "match": ["json", "tree"],
  "records": ["input", "json", "tree"],
  "each": ["intent.ts", "json", "tree", "match", "records", "output", "sql"],
  "intent.ts": ["tree", "match", "each"],
  "guess": ["intent.ts", "json", "tree", "match", "records"],
  "diagnostics": [
    "filter.ts",
    "rows.ts",
    "intent.ts",
    "json",
    "tree",
    "match",
    "records",
    "guess",
    "each",
    "outline",
  ],
  "output": [
    "intent.ts",
    "pick.ts",
    "rows.ts",
    "json",
    "tree",
    "match",
    "records",
  ],
  "outline": [
    "intent.ts",
    "json",
    "tree",
    "records",
    "guess",
    "each",
    "output",
  ],
  "sql": ["intent.ts", "json", "tree", "records", "output"],
  "cli": [
    "filter.ts",
    "count.ts",
    "rule_out.ts",
    "top_levels.ts",
    "intent.ts",
    "json",
    "tree",
    "match",
    "records",
    "each",
    "output",
    "outline",
    "sql",
  ],
  "wiring": [
    "intent.ts",
    "cli",
    "input",
    "tree",
    "records",
    "guess",
    "diagnostics",
    "each",
    "output",
    "outline",
    "sql",
  ],
};

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, LIB))].flatMap((
    { name, isFile },
  ) => isFile ? folder + name : filesIn(`${folder}${name}/`));
}

/** The files of lib/ that one imports, types included. */
function importsOf(file: string) {
  const url = new URL(file, LIB);
  return [
    ...Deno.readTextFileSync(url).replace(DOC_COMMENT, "").matchAll(IMPORT),
  ]
    .map(([, path]) => new URL(path, url).href)
    .filter((href) => href.startsWith(LIB.href))
    .map((href) => href.slice(LIB.href.length));
}

function partOf(file: string) {
  return file.split("/")[0];
}

function sourceTest(name: string, fn: () => void) {
  Deno.test({ name, fn, ignore: !isGranted("read") });
}

Deno.test("the public API is filter and count", () => {
  assertEquals(Object.keys(api), ["count", "filter"]);
});

sourceTest("every part of lib/ has its rule here", () => {
  assertEquals(
    new Set(filesIn("").map(partOf)),
    new Set(Object.keys(ALLOWED)),
  );
});

for (const [part, others] of Object.entries(ALLOWED)) {
  sourceTest(`${part} builds on ${others.join(", ") || "nothing"}`, () => {
    const allowed = [part, ...SHARED, ...others];
    const imported = filesIn("").filter((file) => partOf(file) === part)
      .flatMap(importsOf);

    assertEquals(
      imported.filter((file) => !allowed.includes(partOf(file))),
      [],
    );
  });
}

sourceTest("no files import one another in a circle", () => {
  const cleared = new Set<string>();

  function visit(file: string, chain: string[]) {
    assert(!chain.includes(file), [...chain, file].join(" → "));
    if (cleared.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...chain, file]);
    cleared.add(file);
  }

  for (const file of filesIn("")) visit(file, []);
  assert(importsOf("filter.ts").includes("tree/node.ts"));
});
