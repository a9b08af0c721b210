// Skips the code around the data in `export const zoo: Zoo = […];`.
import { type Cursor, END, isOpener, NEVER_EVALUATED } from "./cursor.ts";
import { decodeString } from "./strings.ts";

/** How a JavaScript or TypeScript data module can begin. */
export const MODULE_START =
  /^(?:["']use strict|(?:import|export|const|let|var|type|interface)[\s{]|[\w$.]+\s*=)/;

const NAME = /^[\p{ID_Continue}$]{1,999}/u;
const DOTTED_NAME = /^[\p{ID_Continue}$.]{1,999}/u;
const TOKEN = /^(?:[\p{ID_Continue}$]{1,999}|.)/su;
const EXPORTS = /^(?:module\.)?exports(?:\.|$)/;
const TYPE_OPERATORS = ["extends", "keyof", "readonly", "typeof"];
const ONE_EXPORT = "only one data export, and no other code";

/** Skips to a module's data, and returns the variable that holds it. */
export function skipPrologue(cursor: Cursor): string {
  skipDeclarations(cursor);
  let variable = "";
  if (!acceptExport(cursor)) {
    acceptWord(cursor, "export");
    acceptWord(cursor, "const", "let", "var");
    variable = cursor.take(DOTTED_NAME) || cursor.fail("the module's data");
    if (cursor.accept(":")) skipType(cursor);
    cursor.expect("=");
  }
  if (!isOpener(cursor.peek())) {
    cursor.fail("a list or an object", NEVER_EVALUATED);
  }
  return variable;
}

/** Skips what follows the data. Other code could change it, and is refused. */
export function skipEpilogue(cursor: Cursor, variable: string): void {
  while (acceptWord(cursor, "as", "satisfies")) skipType(cursor);
  skipDeclarations(cursor);
  while (!cursor.isAtEnd()) {
    if (!acceptExport(cursor) && !acceptWord(cursor, "export")) {
      cursor.fail(ONE_EXPORT, NEVER_EVALUATED);
    }
    skipExported(cursor, variable);
    skipDeclarations(cursor);
  }
}

/** `export default`, `export =`, `module.exports =` or `exports.key =`. */
function acceptExport(cursor: Cursor): boolean {
  return attempt(cursor, () => {
    const word = cursor.take(DOTTED_NAME);
    if (word === "export" && acceptWord(cursor, "default")) return true;
    return (word === "export" || EXPORTS.test(word)) && cursor.accept("=");
  });
}

/** `data`, `{ data }`, `{ key: data }` or `{ data as key }`. */
function skipExported(cursor: Cursor, variable: string): void {
  const inBraces = cursor.accept("{");
  if (inBraces) attempt(cursor, () => skipName(cursor) && cursor.accept(":"));
  if (!acceptWord(cursor, variable)) {
    cursor.fail(ONE_EXPORT, NEVER_EVALUATED);
  }
  if (!inBraces) return;
  if (acceptWord(cursor, "as")) skipName(cursor);
  cursor.accept(",");
  cursor.expect("}", ONE_EXPORT);
}

function skipDeclarations(cursor: Cursor): void {
  while (attempt(cursor, () => skipDeclaration(cursor)));
}

function skipDeclaration(cursor: Cursor): boolean {
  if (cursor.accept(";")) return true;
  const directive = takeString(cursor);
  if (directive !== undefined) return directive === "use strict";
  if (acceptWord(cursor, "import")) {
    while (takeString(cursor) === undefined) skipToken(cursor);
    return true;
  }
  acceptWord(cursor, "export");
  if (!acceptWord(cursor, "type", "interface")) return false;
  skipType(cursor);
  if (cursor.accept("=")) skipType(cursor);
  return true;
}

/** A type ends at a token that could not continue it. */
function skipType(cursor: Cursor): void {
  do {
    while (acceptTypeOperator(cursor));
    if (!skipBrackets(cursor)) skipToken(cursor);
    while (cursor.peek() !== "(" && skipBrackets(cursor));
  } while (acceptTypeOperator(cursor));
}

function acceptTypeOperator(cursor: Cursor): boolean {
  return cursor.accept("|") || cursor.accept("&") || cursor.accept(".") ||
    acceptWord(cursor, ...TYPE_OPERATORS);
}

function skipBrackets(cursor: Cursor): boolean {
  const opener = cursor.peek();
  const closer = { "(": ")", "<": ">", "[": "]", "{": "}" }[opener];
  if (closer === undefined) return false;
  let depth = 0;
  do {
    if (cursor.peek() === opener) depth++;
    if (cursor.peek() === closer) depth--;
    skipToken(cursor);
  } while (depth > 0);
  return true;
}

function skipToken(cursor: Cursor): void {
  if (cursor.peek() === END) cursor.failAtEnd("the rest of the declaration");
  if (takeString(cursor) === undefined) cursor.take(TOKEN);
}

/**
 * Takes a string in quotes, but not in backticks, which in a type may hold
 * `${…}`.
 */
function takeString(cursor: Cursor): string | undefined {
  if (cursor.peek() !== '"' && cursor.peek() !== "'") return undefined;
  const start = cursor.offset;
  cursor.skipString();
  return decodeString(cursor.bytes, start, cursor.offset);
}

function skipName(cursor: Cursor): boolean {
  return cursor.take(NAME) !== "";
}

function acceptWord(cursor: Cursor, ...words: string[]): boolean {
  return attempt(cursor, () => {
    const word = cursor.take(NAME);
    return word !== "" && words.includes(word);
  });
}

/** Goes back to where it began unless `read` succeeds. */
function attempt(cursor: Cursor, read: () => boolean): boolean {
  cursor.peek();
  const start = cursor.offset;
  if (read()) return true;
  cursor.offset = start;
  return false;
}
