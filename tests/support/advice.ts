// Runs a command, and then again as its first warning or its error advises.
import { assertEquals } from "./assert.ts";
import { animals, toArgs } from "./command.ts";
import type { Scene } from "./fake_host.ts";

/**
 * Advice that starts with a flag is all flags, and can be followed as it is.
 */
export const ADVISED_FLAGS = /^try ('?-.*?)(?: +#.*)?$/gm;

const FIRST_MESSAGE = new RegExp(
  `^animals: (?!reading as|rows:)(?:warning: )?(.*)\\n(?:${ADVISED_FLAGS.source})?`,
  "m",
);

/** Makes a guess see only the first 200 bytes. */
export const SMALL_SAMPLE = {
  bufferSizes: { head: 50, sample: 200, read: 10, wrapperValue: 30 },
};

export async function follow(
  input: string | object,
  args: string[],
  scene: Scene = {},
) {
  const text = typeof input === "string" ? input : JSON.stringify(input);
  const run = (flags: string[]) =>
    animals(["in.json", ...flags], { ...scene, files: { "in.json": text } });

  const first = await run(args);
  const [, message, advice] = FIRST_MESSAGE.exec(first.stderr) ?? [];
  if (advice === undefined) return { message, before: first.stdout };

  const advised = toArgs(advice);
  const { code, stdout, stderr } = await run(withAdvised(args, advised));
  assertEquals(code, 0, stderr);
  return { message, advised, before: first.stdout, after: stdout };
}

/** Advised flags take the place of those of the same name, and `--each` of the tree flags. */
export function withAdvised(args: string[], advised: string[]) {
  const names = advised.map(nameOf);
  if (names.includes("--each")) {
    names.push("--root", "--children", "--any-level", "--rows");
  }
  return [...args.filter((flag) => !names.includes(nameOf(flag))), ...advised];
}

function nameOf(flag: string) {
  return flag.split("=")[0];
}
