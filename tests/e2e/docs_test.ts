// Runs the `console` blocks of the README at the top of the clone, and those of
// the docs in docs/examples. Commands that follow one another must each give
// the output below them.
import readme from "../../README.md" with { type: "text" };
import guess from "../../docs/guess.md" with { type: "text" };
import guide from "../../docs/guide.md" with { type: "text" };
import install from "../../docs/install.md" with { type: "text" };
import recipes from "../../docs/recipes.md" with { type: "text" };
import reference from "../../docs/reference.md" with { type: "text" };
import sql from "../../docs/sql.md" with { type: "text" };
import { assert, assertEquals } from "../support/assert.ts";
import { examplesOf, toWords } from "../support/examples.ts";
import {
  commandLine,
  processTest,
  projectPath,
  run,
  runScript,
} from "../support/process.ts";

/** CSV ends its lines in CRLF, and Windows gets flags in other quotes. */
function comparable(output: string) {
  const text = output.replaceAll("\r\n", "\n");
  if (Deno.build.os !== "windows") return text;
  return text.replace(
    /^(?:animals:|try) .*/gm,
    (line) => line.replace(/['"]/g, ""),
  );
}

const PAGES = { readme, guide, recipes, reference, guess, sql };

for (const [page, text] of Object.entries(PAGES)) {
  const examples = examplesOf(text);
  const cwd = projectPath(page === "readme" ? "" : "docs/examples");

  Deno.test(`${page} has examples to run`, () => assert(examples.length > 0));

  for (const { command, output } of examples) {
    const [program, ...args] = toWords(command);
    const isOurs = program === "animals";
    const needsShell = !isOurs || args.includes("|") || args.includes("&&");

    processTest(`${page}: ${command.replace(/\s+/g, " ")}`, async () => {
      const { stdout, stderr } = needsShell
        ? await runScript(command, cwd)
        : await run(commandLine(...args), { cwd });

      assertEquals(comparable(stderr + stdout), comparable(output));
    }, { linux: needsShell, programs: isOurs ? [] : [program] });
  }
}

/** The shell block of a page that has this text. */
function shellBlockOf(page: string, text: string) {
  const blocks = [...page.matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) =>
    block
  );
  return blocks.find((block) => block.includes(text))!;
}

for (const [page, text] of Object.entries({ readme, install })) {
  processTest(`${page}: the function animals works in any folder`, async () => {
    const setUp = shellBlockOf(text, "animals() {").replace(
      /npx -y deno@\S+/,
      `'${Deno.execPath()}'`,
    );
    const script =
      `${setUp}cd docs/examples; animals report.json --each=suites --total; cd /; animals --filter=Oryx -r`;

    const { stdout } = await run(["bash", "-c", script], {
      cwd: projectPath(""),
    });

    assertEquals(stdout, "2\nOryx\n");
  }, { linux: true });
}

const FINDING = [1, "The scan has a serious finding.\n"];
const CLEAN = [0, "The scan is clean.\n"];
const UNCHECKED = [2, "The scan could not be checked.\n"];

const VERDICTS_BY_SCAN = {
  '{"results":[{"findings":[{"severity":"HIGH"}]}]}': FINDING,
  '{"results":[{"findings":[{"severity":"CRITICAL"}]}]}': FINDING,
  '{"results":[{"findings":[{"severity":"LOW"},{"severity":null}]}]}': FINDING,
  '{"results":[{"findings":[{"severity":"LOW"}]}]}': CLEAN,
  '{"results":[{"findings":[]}]}': CLEAN,
  '{"results":[{"name":"app"}]}': CLEAN,
  '{"results":[{"findings":[{"level":"HIGH"}]}]}': UNCHECKED,
  '{"results":null}': UNCHECKED,
  '{"error":"timeout"}': UNCHECKED,
};

for (const [scan, verdict] of Object.entries(VERDICTS_BY_SCAN)) {
  processTest(
    `guide: the build gate exits with ${verdict[0]} for ${scan}`,
    async () => {
      const gate = shellBlockOf(guide, "status=0").replace(
        "scan.json",
        `<(echo '${scan}')`,
      );

      const { code, stdout } = await runScript(gate);

      assertEquals([code, stdout], verdict);
    },
    { linux: true },
  );
}
