import type { JsonIndex } from "./json_index.ts";
import { membersOf, NONE } from "./json_view.ts";

/** Gives a repeated key its last value and first place, as JSON.parse does. */
export function mergeRepeatedKeys(index: JsonIndex, object: number): boolean {
  const members = membersOf(index, object);
  const merged: number[] = [];
  // An open hash table of places in `merged`. A Map holds only 2^24 keys.
  const places: number[] = new Array(2 * members.length).fill(NONE);
  for (const at of members) {
    let slot = index.keyHash(at) % places.length;
    while (places[slot] !== NONE && differ(index, merged[places[slot]], at)) {
      slot = (slot + 1) % places.length;
    }
    if (places[slot] === NONE) places[slot] = merged.length;
    merged[places[slot]] = at;
  }
  if (merged.length === members.length) return false;
  index.rearrange(object, merged);
  return true;
}

function differ(index: JsonIndex, a: number, b: number): boolean {
  return index.keyHash(a) !== index.keyHash(b) || index.key(a) !== index.key(b);
}
