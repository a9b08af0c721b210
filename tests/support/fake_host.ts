import type { Host, InputFile, OutputStream, Waits } from "../../lib/host.ts";
import type { BufferSizes } from "../../lib/json/limits.ts";

export type Content = string | Uint8Array;

/** The world around one run of the command. */
export interface Scene {
  files?: Record<string, Content>;
  /** Each element arrives in a read of its own. */
  stdin?: Iterable<Content> | AsyncIterable<Content>;
  terminals?: ("stdin" | "stdout" | "stderr")[];
  /** The width of the terminal. */
  columns?: number;
  noColor?: boolean;
  os?: string;
  bufferSizes?: BufferSizes;
  waits?: Waits;
  /** Called before each write to standard output, which it may make fail. */
  onWrite?(text: string): void;
}

/** For the tests of slow pipes. */
export const SHORT_WAITS: Waits = { head: 10, sample: 30 };

/** A silence that is longer than those. */
export function pause() {
  return new Promise((resolve) => setTimeout(resolve, 2 * SHORT_WAITS.sample));
}

export function toBytes(content: Content): Uint8Array {
  return typeof content === "string"
    ? new TextEncoder().encode(content)
    : content;
}

export class FakeOutput implements OutputStream {
  text = "";
  readonly #decoder = new TextDecoder("utf-8", { fatal: true });

  constructor(
    readonly isTerminal = () => false,
    readonly onWrite: (text: string) => void = () => {},
  ) {}

  writeSync(bytes: Uint8Array) {
    const text = this.#decoder.decode(bytes, { stream: true });
    this.onWrite(text);
    this.text += text;
    return bytes.length;
  }
}

export function fakeHost(scene: Scene) {
  const { files = {}, stdin = [], terminals = [], noColor = false } = scene;
  return {
    stdin: {
      ...fakePipe(stdin),
      isTerminal: () => terminals.includes("stdin"),
    },
    stdout: new FakeOutput(() => terminals.includes("stdout"), scene.onWrite),
    stderr: new FakeOutput(() => terminals.includes("stderr")),
    noColor,
    build: { os: scene.os ?? "linux" },
    consoleSize: () => ({ columns: scene.columns ?? 80 }),
    bufferSizes: scene.bufferSizes,
    waits: scene.waits,
    statSync(path: string) {
      const isDirectory = path.endsWith("/");
      if (!isDirectory && !Object.hasOwn(files, path)) {
        throw new Deno.errors.NotFound(
          `No such file or directory (os error 2): stat '${path}'`,
        );
      }
      const size = toBytes(files[path] ?? "").length;
      return { isFile: !isDirectory, isDirectory, size };
    },
    openSync: (path: string) =>
      fakeFile(toBytes(files[path]), scene.bufferSizes?.read),
  } satisfies Host;
}

function fakeFile(content: Uint8Array, mostPerRead = Infinity): InputFile {
  function readSync(buffer: Uint8Array) {
    const part = content.subarray(0, Math.min(buffer.length, mostPerRead));
    content = content.subarray(part.length);
    buffer.set(part);
    return part.length || null;
  }
  const read = (buffer: Uint8Array) => Promise.resolve(readSync(buffer));
  return { read, readSync, close() {} };
}

function fakePipe(contents: NonNullable<Scene["stdin"]>) {
  const iterator = (async function* () {
    yield* contents;
  })();
  let current = fakeFile(new Uint8Array());

  async function read(buffer: Uint8Array): Promise<number | null> {
    const length = current.readSync(buffer);
    if (length !== null) return length;
    const next = await iterator.next();
    if (next.done) return null;
    current = fakeFile(toBytes(next.value));
    return read(buffer);
  }
  return { read };
}
