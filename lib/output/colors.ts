/** The terminal codes that start each kind of text, and that end it. */
export type Palette = typeof COLORS;

const COLORS = {
  key: "\x1b[34m",
  string: "\x1b[32m",
  constant: "\x1b[33m",
  branch: "\x1b[2m",
  count: "\x1b[36m",
  match: "\x1b[1;31m",
  remark: "\x1b[2m",
  warning: "\x1b[1;33m",
  error: "\x1b[31m",
  reset: "\x1b[0m",
};

const PLAIN = Object.fromEntries(Object.keys(COLORS).map((key) => [key, ""]));

export function paletteFor(color: boolean): Palette {
  return color ? COLORS : PLAIN as Palette;
}
