import type { Host } from "../host.ts";
import type { PrinterName } from "../intent.ts";
import type { Format, Style } from "../output/printer.ts";
import { UserError } from "../user_error.ts";
import type { OptionName } from "./options.ts";
import type { Flags } from "./parse_args.ts";

const LITERALS: Format[] = ["js", "json", "ndjson"];
const COLORED: Format[] = ["js", "json", "tree"];
/** The flags that apply only to js, json and ndjson. */
const FOR_LITERALS: OptionName[] = ["compact", "ascii", "count-into", "omit"];
/** The flags whose result can be a table. */
const TABULATING: OptionName[] = [
  "pick",
  "count-by",
  "total",
  "sql",
  "outline",
  "each",
];
const PRINTED_AT_END: OptionName[] = [
  "total",
  "count-by",
  "outline",
  "sql",
  "quiet",
];

export function toPrinter(flags: Flags, format: Format): PrinterName {
  if (flags.has("quiet")) return "none";
  if (flags.has("outline")) return "outline";
  if (flags.has("sql")) return "query";
  if (flags.has("total")) return "total";
  if (flags.has("count-by")) return "count by";
  if (format === "raw") return "columns";
  if (flags.has("each")) return toItemPrinter(flags, format);
  if (flags.has("pick") && !LITERALS.includes(format)) return "columns";
  if (format === "tree" || format === "csv") return format;
  return flags.has("keep-shape") ? "document" : "list";
}

function toItemPrinter(flags: Flags, format: Format): PrinterName {
  if (format === "js" || format === "json") return "document";
  if (flags.has("pick")) return "columns";
  return format === "ndjson" ? "list" : "fields";
}

function impliedFormat(flags: Flags): Format {
  if (flags.has("raw")) return "raw";
  if (flags.has("json")) return "json";
  if (flags.has("count-by") || flags.has("outline")) return "table";
  return flags.has("keep-shape") || flags.has("each") ? "json" : "js";
}

/** The flag that has chosen raw or table, when `--format` was not typed. */
function flagImplying(format: Format, flags: Flags): string {
  if (format === "raw") return "-r";
  return `the table of --${
    flags.has("outline") ? "outline" : "count-by"
  }; add --json`;
}

/** How the output is to look. Throws if a flag cannot apply to the format. */
export function toStyle(flags: Flags, host: Host): Style {
  const [format] = (flags.get("format") ?? [impliedFormat(flags)]) as Format[];

  function refuse(isGiven: boolean, flag: string, suitsFormat: boolean): void {
    if (!isGiven || suitsFormat) return;
    const rival = flags.has("format")
      ? `--format=${format}`
      : flagImplying(format, flags);
    throw new UserError(`${flag} cannot be used with ${rival}`);
  }

  refuse(flags.has("json"), "--json", format === "json");
  refuse(flags.has("raw"), "-r", format === "raw");
  for (const name of FOR_LITERALS) {
    const omitsColumns = name === "omit" &&
      toPrinter(flags, format) === "fields";
    refuse(
      flags.has(name),
      `--${name}`,
      LITERALS.includes(format) || omitsColumns,
    );
  }
  for (const name of TABULATING) {
    refuse(flags.has(name), `--${name}`, format !== "tree");
  }
  if (format === "table" && !TABULATING.some((name) => flags.has(name))) {
    throw new UserError(`--format=table needs --${TABULATING.join(" or --")}`);
  }

  const isTerminal = host.stdout.isTerminal();
  return {
    format,
    compact: flags.has("compact") || format === "ndjson",
    ascii: flags.has("ascii"),
    color: COLORED.includes(format) && usesColor(flags, host, isTerminal),
    isTerminal,
    maxWidth: isTerminal && format === "table"
      ? widthOfWindow(host)
      : undefined,
  };
}

/** In an older Git Bash, the output is a terminal whose size cannot be had. */
function widthOfWindow(host: Host): number | undefined {
  try {
    return host.consoleSize().columns || undefined;
  } catch {
    return undefined;
  }
}

/** Whether `--color`, or else the environment, wants color on a stream. */
export function usesColor(
  flags: Flags,
  { noColor }: Host,
  isTerminal: boolean,
): boolean {
  const [when] = flags.get("color") ?? ["auto"];
  return when === "auto" ? isTerminal && !noColor : when === "always";
}

/** Whether nothing goes to standard output until all of the input has been read. */
export function printsOnlyAtEnd(flags: Flags): boolean {
  const format = flags.get("format")?.[0];
  const findsColumns = format === "csv" && flags.has("each") &&
    !flags.has("pick");
  return format === "table" || findsColumns ||
    PRINTED_AT_END.some((name) => flags.has(name));
}
