const SHORT_ESCAPES: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "'": "\\'",
  "\\": "\\\\",
};

// Controls, line separators, direction overrides and unpaired surrogates.
export const UNPRINTABLE =
  /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\ud7ff\ue000-\u{10ffff}]/gu;

const PIECE_LENGTH = 1 << 16;

/** One UTF-16 code unit as JSON and JavaScript escape it. */
export function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ??
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that cannot move the cursor or restyle a terminal. */
export function escapeControls(text: string): string {
  return text.replace(UNPRINTABLE, escapeUnit);
}

/** Reverses `escapeControls`. Any other backslash stays as it is. */
export function unescapeControls(text: string): string {
  return text.replace(/\\(?:[btnfr]|u[\da-f]{4})/g, (escape) => {
    const unit = JSON.parse(`"${escape}"`);
    return escapeControls(unit) === escape ? unit : escape;
  });
}

/** Escapes half a surrogate pair, which UTF-8 would turn into U+FFFD. */
export function escapeSurrogates(text: string): string {
  return text.replace(/[\ud800-\udfff]/gu, escapeUnit);
}

/**
 * Divides long text, since escaping millions of characters at once fills the
 * heap.
 */
export function inPieces(text: string): string[] {
  if (text.length <= PIECE_LENGTH) return [text];
  const pieces: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    pieces.push(text.slice(start, end));
  }
  return pieces;
}

/** A word as a shell needs it, quoted only if it must be. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_,.=:@/-]+$/u.test(text)) return text;
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The same for both cmd and PowerShell, to which `,` and `@` are syntax. */
export function windowsWord(text: string): string {
  if (/^[\p{L}\p{N}_.=:/-]+$/u.test(text)) return text;
  return `"${text.replaceAll('"', '""')}"`;
}
