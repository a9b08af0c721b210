import type { Host, Messages, Warning } from "../host.ts";
import { DIVIDE_WITH_EACH, DIVIDE_WITH_ROOT } from "../json/limits.ts";
import { type Palette, paletteFor } from "../output/colors.ts";
import { writeAll } from "../output/writer.ts";
import { escapeControls, shellWord, windowsWord } from "../text/escape.ts";
import {
  type Choice,
  type ErrorAdvice,
  reasonOf,
  UserError,
} from "../user_error.ts";
import { printsOnlyAtEnd, usesColor } from "./output_flags.ts";
import type { Flags } from "./parse_args.ts";
import { ProgressLine } from "./progress_line.ts";

export const EXIT = { success: 0, nothingKept: 1, failure: 2 };

type MessageKind = "remark" | "hint" | "warning" | "error";

const WHERE = "--where=";
const OUT_OF_MEMORY = /allocation failed|failed to allocate|out of memory/i;

/** Writes all that goes to standard error, and turns errors into exit codes. */
export class Reporter implements Messages {
  readonly isTerminal: boolean;
  readonly #host: Host;
  #progress?: ProgressLine;
  #palette: Palette = paletteFor(false);
  #isStrict = false;
  #hasEach = false;
  #warningCount = 0;

  /** @param flags Those that are known before the arguments have been parsed. */
  constructor(host: Host, flags: Flags = new Map()) {
    this.isTerminal = host.stderr.isTerminal();
    this.#host = host;
    this.configure(flags);
  }

  /** Applies the flags that are about messages, once they have been parsed. */
  configure(flags: Flags): void {
    const host = this.#host;
    const isOutputTerminal = host.stdout.isTerminal();
    // On Windows, Deno turns on escape codes only through standard output.
    const showsCodes = this.isTerminal &&
      (isOutputTerminal || host.build.os !== "windows");
    // On one terminal, progress and results would overwrite each other.
    const showsProgress = this.isTerminal &&
      (!isOutputTerminal || printsOnlyAtEnd(flags));
    this.#palette = paletteFor(usesColor(flags, host, showsCodes));
    this.#progress = showsProgress
      ? new ProgressLine((text) => this.#write(text))
      : undefined;
    this.#isStrict = flags.has("strict");
    this.#hasEach = flags.has("each");
  }

  showProgress(bytes: number, total?: number): void {
    this.#progress?.update(bytes, total);
  }

  clearProgress(): void {
    this.#progress?.clear();
  }

  hint({ message, ...advice }: Warning): void {
    if (this.isTerminal) this.#say("hint", message, advice);
  }

  remark(text: string): void {
    this.#say("remark", text);
  }

  tellGuess(flags: readonly string[]): void {
    this.remark(`reading as ${this.#quote(flags)}`);
  }

  warn({ message, ...advice }: Warning): void {
    this.#warningCount++;
    this.#say("warning", message, advice);
  }

  /** Returns the exit code of a run that had no error, unless `--strict` fails it. */
  finish(code: number): number {
    const count = this.#warningCount;
    if (!this.#isStrict || count === 0) return code;
    const warnings = count === 1 ? "1 warning" : `${count} warnings`;
    this.#say("error", `--strict fails the run, as it gave ${warnings}`);
    return EXIT.failure;
  }

  /** Tells what went wrong, and returns the exit code for it. */
  fail(error: unknown): number {
    // A reader such as `head` has closed the pipe, having seen enough.
    if (error instanceof Deno.errors.BrokenPipe) {
      return this.finish(EXIT.success);
    }
    const { message, advice } = toUserError(error);
    // The reader advises `--root` for a large record, which `--each` refuses.
    const remedy = this.#hasEach
      ? advice.remedy?.replace(DIVIDE_WITH_ROOT, DIVIDE_WITH_EACH)
      : advice.remedy;
    this.#say("error", message, { ...advice, remedy });
    return EXIT.failure;
  }

  #write(text: string): void {
    try {
      writeAll(this.#host.stderr, text);
    } catch {
      // If standard error fails, there is nowhere to report that. The exit code
      // still shows how the command went.
    }
  }

  #quote(flags: readonly string[]): string {
    const quote = this.#host.build.os === "windows" ? windowsWord : shellWord;
    // A condition is quoted as the manual writes it: `--where='ms>9'`.
    const quoteFlag = (flag: string) =>
      flag.startsWith(WHERE)
        ? WHERE + quote(flag.slice(WHERE.length))
        : quote(flag);
    return flags.map(quoteFlag).join(" ");
  }

  /** The note is written as a comment, so that the whole line can be pasted. */
  #describe({ flags, note }: Choice): string {
    return this.#quote(flags) + (note ? `  # ${note}` : "");
  }

  #say(
    kind: MessageKind,
    message: string,
    { flags = [], remedy, choices = [], details = [] }: ErrorAdvice = {},
  ): void {
    this.clearProgress();
    const toTry = flags.length > 0 ? this.#quote(flags) : remedy;
    const advice = [toTry, ...choices.map((each) => this.#describe(each))]
      .filter(Boolean).map((text) => `try ${text}`);
    const headline = this.#headline(kind, escapeControls(message));
    const others = [...details, ...advice].map(escapeControls);
    for (const line of [headline, ...others]) this.#write(`${line}\n`);
  }

  #headline(kind: MessageKind, text: string): string {
    const { remark, warning, error, reset } = this.#palette;
    switch (kind) {
      case "remark":
        return `${remark}animals: ${text}${reset}`;
      case "hint":
        return `animals: ${text}`;
      case "warning":
        return `animals: ${warning}warning:${reset} ${text}`;
      case "error":
        return `animals: ${error}${text}${reset}`;
    }
  }
}

/** Explains the errors with which V8 says that it has reached a limit. */
function toUserError(error: unknown): UserError {
  if (error instanceof UserError) return error;
  const reason = reasonOf(error);
  if (OUT_OF_MEMORY.test(reason)) {
    return new UserError("memory ran out", { remedy: DIVIDE_WITH_ROOT });
  }
  // The stack overflows only with a raised --max-depth, on a tree that deep.
  return error instanceof RangeError && reason.includes("call stack")
    ? new UserError("the tree is too deep to process")
    : new UserError(`internal error: ${reason}`);
}
