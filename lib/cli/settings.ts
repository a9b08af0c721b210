import type { CountMode, CountOptions } from "../count.ts";
import type { NameUse } from "../diagnostics/schema_check.ts";
import type { FilterOptions } from "../filter.ts";
import { type Host, STDIN } from "../host.ts";
import {
  BUFFER_SIZES,
  type BufferSizes,
  capLimits,
  DEFAULT_LIMITS,
  type Limits,
} from "../json/limits.ts";
import { createMatcher, type Matcher } from "../match/pattern.ts";
import type { Style } from "../output/printer.ts";
import { EACH, foldKey, parsePath, splitPaths } from "../tree/path.ts";
import { TreeSchema } from "../tree/schema.ts";
import { reasonOf, UserError } from "../user_error.ts";
import { type OptionName, OPTIONS } from "./options.ts";
import { parseArgs, type ParsedArgs } from "./parse_args.ts";
import { toStyle } from "./style.ts";

/** What a command line asks for, checked. */
export interface Settings {
  files: string[];
  encoding?: string;
  limits: Limits;
  sizes: BufferSizes;
  root?: string;
  name?: string;
  field?: string;
  tree: TreeSchema;
  /** What the guess filled in, if anything. */
  guessed?: "root" | "tree";
  /** Whether the result depends on which values are nodes. */
  needsTree: boolean;
  names: NameUse;
  filter?: FilterOptions & { matcher: Matcher };
  count?: CountOptions;
  levels?: number;
  keepShape: boolean;
  /** Whether a record with no list around it is the document, and must stay. */
  keepsLoneObject: boolean;
  printsDocument: boolean;
  sql?: string;
  quiet: boolean;
  style: Style;
}

type Given = ParsedArgs["options"];

const STDIN_PATHS = ["/dev/stdin", "/dev/fd/0"];

/** Guessed flags are read as any others are, so giving them changes nothing. */
export function toSettings(
  args: string[],
  host: Host,
  guessed: string[] = [],
): Settings {
  const parsed = parseArgs([...guessed, ...args]);
  const { options } = parsed;
  checkCombination(options);
  const [root, name, field, sql] = (["root", "name", "field", "sql"] as const)
    .map((option) => options.get(option)?.[0]);
  const tree = toTree(options);
  const style = toStyle(parsed, host);
  const keepShape = options.has("keep-shape");
  const printsNames = sql === undefined &&
    ["tree", "csv"].includes(style.format);
  const filter = toFilter(options);
  const count = toCount(options, keepShape && !printsNames);
  const levels = toNumber(options, "levels");
  const countedNames = count && count.into === undefined ? "parents" : "none";
  const guessedPart = tree.isDefault ? "root" : "tree";
  return {
    files: toFiles(parsed.files),
    encoding: toEncoding(options.get("encoding")?.[0]),
    limits: toLimits(options),
    sizes: host.bufferSizes ?? BUFFER_SIZES,
    root,
    name,
    field,
    tree,
    guessed: guessed.length > 0 ? guessedPart : undefined,
    needsTree: Boolean(filter || count || levels || printsNames),
    names: printsNames || (filter && !field) ? "all" : countedNames,
    filter,
    count,
    levels,
    keepShape,
    keepsLoneObject: keepShape && tree.chains.length > 0 &&
      !parsePath(root ?? ".").includes(EACH),
    printsDocument: keepShape && sql === undefined && !printsNames,
    sql,
    quiet: options.has("quiet"),
    style,
  };
}

function checkCombination(options: Given): void {
  const given: string[] = [...options.keys()];
  for (const [name, { needs, conflicts }] of OPTIONS) {
    if (!options.has(name)) continue;
    if (needs && !given.includes(needs)) {
      throw new UserError(`--${name} needs --${needs}`);
    }
    const rival = conflicts?.find((other) => given.includes(other));
    if (rival) throw new UserError(`--${name} cannot be used with --${rival}`);
  }
}

function toFiles(paths: string[]): string[] {
  const files = paths.map((path) => STDIN_PATHS.includes(path) ? STDIN : path);
  if (files.indexOf(STDIN) !== files.lastIndexOf(STDIN)) {
    throw new UserError("standard input can be read only once");
  }
  return files;
}

function toTree(options: Given): TreeSchema {
  const chains = options.get("children")?.filter(Boolean).map(splitPaths);
  if (chains?.flat().includes("")) {
    throw new UserError("--children has an empty key");
  }
  const name = options.get("name")?.[0];
  const tree = new TreeSchema({
    chains,
    name,
    field: options.get("field")?.[0],
  });

  if (tree.conflict !== undefined) {
    throw new UserError(
      `"${tree.conflict}" cannot be both --name and in --children`,
    );
  }
  const into = options.get("count-into")?.[0];
  const usedKeys = [...tree.chains.flat(), ...tree.namePaths].map(foldKey)
    .flatMap((path) => [path, parsePath(path)[0]]);
  if (into !== undefined && usedKeys.includes(foldKey(into))) {
    throw new UserError(`--count-into would overwrite "${into}" of the tree`);
  }
  return tree;
}

function toFilter(options: Given): Settings["filter"] {
  const patterns = options.get("filter");
  if (patterns === undefined) return undefined;
  const matcher = toMatcher(patterns, options);
  return {
    matcher,
    test: matcher.test,
    invert: options.has("invert"),
    anyLevel: options.has("any-level"),
    keepShape: options.has("keep-shape"),
  };
}

function toMatcher(patterns: string[], options: Given): Matcher {
  try {
    return createMatcher(patterns, {
      ignoreCase: options.has("ignore-case"),
      regex: options.has("regex"),
      exact: options.has("exact"),
    });
  } catch (error) {
    throw new UserError(`--filter: ${reasonOf(error)}`);
  }
}

function toCount(options: Given, keepShape: boolean): CountOptions | undefined {
  const into = options.get("count-into")?.[0];
  if (!options.has("count") && into === undefined) return undefined;
  const [mode] = (options.get("count") ?? ["descendants"]) as CountMode[];
  return { mode, into, keepShape };
}

function toEncoding(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    throw new UserError(
      `--encoding takes a label such as windows-1252, not "${label}"`,
    );
  }
}

function toLimits(options: Given): Limits {
  return capLimits({
    maxDepth: toNumber(options, "max-depth") ?? DEFAULT_LIMITS.maxDepth,
    maxRecordSize: toNumber(options, "max-record-size") ??
      DEFAULT_LIMITS.maxRecordSize,
  });
}

function toNumber(options: Given, name: OptionName): number | undefined {
  const text = options.get(name)?.[0];
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UserError(`--${name} takes a whole number from 1, not "${text}"`);
}
