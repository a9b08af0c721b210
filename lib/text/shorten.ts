import { cutToWidth } from "./display_width.ts";

const MAX_WIDTH = 60;

/** A key or a name from the input, cut so that a message stays readable. */
export function shorten(text: string): string {
  return cutToWidth(text.slice(0, 2 * MAX_WIDTH + 1), MAX_WIDTH);
}
