import { assertEquals } from "../support/assert.ts";
import {
  animals,
  animalsOn,
  jsonOf,
  lines,
  outputOf,
  warningsOf,
} from "../support/command.ts";
import { randomJson } from "../support/documents.ts";
import { forSeeds } from "../support/random.ts";
import { randomCountries } from "../support/trees.ts";

const KEEP = "--keep-shape";

Deno.test("keeps the wrapper in its order, as indented JSON", async () => {
  const wrap = (...feeds: string[]) => ({
    v: 2,
    site: { feeds, title: "T" },
    z: [],
  });
  const flags = ["--root=site.feeds", "--children=", KEEP];

  assertEquals(
    await outputOf(wrap("Oryx", "Crow"), ...flags, "--filter=ry"),
    lines(JSON.stringify(wrap("Oryx"), null, 2)),
  );
  assertEquals(
    await outputOf(wrap("Crow"), ...flags, "--filter=ry"),
    lines(JSON.stringify(wrap(), null, 2)),
  );
});

Deno.test("keeps an envelope, and a map of records", async () => {
  const cy = { name: "Cy", animals: ["Oryx"] };

  assertEquals(
    await jsonOf({ v: 2, data: [cy, { animals: [] }] }, "--filter=ry", KEEP),
    JSON.stringify({ v: 2, data: [cy] }),
  );
  assertEquals(
    await jsonOf(
      { by: { a: cy, b: {} } },
      "--root=by.*",
      "--filter=ry",
      "--count",
      KEEP,
    ),
    JSON.stringify({ by: { "a [1]": cy } }),
  );
});

Deno.test("keeps each key that a root matches as it is spelled", async () => {
  const text = '{"In":{"a":1},"in":{"a":2}}';

  assertEquals(await jsonOf(text, "--root=in", KEEP), text);
});

Deno.test("never tests or removes a lone object", async () => {
  const input = { name: "Mary", animals: ["Crow"] };
  const flags = ["--filter=ry", "--any-level", KEEP];

  assertEquals(await jsonOf(input, ...flags), '{"name":"Mary","animals":[]}');
  assertEquals((await animalsOn(input, ...flags, "-q")).code, 1);
});

Deno.test("takes no object for the document if the root leads to several", async () => {
  const input = {
    a: { in: { animals: ["Oryx"] } },
    b: { in: { animals: [] } },
  };

  for (const roots of [["--root=*.in"], ["--root=a.in", "--root=b.in"]]) {
    assertEquals(
      await jsonOf(input, ...roots, "--filter=ry", KEEP),
      '{"a":{"in":{"animals":["Oryx"]}},"b":{}}',
    );
  }
});

Deno.test("warns of NaN in a document and in a sequence alike", async () => {
  for (const text of ["[NaN]", "[1] [NaN]"]) {
    assertEquals(await warningsOf(text, KEEP), [
      "NaN or Infinity is printed as written, which is not strict JSON",
    ]);
  }
});

Deno.test("after a sequence, prints even an envelope on one line", async () => {
  const files = { a: "{} {}", b: '{"data":[{}]}', c: "{}" };
  const { stdout } = await animals(["a", "b", "c", KEEP], { files });

  assertEquals(stdout, lines("{}", "{}", '{"data":[{}]}', "{}"));
});

Deno.test("tests a lone record where the records are the leaves", async () => {
  const flags = ["--children=", KEEP, "--compact"];

  assertEquals(await outputOf({ name: "Crow" }, ...flags, "--filter=ry"), "");
  assertEquals(
    await outputOf({ name: "Oryx" }, ...flags, "--filter=ry"),
    lines('{"name":"Oryx"}'),
  );
});

const WITHOUT_ROWS = {
  "--sql=SELECT count(*) AS n FROM data": '[\n  {\n    "n": 0\n  }\n]\n',
  "--format=csv": "country,person,animal\r\n",
  "--format=tree": "",
};

