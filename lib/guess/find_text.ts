import { isContainer, type JsonView, NONE, textOf } from "../json/json_view.ts";
import type { TextPattern } from "../match/pattern.ts";

/**
 * Returns the keys that lead from a value to the first key or scalar in it that
 * matches, or `undefined` if none does. Lists add no step, as in `--field`.
 */
export function findText(
  json: JsonView,
  value: number,
  pattern: TextPattern,
): string[] | undefined {
  const kind = json.kind(value);
  if (!isContainer(kind)) {
    const text = textOf(json, value);
    return text !== undefined && pattern.test(text) ? [] : undefined;
  }
  for (let at = json.first(value); at !== NONE; at = json.next(value, at)) {
    const key = kind === "object" ? json.key(at) : undefined;
    if (key !== undefined && pattern.test(key)) return [key];
    const below = findText(json, at, pattern);
    if (below) return key === undefined ? below : [key, ...below];
  }
  return undefined;
}
