import type { Reporter } from "./cli/reporter.ts";
import type { Settings } from "./cli/settings.ts";
import type { Host } from "./host.ts";
import type { Chunks } from "./input/bytes.ts";
import { Reader } from "./records/reader.ts";

/** A reader for each file, or else one for the built-in records. */
export async function openReaders(
  builtIn: object[],
  { files, encoding, limits, sizes }: Settings,
  host: Host,
  reporter: Reporter,
): Promise<Reader[]> {
  if (files.length === 0) {
    if (!host.stdin.isTerminal()) {
      reporter.hint("using the built-in data; add - to read standard input");
    }
    return [new Reader(asJson(builtIn), "<built-in>", false, limits, sizes)];
  }

  // Loading these only now keeps the start quick for the built-in data.
  const { openInput } = await import("./input/open_file.ts");
  const { toUtf8 } = await import("./input/to_utf8.ts");
  const inputs = files.map((path) => openInput(path, host));
  // One pipe makes the total unknown.
  const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  let bytes = 0;

  async function* counted(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      reporter.showProgress(bytes += chunk.length, total || undefined);
      yield chunk;
    }
  }

  return inputs.map(({ read, label, size }) => {
    const chunks = toUtf8(counted(read()), label, encoding);
    return new Reader(chunks, label, size === undefined, limits, sizes);
  });
}

async function* asJson(records: object[]): Chunks {
  yield new TextEncoder().encode(JSON.stringify(records));
}
