import {
  EACH,
  foldKey,
  formatPath,
  parseStep,
  splitPaths,
  splitSteps,
  type Step,
} from "../tree/path.ts";
import { UserError } from "../user_error.ts";

/** One value of `--each`, such as `results.findings?` or `**.children`. */
export interface ItemPath {
  /** Whether it starts with `**`, which is not among the steps. */
  isAtAnyDepth: boolean;
  steps: readonly Step[];
  /** The indexes of the steps that have a `?` after them. */
  optionalSteps: readonly number[];
}

const ANY_DEPTH_STEP = "**";
/** A `?` at the end of a step, unless a backslash escapes it. */
const OPTIONAL_MARK = /(?<=(?:^|[^\\])(?:\\\\)*)\?$/;
/** What jq and JSONPath write, as in `.suites[].tests[]` or `$.suites[*]`. */
const FOREIGN_SYNTAX = /^\$?\.(?=.)|\.?\[\*?\]\??/g;

/** Throws if the text is no path. */
export function parseItemPath(text: string): ItemPath {
  checkSyntax(text);
  const texts = splitSteps(text);
  const isAtAnyDepth = texts[0] === ANY_DEPTH_STEP;
  if (isAtAnyDepth) texts.shift();
  const keys = texts.map((step) => step.replace(OPTIONAL_MARK, ""));
  if (keys.includes(ANY_DEPTH_STEP)) {
    throw new UserError(
      `--each takes ** only at the start, as in **.KEY, and not in "${text}"`,
    );
  }
  return {
    isAtAnyDepth,
    steps: keys.map((key) => parseStep(key, /\\([\\.,*?])/g)),
    optionalSteps: [...keys.keys()].filter((at) => keys[at] !== texts[at]),
  };
}

function checkSyntax(text: string): void {
  const paths = splitPaths(text);
  if (paths.length > 1) {
    throw new UserError("--each takes one path, and can be repeated", {
      flags: paths.map((path) => `--each=${path}`),
    });
  }
  if (text.startsWith("..")) {
    throw new UserError("the path of --each starts at the top, and has no ../");
  }
  const plain = text.replace(FOREIGN_SYNTAX, "").replace(/^\.(?=.)/, "");
  if (plain === text) return;
  throw new UserError(
    "--each takes a path as --outline prints it, with no [] and no dot in front",
    { flags: [`--each=${plain || "."}`] },
  );
}

/** The path that follows some steps from the top, and has no `?`. */
export function pathFromTop(steps: readonly Step[]): ItemPath {
  return { isAtAnyDepth: false, steps, optionalSteps: [] };
}

/** Writes a path as `--each` takes it. */
export function formatItemPath(path: ItemPath): string {
  const texts = path.steps.map((step, index) =>
    formatPath([step]).replace(/\?$/, "\\?") +
    (path.optionalSteps.includes(index) ? "?" : "")
  );
  if (path.isAtAnyDepth) texts.unshift(ANY_DEPTH_STEP);
  return texts.length > 0 ? texts.join(".") : formatPath([]);
}

export function eachFlags(paths: readonly ItemPath[]): string[] {
  return paths.map((path) => `--each=${formatItemPath(path)}`);
}

/** Whether a step takes a key, in any letter case. */
export function takesKey(step: Step, key: string): boolean {
  return step === EACH || foldKey(step) === foldKey(key);
}

/** Whether an item could lie inside another, as with `a.*` and `a.b.c`. */
export function mayNest(paths: readonly ItemPath[]): boolean {
  const canStart = (short: ItemPath, long: ItemPath) =>
    short.steps.length < long.steps.length &&
    short.steps.every((step, index) => {
      const other = long.steps[index];
      return other === EACH || takesKey(step, other);
    });
  return paths.some((path) =>
    path.isAtAnyDepth || paths.some((other) => canStart(path, other))
  );
}
