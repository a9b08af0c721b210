import { main } from "../../main.ts";
import { assertEquals } from "../support/assert.ts";
import { animals, lines } from "../support/command.ts";
import { fakeHost } from "../support/fake_host.ts";

const ARGS = ["f", "--each=.", "--format=table"];
const ROW = {
  id: 1234567890123,
  text: "a text that is rather long",
  tag: "new",
};
const FILES = { f: JSON.stringify([ROW]) };
const WHOLE_ROW = "1234567890123  a text that is rather long  new";

Deno.test("in a terminal, cuts the widest text until the table fits", async () => {
  const { stdout } = await animals(ARGS, {
    files: FILES,
    terminals: ["stdout"],
    columns: 32,
  });

  assertEquals(
    stdout,
    lines(
      "           id  text          tag",
      "─────────────  ────────────  ───",
      "1234567890123  a text that…  new",
    ),
  );
});

Deno.test("cuts the end of each line if the columns are too many to fit", async () => {
  const { stdout } = await animals(ARGS, {
    files: FILES,
    terminals: ["stdout"],
    columns: 20,
  });

  assertEquals(stdout.split("\n")[2], "1234567890123  a te…");
});

Deno.test("cuts nothing in a pipe", async () => {
  const { stdout } = await animals(ARGS, { files: FILES, columns: 20 });

  assertEquals(stdout.split("\n")[2], WHOLE_ROW);
});

Deno.test("cuts nothing if the size of the window cannot be had", async () => {
  const host = fakeHost({ files: FILES, terminals: ["stdout"] });
  host.consoleSize = () => {
    throw new Error("The handle is invalid. (os error 6)");
  };

  await main(ARGS, host);

  assertEquals(host.stdout.text.split("\n")[2], WHOLE_ROW);
});
