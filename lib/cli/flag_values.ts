// Checks the values of flags, and turns them into what they stand for.
import { STDIN } from "../host.ts";
import type { Intent } from "../intent.ts";
import { CEILINGS, DEFAULT_LIMITS, type Limits } from "../json/limits.ts";
import { type Condition, parseCondition } from "../match/condition.ts";
import { ANY_VALUE, fieldAt } from "../match/field.ts";
import type { Criteria } from "../match/node_matcher.ts";
import { createPattern, type TextPattern } from "../match/pattern.ts";
import { ANY_DEPTH, FieldPaths, isAtAnyDepth } from "../tree/field_paths.ts";
import { foldKey, parsePath, splitPaths } from "../tree/path.ts";
import { TreeSchema } from "../tree/schema.ts";
import { reasonOf, UserError } from "../user_error.ts";
import { type OptionName, OPTIONS } from "./options.ts";
import type { Flags } from "./parse_args.ts";

const STDIN_PATHS = ["/dev/stdin", "/dev/fd/0"];
const FORMAT_FLAGS = ["format", "json", "raw", "compact", "ascii", "color"];

export function checkCombination(flags: Flags): void {
  const given: string[] = [...flags.keys()];
  for (const [name, { needs, conflicts }] of OPTIONS) {
    if (!flags.has(name)) continue;
    if (needs && !needs.some((other) => given.includes(other))) {
      throw new UserError(`--${name} needs --${needs.join(" or --")}`);
    }
    // With `--each`, `--pick` names the columns that a query can read.
    const allowed = name === "pick" && flags.has("each") ? "sql" : undefined;
    const rival = conflicts?.find((other) =>
      given.includes(other) && other !== allowed
    );
    if (rival) throw new UserError(`--${name} cannot be used with --${rival}`);
  }
}

/**
 * Whether a command has only `--filter` or `--count`, and perhaps flags for the
 * format. With no file, such a command is likely meant for the built-in data. Any
 * other, as in `cat films.json | animals --total`, has likely lost its `-`.
 */
export function isAboutBuiltInData(flags: Flags): boolean {
  const others = [...flags.keys()].filter((name) =>
    !FORMAT_FLAGS.includes(name)
  );
  return others.length > 0 &&
    others.every((name) => name === "filter" || name === "count");
}

export function toFiles(paths: string[]): string[] {
  const files = paths.map((path) => STDIN_PATHS.includes(path) ? STDIN : path);
  if (files.indexOf(STDIN) !== files.lastIndexOf(STDIN)) {
    throw new UserError("standard input can be read only once");
  }
  return files;
}

export function toSchema(flags: Flags): TreeSchema {
  const schema = TreeSchema.fromFlags(
    flags.has("each") ? [] : flags.get("children"),
    flags.get("name")?.[0],
  );
  const childPaths = schema.chains.flat();
  if (childPaths.includes("")) {
    throw new UserError("--children has an empty key");
  }
  if (schema.conflict !== undefined) {
    throw new UserError(
      `"${schema.conflict}" cannot be both --name and in --children`,
    );
  }

  const into = flags.get("count-into")?.[0];
  const usedKeys = [...childPaths, ...schema.namePaths].map(foldKey)
    .flatMap((path) => [path, parsePath(path)[0]]);
  if (into !== undefined && usedKeys.includes(foldKey(into))) {
    throw new UserError(
      `--count-into would overwrite "${into}", which holds names or children`,
    );
  }
  return schema;
}

/** Returns `undefined` if nothing is to be filtered. */
export function toCriteria(flags: Flags): Criteria | undefined {
  if (!flags.has("filter") && !flags.has("where")) return undefined;
  const path = flags.get("field")?.[0];
  return {
    pattern: toPattern(flags),
    field: path === undefined ? undefined : fieldAt(path),
    conditions: (flags.get("where") ?? []).map((text) =>
      toCondition(text, flags)
    ),
  };
}

function toCondition(text: string, flags: Flags): Condition {
  try {
    return parseCondition(text, flags.has("ignore-case"));
  } catch (error) {
    throw new UserError(`--where="${text}": ${reasonOf(error)}`);
  }
}

function toPattern(flags: Flags): TextPattern | undefined {
  const texts = flags.get("filter");
  try {
    return texts && createPattern(texts, {
      ignoreCase: flags.has("ignore-case"),
      regex: flags.has("regex"),
      exact: flags.has("exact"),
    });
  } catch (error) {
    throw new UserError(`--filter: ${reasonOf(error)}`);
  }
}

/** The paths of a flag that takes `PATH,…` and may be repeated, each once. */
export function toPaths(flags: Flags, name: OptionName): string[] {
  const paths = (flags.get(name) ?? []).flatMap(splitPaths);
  if (paths.includes("")) throw new UserError(`--${name} has an empty path`);
  return [...new Set(paths)];
}

/** The paths of `--pick` or `--omit`, if the flag is given. */
export function toFieldPaths(
  flags: Flags,
  name: OptionName,
): FieldPaths | undefined {
  const paths = toPaths(flags, name);
  checkAnyDepth(`--${name}`, paths);
  // `--omit` is used for secrets, so it removes `Token` along with `token`.
  const takesEverySpelling = name === "omit";
  return paths.length > 0
    ? new FieldPaths(paths, takesEverySpelling)
    : undefined;
}

/**
 * Refuses `--rows` if the output has no rows. It also refuses a column such as
 * `**.id` beside another column or `--rows`, since it gives a row for each value
 * and not for each node.
 */
export function checkRows({ output, namedFields }: Intent): void {
  const { hasRows, rows, printer, anyDepthColumn } = output;
  if (rows && !hasRows) {
    throw new UserError(
      "--rows needs --total, --count-by, -r, or --pick in csv or table",
    );
  }
  const flag = printer === "columns" ? "--pick" : "--count-by";
  const paths = hasRows ? namedFields.printed.map(({ path }) => path) : [];
  checkAnyDepth(flag, paths);
  if (anyDepthColumn !== undefined && (paths.length > 1 || rows)) {
    throw new UserError(
      `${flag}=${anyDepthColumn} gives a row for each value, so it cannot be used with ${
        rows ? "--rows" : "another column"
      }`,
      { remedy: "the full path of the field" },
    );
  }
}

function checkAnyDepth(flag: string, paths: string[]): void {
  const wrong = paths.find((path) => {
    const steps = parsePath(path).slice(isAtAnyDepth(path) ? 1 : 0);
    return steps.includes(ANY_VALUE.path) || path === ANY_DEPTH;
  });
  if (wrong) {
    throw new UserError(
      `${flag} takes ** only at the start, as in **.KEY, and not in "${wrong}"`,
    );
  }
}

export function toEncoding(flags: Flags): string | undefined {
  const label = flags.get("encoding")?.[0];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    throw new UserError(
      `--encoding takes a label such as windows-1252, not "${label}"`,
    );
  }
}

export function toLimits(flags: Flags): Limits {
  const depth = toNumber(flags, "max-depth") ?? DEFAULT_LIMITS.maxDepth;
  const size = toNumber(flags, "max-record-size") ??
    DEFAULT_LIMITS.maxRecordSize;
  return {
    maxDepth: Math.min(depth, CEILINGS.maxDepth),
    maxRecordSize: Math.min(size, CEILINGS.maxRecordSize),
  };
}

export function toNumber(flags: Flags, name: OptionName): number | undefined {
  const text = flags.get(name)?.[0];
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UserError(`--${name} takes a whole number from 1, not "${text}"`);
}