for (const [flag, output] of Object.entries(WITHOUT_ROWS)) {
  Deno.test(`a lone object with no match gives ${flag} no row`, async () => {
    const input = { name: "Cy", animals: ["Crow"] };

    assertEquals(await outputOf(input, "--filter=ry", KEEP, flag), output);
  });
}

Deno.test("after a sequence, takes a file of one line for one too", async () => {
  const files = {
    a: lines('{"animals":["Oryx"]}', '{"animals":["Crow"]}'),
    b: lines('{"animals":["Duck"]}'),
    c: lines('{"animals":["Dory"]}'),
  };
  const { stdout } = await animals(["a", "b", "c", "--filter=ry", KEEP], {
    files,
  });

  assertEquals(stdout, lines('{"animals":["Oryx"]}', '{"animals":["Dory"]}'));
});

Deno.test("after a flat log, takes no line for an envelope", async () => {
  const files = { a: '{"to":"Cy"}{"to":"Di"}', b: '{"to":"Ed","tries":[{}]}' };
  const flags = ["--children=", "--field=to", "--filter=Cy", KEEP];

  assertEquals(
    (await animals(["a", "b", ...flags], { files })).stdout,
    lines('{"to":"Cy"}'),
  );
});

Deno.test("prints NDJSON as NDJSON, less the records it drops", async () => {
  const text = lines('{"animals":["Crow"]}', '{"animals":["Oryx","Duck"]}');

  assertEquals(
    await outputOf(text, "--filter=ry", KEEP),
    lines('{"animals":["Oryx"]}'),
  );
});

Deno.test("prints each page in its wrapper", async () => {
  const text = lines('{"in":["Crow"],"next":2}', '{"in":["Oryx"]}');

  assertEquals(
    await outputOf(text, "--root=in", "--children=", "--filter=ry", KEEP),
    lines('{"in":[],"next":2}', '{"in":["Oryx"]}'),
  );
});

Deno.test("prints a document for each file", async () => {
  const files = { a: "[1]", b: '{"c":2}' };
  const { stdout } = await animals(["a", "b", KEEP, "--compact"], { files });

  assertEquals(stdout, lines("[1]", '{"c":2}'));
});

Deno.test("keeps the lists and maps of a kept node, even empty", async () => {
  const input = [{ people: [{ animals: ["Crow"] }], animals: ["Oryx"] }];

  assertEquals(
    await jsonOf(input, "--filter=ry", KEEP),
    '[{"people":[],"animals":["Oryx"]}]',
  );
});

Deno.test("inverted, removes only what matches", async () => {
  const input = [{ animals: ["Oryx", null] }, { people: [{}] }];

  assertEquals(
    await jsonOf(input, "-v", "--filter=ry", KEEP),
    '[{"animals":[null]},{"people":[{}]}]',
  );
});

Deno.test("invents no name for a count, except to show it in a tree", async () => {
  const input = { people: [{ name: "Cy", animals: ["Oryx"] }] };

  assertEquals(
    await jsonOf(input, "--count", KEEP),
    '{"people":[{"name":"Cy [1]","animals":["Oryx"]}]}',
  );
  assertEquals(
    await outputOf(input, "--count", KEEP, "--format=tree", "-L1"),
    "[2]\n",
  );
});

Deno.test("property: inverted and with no match, it returns its input", () =>
  forSeeds(300, async (random) => {
    const countries = JSON.stringify(randomCountries(random));
    const [text, ...tree] = random.pick([
      [countries],
      [`{"v":${randomJson(random, 0)},"data":${countries}}`],
      [`{"a":{"b":${countries}},"c":${randomJson(random)}}`, "--root=a.b"],
      [`[${randomJson(random)}]`, "--children=*"],
      [`{"a":${randomJson(random)}}`, "--children=*", "--any-level"],
    ]);

    const { stdout } = await animalsOn(
      text,
      ...tree,
      "-v",
      "--filter=zz",
      KEEP,
    );

    assertEquals(
      JSON.stringify(JSON.parse(stdout)),
      JSON.stringify(JSON.parse(text)),
    );
  }));
