import { type Host, type InputFile, type InputStream, STDIN } from "../host.ts";
import { type Advice, reasonOf, UserError } from "../user_error.ts";
import type { Chunks } from "./bytes.ts";

/** A file, or a pipe such as standard input. */
export interface ByteSource {
  /** What messages call it. */
  label: string;
  /** In bytes; a pipe has none. */
  size?: number;
  read(): Chunks;
}

const CHUNK_BYTES = 1 << 16;

/**
 * Checks a path at once, but opens it only when it is read.
 *
 * @param advice What to try if there is no such file.
 */
export function openFile(path: string, host: Host, advice: Advice): ByteSource {
  const label = path === STDIN ? "<stdin>" : path;

  function unreadable(error: unknown): UserError {
    // Deno refuses paths such as /proc/… and /dev/fd/3, and advises --allow-all,
    // which a binary cannot be given.
    if (error instanceof Deno.errors.NotCapable) {
      return new UserError(`${label}: cannot be opened by name`, {
        remedy: "animals - < FILE, or a local copy",
      });
    }
    const isMissing = error instanceof Deno.errors.NotFound;
    return new UserError(
      `${label}: ${reasonOf(error)}`,
      isMissing ? advice : {},
    );
  }

  async function* read(size?: number): Chunks {
    let file: InputFile | undefined;
    try {
      if (path !== STDIN) file = host.openSync(path);
      if (file === undefined || size === undefined) {
        return yield* chunksOf(file ?? host.stdin, Infinity);
      }
      // A file is read only up to the size that it had at the start, or else
      // `animals log >> log` would never end. A file of the size 0 may be a
      // virtual one that has content all the same, so it is read to its end.
      const limit = size || host.statSync(path).size || Infinity;
      yield* chunksOf(blocking(file), limit);
    } catch (error) {
      throw unreadable(error);
    } finally {
      file?.close();
    }
  }

  if (path === STDIN) return { label, read };
  try {
    const { isFile, isDirectory, size } = host.statSync(path);
    if (isDirectory) throw new Error("is a directory");
    return isFile ? { label, size, read: () => read(size) } : { label, read };
  } catch (error) {
    throw unreadable(error);
  }
}

async function* chunksOf(stream: InputStream, limit: number): Chunks {
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, limit));
  while (limit > 0) {
    const length = await stream.read(buffer.subarray(0, limit));
    if (length === null) return;
    limit -= length;
    yield buffer.subarray(0, length);
  }
}

/**
 * Reads a file with `readSync`. A file never keeps a reader waiting as a pipe
 * does, and `read` would make a run on a large log a third slower.
 */
function blocking(file: InputFile): InputStream {
  return { read: (buffer) => Promise.resolve(file.readSync(buffer)) };
}
