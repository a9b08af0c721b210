import { nearest } from "../text/nearest.ts";
import { UserError } from "../user_error.ts";
import { type Option, type OptionName, OPTIONS } from "./options.ts";

/** The values of each option that was given. A switch has the value `""`. */
export type Flags = Map<OptionName, string[]>;

export interface ParsedArgs {
  /** The arguments as they were typed. */
  args: readonly string[];
  flags: Flags;
  files: string[];
  /**
   * Whether it asks for help, the version or completions, and reads no data.
   */
  isAboutTool: boolean;
}

const REDIRECT = "redirecting the output with > FILE";

/** Flags of other tools, and what does their work here. */
const HABITS = new Map([
  ["c", "--compact"],
  ["o", REDIRECT],
  ["out", REDIRECT],
  ["output", REDIRECT],
]);

/** A dot or a slash suggests that a word was meant as a file. */
const PATH_CHARACTER = /[./\\]/;

export function parseArgs(args: readonly string[]): ParsedArgs {
  const flags: Flags = new Map();
  const files: string[] = [];
  const rest = [...args];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    if (arg === "--") {
      files.push(...rest.splice(0));
    } else if (arg.startsWith("--")) {
      const [typed, attached] = arg.slice(2).split(/=(.*)/s);
      const [name, option] = findLong(typed);
      add(flags, name, option, takeValue(name, option, attached, rest));
    } else if (isFlag(arg)) {
      addBundle(flags, arg, rest);
    } else {
      files.push(arg);
    }
  }
  const isAboutTool = args.length === 0 ||
    flags.keys().some((name) => OPTIONS.get(name)?.group === "Help");
  return { args, flags, files, isAboutTool };
}

/** Only `--color`, which must also hold for an error in the other arguments. */
export function colorFlagIn(args: readonly string[]): Flags {
  const when = args.flatMap((arg, index) =>
    arg === "--color" ? args[index + 1] : /^--color=(.*)/.exec(arg)?.[1]
  ).find((value) => OPTIONS.get("color")!.choices!.includes(value ?? ""));
  return new Map(when ? [["color", [when]]] : []);
}

/**
 * The flag that was likely meant by a word that names no file:
 *
 * - `--count=leaves` for `--count leaves`, as an optional value needs its `=`;
 * - `--filter=Crow` for `animals Crow zoo.json`, which is how grep is used.
 */
export function flagMistakenForFile(
  { args, flags, files }: ParsedArgs,
  file: string,
): string | undefined {
  const before = args[args.indexOf(file) - 1];
  const isValue = [...OPTIONS].some(([name, { implied, choices }]) =>
    before === `--${name}` && implied && choices?.includes(file)
  );
  if (isValue) return `${before}=${file}`;
  const mayBePattern = file === files[0] && !flags.has("filter") &&
    !PATH_CHARACTER.test(file);
  return mayBePattern ? `--filter=${file}` : undefined;
}

/** A letter that takes a value ends the bundle: `-iL2`, `-iL=2` or `-iL 2`. */
function addBundle(flags: Flags, bundle: string, rest: string[]): void {
  const letters = [...bundle.slice(1)];
  for (let letter; (letter = letters.shift()) !== undefined;) {
    const [name, option] = findShort(letter, bundle);
    const attached = option.value && letters.length > 0
      ? letters.splice(0).join("").replace(/^=/, "")
      : undefined;
    add(flags, name, option, takeValue(name, option, attached, rest));
  }
}

function isFlag(arg: string): boolean {
  return arg.startsWith("-") && arg !== "-";
}

function findLong(typed: string): [OptionName, Option] {
  return [...OPTIONS].find(([name]) => name === typed) ??
    failUnknown(`--${typed}`, typed);
}

function findShort(letter: string, bundle: string): [OptionName, Option] {
  const found = [...OPTIONS].find(([, option]) => option.short === letter);
  const [word] = bundle.slice(1).split("=");
  return found ?? failUnknown(`-${word}`, word);
}

function failUnknown(flag: string, word: string): never {
  // A typo seldom changes the first letter. So `--sort` gets no suggestion,
  // although it is only two letters away from `--root`.
  const names = [...OPTIONS.keys()].filter((name) =>
    name[0] === word[0]?.toLowerCase()
  );
  // The names are sorted so that `--cou` finds `--count` before `--count-by`.
  const meant = nearest(word, names.sort());
  const remedy = HABITS.get(word) ?? (meant ? `--${meant}` : "animals --help");
  throw new UserError(`unknown option ${flag}`, { remedy });
}

function takeValue(
  name: OptionName,
  option: Option,
  attached: string | undefined,
  rest: string[],
): string {
  if (option.value === undefined) {
    if (attached === undefined) return "";
    throw new UserError(`--${name} takes no value`);
  }
  const isNextFree = rest.length > 0 && !isFlag(rest[0]);
  const value = attached ?? option.implied ?? (isNextFree && rest.shift());
  if (value === "" && option.mayBeEmpty) return value;
  if (!value) {
    const problem = value === "" ? "cannot be empty" : "needs a value";
    throw new UserError(`--${name} ${problem}: --${name}=${option.value}`);
  }
  if (option.choices && !option.choices.includes(value)) {
    const choices = option.choices.join(", ");
    throw new UserError(`--${name} takes one of ${choices}, not "${value}"`);
  }
  return value;
}

function add(
  flags: Flags,
  name: OptionName,
  option: Option,
  value: string,
): void {
  const values = flags.get(name) ?? [];
  if (!option.repeats && values.some((earlier) => earlier !== value)) {
    throw new UserError(`--${name} is given twice, with different values`);
  }
  flags.set(name, [...values, value]);
}
