import type { Random } from "./random.ts";

const CHARACTERS = [
  ..."ab10 .,:/*'\"\\[]{}\n\t\0\x1b\x7f\x85é\u0301\u2028\ufeff\ufffd象🦒",
  "\ud800",
  "\udc00",
];
// No key is a lone backslash, after which Deno 2.9.6's `JSON.parse`, the oracle of
// the tests, can give a wrong key.
const KEYS = ["a", "b", "a b", "", "0", "7", "2020", "__proto__", "class", "é"];
const NUMBERS =
  "0 -0 7 -12 0.5 1.80 1.0 1e3 1E+2 2e-7 1e400 0.0000001 0.30000000000000004 9007199254740993 12345678901234567890"
    .split(" ");

export function randomText(random: Random) {
  return random.list(0, 6, () => random.pick(CHARACTERS)).join("");
}

/** Compact JSON with awkward strings, keys and numbers, and no key twice. */
export function randomJson(random: Random, depth = 3): string {
  const inner = () => randomJson(random, depth - 1);
  switch (random.integer(0, depth > 0 ? 4 : 2)) {
    case 0:
      return random.pick(["null", "true", "false"]);
    case 1:
      return random.pick(NUMBERS);
    case 2:
      return JSON.stringify(randomText(random));
    case 3:
      return `[${random.list(0, 3, inner)}]`;
    default: {
      const keys = new Set(random.list(0, 3, () => random.pick(KEYS)));
      return `{${[...keys].map((key) => `"${key}":${inner()}`)}}`;
    }
  }
}

/** A list of records that each hold some JSON. */
export function randomDocument(random: Random) {
  return `[${random.list(1, 5, () => `{"x":${randomJson(random)}}`)}]`;
}

/** Deletes, inserts or replaces one character. */
export function mutate(text: string, random: Random) {
  const characters = [...text];
  const inserted = random.list(0, 1, () => random.pick('[]{},:"\\ 0.e-tn\n'));
  const index = random.integer(0, characters.length - 1);
  characters.splice(index, random.integer(0, 1), ...inserted);
  return characters.join("");
}

export function toUtf16(text: string, order: "le" | "be") {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), order === "le");
  }
  return new Uint8Array(view.buffer);
}

/** One byte for each character, as in Latin-1. */
export function toSingleBytes(text: string) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function gzip(text: string) {
  const stream = new Blob([text]).stream()
    .pipeThrough(new CompressionStream("gzip"));
  return new Response(stream).bytes();
}
