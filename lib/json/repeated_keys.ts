import type { JsonIndex } from "./json_index.ts";
import { membersOf } from "./json_view.ts";

/** Gives a repeated key its last value and first place, as JSON.parse does. */
export function mergeRepeatedKeys(index: JsonIndex, object: number): boolean {
  const members = membersOf(index, object);
  // Hashes that all differ settle it, with no key decoded.
  const hashes = new Set(members.map((at) => index.keyHash(at)));
  if (hashes.size === members.length) return false;

  const byKey = new Map(members.map((at) => [index.key(at), at]));
  if (byKey.size === members.length) return false;
  index.rearrange(object, [...byKey.values()]);
  return true;
}
