import { escapeSurrogates } from "../text/escape.ts";

/** Hands out each name once, whatever its case: `id`, then `ID:2`, `id:3`. */
export function uniqueNamer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let number = 2; taken.has(foldName(unique)); number++) {
      unique = `${name}:${number}`;
    }
    taken.add(foldName(unique));
    return unique;
  };
}

/** SQLite ignores the case of ASCII letters only. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Escapes the characters that SQLite cannot have in a name. */
export function toSqlName(name: string): string {
  return escapeSurrogates(name).replaceAll("\0", "\\u0000");
}
