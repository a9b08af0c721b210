// Runs the `console` blocks of the README at the top of the clone, and those of
// the docs in docs/examples. Commands that follow one another must each give
// the output below them.
import readme from "../../README.md" with { type: "text" };
import guess from "../../docs/guess.md" with { type: "text" };
import input from "../../docs/input.md" with { type: "text" };
import outline from "../../docs/outline.md" with { type: "text" };
import recipes from "../../docs/recipes.md" with { type: "text" };
import reference from "../../docs/reference.md" with { type: "text" };
import sql from "../../docs/sql.md" with { type: "text" };
import usage from "../../docs/usage.md" with { type: "text" };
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

const PAGES = { readme, guess, input, outline, recipes, reference, sql, usage };

for (const [page, text] of Object.entries(PAGES)) {
  const examples = examplesOf(text);
  const cwd = projectPath(page === "readme" ? "" : "docs/examples");

  Deno.test(`${page} has examples to run`, () => assert(examples.length > 0));

  for (const { command, output } of examples) {
    const [program, ...args] = toWords(command);
    const isOurs = program === "animals";
    const needsShell = !isOurs || args.includes("|");

    processTest(`${page}: ${command.replace(/\s+/g, " ")}`, async () => {
      const { stdout, stderr } = needsShell
        ? await runScript(command, cwd)
        : await run(commandLine(...args), { cwd });

      assertEquals(comparable(stderr + stdout), comparable(output));
    }, { linux: needsShell, programs: isOurs ? [] : [program] });
  }
}
