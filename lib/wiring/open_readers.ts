import { isAboutBuiltInData } from "../cli/flag_values.ts";
import { flagMistakenForFile, type ParsedArgs } from "../cli/parse_args.ts";
import type { Reporter } from "../cli/reporter.ts";
import type { Settings } from "../cli/settings.ts";
import type { Host, Waits, Warning } from "../host.ts";
import type { Chunks } from "../input/bytes.ts";
import { Reader } from "../records/reader.ts";

const WAITS: Waits = { head: 300, sample: 1000 };

const NO_FILE_NAMED: Warning = {
  message: "using the built-in data, as no file is named",
  remedy: "adding - to read standard input",
};

/** A reader for each file, over its text as UTF-8. */
export async function openFiles(
  args: ParsedArgs,
  { files, encoding, limits, linePrefilter, intent, records: { sizes } }:
    Settings,
  host: Host,
  reporter: Reporter,
): Promise<Reader[]> {
  const { isLines } = intent.input;
  // Loading these only now keeps the start quick for the built-in data.
  const { openFile } = await import("../input/open_file.ts");
  const { toUtf8 } = await import("../input/to_utf8.ts");
  const log = isLines ? await import("../input/log_lines.ts") : undefined;
  const sources = files.map((path) => {
    const flag = flagMistakenForFile(args, path);
    return openFile(path, host, flag ? { flags: [flag] } : {});
  });
  // A pipe has no size, which makes the total NaN, and so hides the percentage.
  const total = sources.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  let bytes = 0;

  async function* withProgress(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      reporter.showProgress(bytes, total || undefined);
      yield chunk;
    }
  }

  return sources.map(({ read, label, size }) => {
    let chunks = toUtf8(withProgress(read()), label, encoding, isLines);
    if (log) chunks = log.allowingCutEnd(chunks);
    const skipper = log && linePrefilter && new log.LineSkipper(linePrefilter);
    if (skipper) {
      // Lines that cannot match are passed over, but not in the first MiB, and
      // not before a first record has shown that the input is a log at all.
      chunks = skipper.apply(
        chunks,
        (bytes) => bytes >= sizes.head && reader.sampler.hasSeenValue,
      );
    }
    const waits = size === undefined ? host.waits ?? WAITS : undefined;
    const source = { label, chunks, waits, isLines, skipper };
    const reader: Reader = new Reader(source, limits, sizes);
    return reader;
  });
}

/** A reader over the built-in records, which are read as JSON like any file. */
export function openBuiltIn(
  builtIn: object[],
  { flags }: ParsedArgs,
  { limits, intent, records: { sizes } }: Settings,
  host: Host,
  reporter: Reporter,
): Reader {
  if (!host.stdin.isTerminal()) {
    if (isAboutBuiltInData(flags)) reporter.hint(NO_FILE_NAMED);
    else reporter.warn(NO_FILE_NAMED);
  }
  async function* asJson(): Chunks {
    yield new TextEncoder().encode(JSON.stringify(builtIn));
  }
  const { isLines } = intent.input;
  const source = { label: "<built-in>", chunks: asJson(), isLines };
  return new Reader(source, limits, sizes);
}
