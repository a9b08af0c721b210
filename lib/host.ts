import type { BufferSizes } from "./json/limits.ts";
import type { Advice } from "./user_error.ts";

/** The path that stands for standard input. */
export const STDIN = "-";

/** The part of `Deno` that the command uses. Tests pass a stand-in. */
export interface Host {
  stdin: InputStream & { isTerminal(): boolean };
  stdout: OutputStream;
  stderr: OutputStream;
  noColor: boolean;
  build: { os: string };
  /** Throws unless some stream is a terminal, and may throw even then. */
  consoleSize(): { columns: number };
  statSync(
    path: string,
  ): Pick<Deno.FileInfo, "isFile" | "isDirectory" | "size">;
  openSync(path: string): InputFile;
  /**
   * Tests set small buffers here, so that a small input behaves like a large
   * one.
   */
  bufferSizes?: BufferSizes;
  /**
   * Tests set short waits here, so that they need not wait for real seconds.
   */
  waits?: Waits;
}

/** How many milliseconds to wait for a slow pipe before printing results. */
export interface Waits {
  /** For its first MiB, in which an error is to print nothing. */
  head: number;
  /** For the sample of the guess, once the pipe has given two whole values. */
  sample: number;
}

export interface InputStream {
  read(buffer: Uint8Array): Promise<number | null>;
}

export interface InputFile extends InputStream {
  readSync(buffer: Uint8Array): number | null;
  close(): void;
}

export interface OutputStream {
  writeSync(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

/** Where the stages of the command send what is meant for standard error. */
export interface Messages {
  /** Whether a person is reading, and so whether hints are shown. */
  isTerminal: boolean;
  /** A remark for a person, which a script would not want. */
  hint(hint: Warning): void;
  /** A fact about the result that is no warning. It is shown dim. */
  remark(text: string): void;
  warn(warning: Warning): void;
}

/** What happened, and what to try. */
export interface Warning extends Advice {
  message: string;
}
