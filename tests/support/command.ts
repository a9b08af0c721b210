// The whole command, run in this process with no permissions.
import { main } from "../../main.ts";
import { assertEquals } from "./assert.ts";
import { type Content, fakeHost, type Scene } from "./fake_host.ts";

export async function animals(args: string[], scene: Scene = {}) {
  const host = fakeHost(scene);
  const code = await main(args, host);
  return { code, stdout: host.stdout.text, stderr: host.stderr.text };
}

/** Runs on one file, named `in.json`. Anything but text or bytes is JSON. */
export function animalsOn(input: Content | object, ...args: string[]) {
  const isContent = typeof input === "string" || input instanceof Uint8Array;
  const content = isContent ? input : JSON.stringify(input);
  return animals(["in.json", ...args], { files: { "in.json": content } });
}

/** The output of a run that must succeed without a word. */
export async function outputOf(input: Content | object, ...args: string[]) {
  const { code, stdout, stderr } = await animalsOn(input, ...args);
  assertEquals({ code, stderr }, { code: 0, stderr: "" });
  return stdout;
}

/** The same, as one line of JSON. */
export async function jsonOf(input: Content | object, ...args: string[]) {
  return (await outputOf(input, "--json", "--compact", ...args)).trimEnd();
}

/** The error and the advice of a run that must fail and print nothing. */
export async function errorOf(input: Content | object, ...args: string[]) {
  const { code, stdout, stderr } = await animalsOn(input, ...args);
  assertEquals({ code, stdout }, { code: 2, stdout: "" });
  const [message, ...rest] = stderr.split("\n");
  return [message, ...rest.filter((line) => line.startsWith("try "))].join(
    "\n",
  );
}

/** The warnings of a run that must succeed, each with its line of advice. */
export async function warningsOf(input: Content | object, ...args: string[]) {
  const { code, stderr } = await animalsOn(input, ...args);
  assertEquals(code, 0, stderr);
  return stderr.match(/(?<=^animals: warning: ).*(?:\ntry .*)?/gm)?.slice() ??
    [];
}

/** The rows that a run prints as CSV, without the header. */
export async function csvRowsOf(input: Content | object, ...args: string[]) {
  const { code, stdout, stderr } = await animalsOn(
    input,
    ...args,
    "--format=csv",
  );
  assertEquals(code, 0, stderr);
  return stdout.split("\r\n").slice(1, -1);
}

/** What a run with `--total` prints. */
export async function totalOf(input: Content | object, ...args: string[]) {
  return JSON.parse((await animalsOn(input, ...args, "--total")).stdout);
}

/** The flags of a run's "reading as" line, less the two that usually end it. */
export function guessIn({ stderr }: { stderr: string }) {
  return /^animals: reading as (.*?)(?: --any-level)?(?: --keep-shape)?\n/.exec(
    stderr,
  )?.[1];
}

/** Flags as a message quotes them, as the shell would pass them on. */
export function toArgs(text: string) {
  return text.match(/(?:'[^']*'|[^\s'])+/g)!.map((word) =>
    word.replaceAll("'", "")
  );
}

export function lines(...texts: string[]) {
  return texts.map((text) => `${text}\n`).join("");
}
