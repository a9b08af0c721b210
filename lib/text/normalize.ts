const FIRST_NOT_ASCII = 0x80;
const FIRST_COMBINING_MARK = 0x300;

/**
 * Joins `e` and a combining accent into `é`. That is slow, so plain text skips
 * it.
 */
export function compose(text: string): string {
  return isAllBelow(FIRST_COMBINING_MARK, text) ? text : text.normalize();
}

/**
 * Text without case. Lower case and then upper also makes ß equal SS, and ς
 * equal σ.
 */
export function foldCase(text: string): string {
  if (isAllBelow(FIRST_NOT_ASCII, text)) return text.toUpperCase();
  return compose(compose(text).toLowerCase().toUpperCase())
    .replaceAll("İ", "I");
}

function isAllBelow(code: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) >= code) return false;
  }
  return true;
}
