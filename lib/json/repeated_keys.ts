import type { JsonIndex } from "./json_index.ts";
import { membersOf } from "./json_view.ts";

/** Most objects are small, and share this table. */
const smallTable = new Int32Array(256);

/** Gives a repeated key its last value and first place, as JSON.parse does. */
export function mergeRepeatedKeys(
  index: JsonIndex,
  object: number,
): boolean {
  const members = membersOf(index, object);
  // An open hash table of members. None is at 0, so that marks a free place.
  const size = 4 << (32 - Math.clz32(members.length));
  const table = size > smallTable.length ? new Int32Array(size) : smallTable;
  table.fill(0, 0, size);

  let hasRepeats = false;
  for (const at of members) {
    const place = placeOf(index, at, table, size);
    hasRepeats ||= table[place] !== 0;
    table[place] = at;
  }
  if (!hasRepeats) return false;

  const isTaken = new Uint8Array(size);
  const merged = members
    .map((at) => placeOf(index, at, table, size))
    .filter((place) => !isTaken[place] && (isTaken[place] = 1))
    .map((place) => table[place]);
  index.rearrange(object, merged);
  return true;
}

/** The place in the table that has this member's key, or else a free one. */
function placeOf(
  index: JsonIndex,
  at: number,
  table: Int32Array,
  size: number,
): number {
  const hash = index.keyHash(at);
  for (let place = hash & (size - 1);; place = (place + 1) & (size - 1)) {
    const other = table[place];
    if (other === 0) return place;
    if (index.keyHash(other) === hash && index.key(other) === index.key(at)) {
      return place;
    }
  }
}
