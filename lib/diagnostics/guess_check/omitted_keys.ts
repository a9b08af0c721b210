import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import {
  ANY_DEPTH,
  FieldPaths,
  hasArrived,
  isAtAnyDepth,
} from "../../tree/field_paths.ts";
import { formatFieldPath, parsePath } from "../../tree/path.ts";
import { type Lookout, searchFields } from "./search.ts";

/**
 * Looks for the paths of `--omit` where that does not reach, as secrets may be.
 *
 * @param seen Gains each path that is anywhere, which shows it is no mistake.
 */
export function omittedKeys(
  omitted: FieldPaths,
  searchesRecords: boolean,
  seen: Set<string>,
): Lookout[] {
  return omitted.paths.map((path) => {
    const anywhere = isAtAnyDepth(path) ? path : ANY_DEPTH + path;
    const sought = new FieldPaths([anywhere]);

    function judge(keys: KeyPath, chain?: string[]): Warning | undefined {
      if (keys.at(-1) === undefined || !sought.reaches(keys)) return undefined;
      seen.add(path);
      const isGone = chain
        ? omitted.reaches(keys) || omitted.reaches([...chain, ...keys])
        : hasArrived(omitted.at(keys));
      if (isGone) return undefined;
      const place = chain ? "a record" : "the wrapper";
      return {
        message: `${formatFieldPath(keys)} is left in ${place}`,
        flags: [`--omit=${anywhere}`],
      };
    }

    // In a record, a path of several keys is meant as it stands.
    const isOneKey = parsePath(path).length === 1;
    return {
      persists: true,
      onTheWay: (keys) => judge(keys),
      inWrapper: (_json, _at, keys) => judge(keys),
      searchedIn: (_record, result) =>
        searchesRecords && isOneKey ? result : undefined,
      atNode: (node, chain) =>
        searchFields(
          node,
          (_json, _at, keys) =>
            keys.length > 1 ? judge(keys, chain) : undefined,
        ),
    };
  });
}
