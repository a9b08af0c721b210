import type { Warning } from "../../host.ts";
import type { KeyPath } from "../../json/events.ts";
import {
  ANY_DEPTH,
  FieldPaths,
  hasArrived,
  isAtAnyDepth,
} from "../../tree/field_paths.ts";
import { formatFieldPath } from "../../tree/path.ts";
import type { Lookout } from "./search.ts";

/**
 * Looks for a path of `--omit` where that does not reach, as secrets may be.
 *
 * @param found Gains the path if it is anywhere, which shows it is no mistake.
 */
export function omittedKey(
  path: string,
  omitted: FieldPaths,
  found: Set<string>,
): Lookout {
  const anywhere = isAtAnyDepth(path) ? path : ANY_DEPTH + path;
  const sought = new FieldPaths([anywhere]);

  function judge(keys: KeyPath): Warning | undefined {
    if (keys.at(-1) === undefined || !hasArrived(sought.at(keys))) {
      return undefined;
    }
    found.add(path);
    if (hasArrived(omitted.at(keys))) return undefined;
    return {
      message: `${formatFieldPath(keys)} is left in the wrapper`,
      flags: [`--omit=${anywhere}`],
    };
  }

  return {
    persists: true,
    onTheWay: judge,
    inWrapper: (_json, _at, keys) => judge(keys),
  };
}
