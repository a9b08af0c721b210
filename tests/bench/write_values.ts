const VALUES_PER_WRITE = 100;

/**
 * Writes values to a file until it has about `bytes`.
 *
 * @param layout The text before the first value, between two, and after the
 * last.
 */
export function writeValues(
  path: string,
  bytes: number,
  [open, between, close]: string[],
  nextValue: () => string,
) {
  Deno.writeTextFileSync(path, open + nextValue());
  for (let written = 0; written < bytes;) {
    const values = Array.from({ length: VALUES_PER_WRITE }, nextValue);
    const data = new TextEncoder().encode(between + values.join(between));
    Deno.writeFileSync(path, data, { append: true });
    written += data.length;
  }
  Deno.writeTextFileSync(path, close, { append: true });
}
