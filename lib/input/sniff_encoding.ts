import { ASCII } from "../text/ascii.ts";
import { BadBytes, startsWith } from "./bytes.ts";

const MARKS: [form: string, mark: number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["zip", [0x50, 0x4b, 0x03, 0x04]],
  ["bzip2", [0x42, 0x5a, 0x68]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
];

const ARCHIVES = ["zip", "bzip2", "xz", "zstd"];

const SNIFFED_BYTES = 256;
const CTRL_Z = 0x1a;
const ESCAPE = 0x1b;

/** Returns a `TextDecoder` label. A byte-order mark outranks `--encoding`. */
export function sniffEncoding(head: Uint8Array, requested?: string): string {
  const marked = MARKS.find(([, mark]) => startsWith(head, mark));
  const form = marked?.[0] ?? requested ??
    detect(head.subarray(0, SNIFFED_BYTES));
  if (form === "binary") throw new BadBytes("expected JSON, found binary data");
  if (form === "utf-32") {
    throw new BadBytes(
      "the text is UTF-32, which cannot be read",
      "iconv -f UTF-32 -t UTF-8 FILE | animals -",
    );
  }
  if (!ARCHIVES.includes(form)) return form;
  throw new BadBytes(`expected JSON, found ${form} data`, "unpacking it first");
}

/**
 * JSON starts with an ASCII character, so the zeros beside it show the
 * encoding.
 */
function detect(head: Uint8Array): string {
  const start = Array.from(head.subarray(0, 4), kindOf).join("");
  if (start === "a000" || start === "000a") return "utf-32";
  if (start.startsWith("a0")) return "utf-16le";
  if (start.startsWith("0a")) return "utf-16be";
  const first = String.fromCharCode(head[0]);
  const mayBeJson = /[[{/\s]/.test(first) || first === "\x1e";
  const last = head.findLastIndex((byte) => byte !== 0 && byte !== CTRL_Z);
  const unpadded = head.subarray(0, Math.max(last, 0) + 1);
  return !mayBeJson && looksBinary(unpadded) ? "binary" : "utf-8";
}

/** A control character after a quote may be in a string, in a line of a log. */
function looksBinary(bytes: Uint8Array): boolean {
  const quote = bytes.indexOf(ASCII.quote);
  const unquoted = quote < 0 ? bytes : bytes.subarray(0, quote);
  return bytes.includes(0) || unquoted.some(isControl);
}

/** "0" for a zero, "a" for printable ASCII, and "?" for any other byte. */
function kindOf(byte: number): string {
  if (byte === 0) return "0";
  return byte < 0x80 && !isControl(byte) ? "a" : "?";
}

function isControl(byte: number): boolean {
  // A log line above the data may be in color.
  if (byte === ESCAPE) return false;
  return byte < 0x20 && !/\s/.test(String.fromCharCode(byte));
}
