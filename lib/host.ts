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
  statSync(
    path: string,
  ): Pick<Deno.FileInfo, "isFile" | "isDirectory" | "size">;
  openSync(path: string): InputFile;
  /** Only tests have this, to reach with small inputs what large ones do. */
  bufferSizes?: BufferSizes;
  /** Only tests have this too, so as not to wait for real seconds. */
  waits?: Waits;
}

/** How many milliseconds a slow pipe is given before results are due. */
export interface Waits {
  /** To fill the head. */
  head: number;
  /** To fill a sample, once it has given two whole values. */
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
  hint(message: string): void;
  warn(warning: Warning): void;
}

/** What happened, and what to try. */
export interface Warning extends Advice {
  message: string;
}
