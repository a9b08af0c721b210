// Each recipe gives what its jq program does, on more than its one example.
import recipes from "../docs/recipes.md" with { type: "text" };
import { assert, assertEquals } from "./support/assert.ts";
import { animals } from "./support/command.ts";
import { examplesOf, toWords } from "./support/examples.ts";
import { processTest, run } from "./support/process.ts";
import { Random } from "./support/random.ts";
import { randomCountries } from "./support/trees.ts";

const SEEDS = 100;

/** An object with each of these fields four times in five. */
function mostOf(random: Random, fields: object) {
  return Object.fromEntries(
    Object.entries(fields).filter(() => random.chance(0.8)),
  );
}

function suites(random: Random) {
  const test = () =>
    mostOf(random, {
      title: "adds",
      state: random.pick(["passed", "failed", "xfailed", null]),
      ms: random.pick([5, 1000, 5000, null]),
    });
  return random.list(0, 3, () =>
    mostOf(random, {
      title: "cart",
      state: random.pick(["passed", "failed"]),
      ms: 9000,
      tests: random.list(0, 3, test),
    }));
}

function scan(random: Random) {
  const finding = () =>
    mostOf(random, {
      severity: random.pick(["HIGH", "CRITICAL", "LOW"]),
      fix: random.pick(["1.1", "", null]),
    });
  const result = () =>
    mostOf(random, { name: "app", findings: random.list(0, 3, finding) });
  return { image: "shop", results: random.list(0, 3, result) };
}

function api(random: Random) {
  const operation = () =>
    mostOf(random, {
      tags: random.list(0, 2, () => random.pick(["pets", "carpets"])),
    });
  const path = () =>
    mostOf(random, {
      parameters: [{ name: "id" }],
      get: operation(),
      post: operation(),
    });
  return { paths: mostOf(random, { "/a": path(), "/b": path() }) };
}

function dependencies(random: Random, depth = 3): object {
  const names = depth > 0
    ? random.list(0, 3, () => random.pick(["ms", "qs", "version"]))
    : [];
  return mostOf(random, {
    name: random.pick(["shop", "version"]),
    version: "1.0",
    dependencies: Object.fromEntries(
      names.map((name) => [name, dependencies(random, depth - 1)]),
    ),
  });
}

function dump(random: Random) {
  const tags = () => random.list(0, 2, () => random.pick(["port", "sport"]));
  const record = () =>
    mostOf(random, {
      id: 1,
      attributes: mostOf(random, { name: "Ash", tags: tags() }),
    });
  return { data: random.list(0, 3, record) };
}

function servers(random: Random) {
  const tag = () =>
    mostOf(random, {
      key: random.pick(["Name", "Team"]),
      value: random.pick(["billing", "shop"]),
    });
  return random.list(0, 3, () => ({
    id: random.pick(["web", "db"]),
    ...mostOf(random, { tags: random.list(0, 3, tag) }),
  }));
}

function anyValue(random: Random, depth: number): unknown {
  if (depth === 0 || random.chance(0.3)) {
    return random.pick([null, null, 0, "null"]);
  }
  const inner = () => anyValue(random, depth - 1);
  return random.chance(0.4)
    ? random.list(0, 2, inner)
    : mostOf(random, { a: inner(), b: inner() });
}

function menu(random: Random, depth = 3): object[] {
  return random.list(0, 3, () => ({
    label: random.pick(["As PDF", "pdf", "Open"]),
    ...depth > 0 && mostOf(random, { items: menu(random, depth - 1) }),
  }));
}

const INPUTS: Record<string, (random: Random) => unknown> = {
  "timings.json": suites,
  "scan.json": scan,
  "api.json": api,
  "deps.json": dependencies,
  "dump.json": dump,
  "profile.json": (random) => ({
    a: anyValue(random, 3),
    b: anyValue(random, 3),
  }),
  "servers.json": servers,
  "menu.json": menu,
  "zoo.json": randomCountries,
};

const commands = examplesOf(recipes).map(({ command }) => toWords(command));

commands.forEach((jq, index) => {
  if (jq[0] !== "jq") return;
  const [, file, ...flags] = commands[index - 1];

  processTest(
    `property: animals ${file} ${flags.join(" ")} agrees with jq`,
    async () => {
      const texts = Array.from(
        { length: SEEDS },
        (_, seed) => JSON.stringify(INPUTS[file](new Random(seed))),
      );
      // One process takes all the inputs, and ends each result with a mark.
      const program = `(${jq[2]}), "END"`;
      const peer = await run([...jq.slice(0, 2), program], {
        stdin: texts.join("\n"),
      });
      const results = peer.stdout.split(/^"?END"?\n/m);
      assertEquals(peer.stderr, "");
      assert(new Set(results).size > 2);

      for (const [seed, text] of texts.entries()) {
        const { stdout } = await animals([file, ...flags], {
          files: { [file]: text },
        });

        assertEquals([text, stdout.replaceAll("\r\n", "\n")], [
          text,
          results[seed],
        ]);
      }
    },
    { linux: true, programs: ["jq"] },
  );
});
