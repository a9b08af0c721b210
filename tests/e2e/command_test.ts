import config from "../../deno.json" with { type: "json" };
import countText from "../fixtures/samples/count.txt" with { type: "text" };
import filterText from "../fixtures/samples/filter-ry.txt" with {
  type: "text",
};
import { assertEquals, assertMatch } from "../support/assert.ts";
import {
  commandLine,
  processTest,
  projectPath,
  run,
} from "../support/process.ts";

function animals(...args: string[]) {
  return run(commandLine(...args));
}

processTest("--filter=ry prints the sample's result", async () => {
  assertEquals(await animals("--filter=ry"), {
    code: 0,
    stdout: filterText,
    stderr: "",
  });
});

processTest("--count prints the sample's result", async () => {
  assertEquals(await animals("--count"), {
    code: 0,
    stdout: countText,
    stderr: "",
  });
});

processTest("--help and --version reach our code, not Deno's", async () => {
  assertMatch((await animals("--help")).stdout, /^Usage: animals /);
  assertEquals(
    (await animals("--version")).stdout,
    `animals ${config.version}\n`,
  );
});

processTest("--quiet exits with 1 when nothing is kept", async () => {
  assertEquals((await animals("-q", "--filter=zz")).code, 1);
});

processTest("--sql runs with read permission alone", async () => {
  const query = "SELECT count(*) AS n FROM animals WHERE animal = 'Crow'";
  const zoo = projectPath("docs/examples/zoo.json");

  assertEquals(await animals(zoo, "--sql", query, "--format=ndjson"), {
    code: 0,
    stdout: '{"n":2}\n',
    stderr: "",
  });
});

processTest(
  "a mistake gets one line, any advice, and exit code 2",
  async () => {
    for (const mistake of ["--fitler", "--filter", "missing.json", "."]) {
      const { code, stdout, stderr } = await animals(mistake);

      assertEquals({ code, stdout }, { code: 2, stdout: "" });
      assertMatch(stderr, /^animals: .+\n(?:try .+\n)?$/);
    }
  },
);
