import { data } from "../data.ts";
import countText from "./fixtures/samples/count.txt" with { type: "text" };
import samples from "./fixtures/samples/data.json" with { type: "json" };
import filterText from "./fixtures/samples/filter-ry.txt" with { type: "text" };
import { assertEquals, assertMatch } from "./support/assert.ts";
import { animals, jsonOf, outputOf } from "./support/command.ts";
import { country, person } from "./support/trees.ts";

Deno.test("the built-in data is the sample, in order", () => {
  assertEquals(JSON.stringify(data), JSON.stringify(samples));
});

Deno.test("--filter=ry prints the sample's result", async () => {
  assertEquals(await animals(["--filter=ry"]), {
    code: 0,
    stdout: filterText,
    stderr: "",
  });
});

Deno.test("--count prints the sample's result", async () => {
  assertEquals(await animals(["--count"]), {
    code: 0,
    stdout: countText,
    stderr: "",
  });
});

Deno.test("--count takes each of its readings", async () => {
  const modes = { descendants: 16, children: 2, leaves: 14 };
  for (const [mode, total] of Object.entries(modes)) {
    const { stdout } = await animals([`--count=${mode}`, "--json"]);

    assertEquals(JSON.parse(stdout)[0].name, `Dillauti [${total}]`);
  }
});

Deno.test("--count-into writes the count in a field", async () => {
  assertEquals(
    await jsonOf(
      [{ people: [{ animals: ["a"] }] }],
      "--count-into=n",
      "--count=leaves",
    ),
    '[{"people":[{"animals":["a"],"n":1}],"n":1}]',
  );
});

Deno.test("filters before it counts, in either order of flags", async () => {
  const input = [person("Cy", "Oryx", "Crow")];
  const expected = '[{"name":"Cy [1]","animals":[{"name":"Oryx"}]}]';

  assertEquals(await jsonOf(input, "--filter=ry", "--count"), expected);
  assertEquals(await jsonOf(input, "--count", "--filter=ry"), expected);
});

Deno.test("prints the data unchanged with neither flag", async () => {
  const input = [country("Norland", person("Di"))];

  assertEquals(await jsonOf(input), JSON.stringify(input));
});

Deno.test("passes the matching flags on, bundled or not", async () => {
  const input = [person("Mary", "Crow"), person("Cy", "Oryx", "ORYXES")];

  assertEquals(
    await jsonOf(
      input,
      "-ivxE",
      "--any-level",
      "--filter=or.x",
      "--filter=m.*",
    ),
    '[{"name":"Cy","animals":[{"name":"ORYXES"}]}]',
  );
});

Deno.test("with no match, prints nothing or [] and succeeds", async () => {
  assertEquals(await outputOf(data, "--filter=zz"), "");
  assertEquals(await outputOf(data, "--filter=zz", "--json"), "[]\n");
});

Deno.test("tells a terminal that nothing matches", async () => {
  assertEquals(
    await animals(["--filter=zz"], { terminals: ["stdin", "stderr"] }),
    { code: 0, stdout: "", stderr: "animals: nothing matches\n" },
  );
});

Deno.test("tells a terminal how many parents match, if no leaf does", async () => {
  const remarkOn = async (pattern: string) =>
    (await animals(["-E", `--filter=${pattern}`], {
      terminals: ["stdin", "stderr"],
    }))
      .stderr;

  assertEquals(
    await remarkOn("Dillauti"),
    "animals: no leaf matches, but 1 parent does\ntry --any-level\n",
  );
  assertEquals(
    await remarkOn("An.*Bruno|^Sa"),
    "animals: no leaf matches, but 2 parents do\ntry --any-level\n",
  );
});

Deno.test("--quiet prints nothing, and exits as grep does", async () => {
  const silent = { stdout: "", stderr: "" };
  const ask = (flag: string) => animals(["-q", flag], { terminals: ["stdin"] });

  assertEquals(await ask("--filter=ry"), { code: 0, ...silent });
  assertEquals(await ask("--filter=zz"), { code: 1, ...silent });
});

Deno.test("leaves piped input unread without -, and says so", async () => {
  assertEquals(
    await animals(["--filter=ry"], { stdin: ["[]"], terminals: ["stderr"] }),
    {
      code: 0,
      stdout: filterText,
      stderr:
        "animals: using the built-in data, as no file is named\ntry adding - to read standard input\n",
    },
  );
});

Deno.test("warns a script that forgot the -, unless it only filters or counts", async () => {
  const stderrOf = async (...args: string[]) =>
    (await animals(args, { stdin: ["[]"] })).stderr;

  assertEquals(
    await stderrOf("--total"),
    "animals: warning: using the built-in data, as no file is named\n" +
      "try adding - to read standard input\n",
  );
  assertEquals(await stderrOf("--filter=ry", "--count", "--json"), "");
});

Deno.test("with no arguments, prints the usage as an error", async () => {
  const { code, stdout, stderr } = await animals([]);

  assertEquals({ code, stdout }, { code: 2, stdout: "" });
  assertMatch(stderr, /^Usage: animals /);
});
