import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { KeyPath } from "../../json/events.ts";
import { findInFields } from "../../match/search.ts";
import { FieldPaths, isAtAnyDepth } from "../../tree/field_paths.ts";
import { formatFieldPath, parsePath } from "../../tree/path.ts";
import type { Detector } from "./detector.ts";

/**
 * Looks for each path of `--omit` where that does not reach, as secrets may be.
 *
 * @param seen Gains a path that is anywhere, which shows that it is no mistake.
 */
export function omittedKeys(
  { omitted, printer }: Intent,
  isGuessed: boolean,
  seen: Set<string>,
): Detector[] {
  if (!omitted || printer !== "document") return [];
  return omitted.paths.map((path) => {
    const anywhere = isAtAnyDepth(path) ? path : `**.${path}`;
    const sought = new FieldPaths([anywhere]);

    /** @param chain The paths to the node that the keys are in, if any. */
    const judge = (keys: KeyPath, chain?: string[]): Warning | undefined => {
      const isOwnKey = chain !== undefined && keys.length < 2;
      if (isOwnKey || !keys.at(-1) || !sought.namesInWrapper(keys)) {
        return undefined;
      }
      seen.add(path);
      const isGone = chain
        ? omitted.namesInNode(keys) || omitted.namesInNode([...chain, ...keys])
        : omitted.namesInWrapper(keys);
      const place = chain ? "a record" : "the wrapper";
      const message = `${formatFieldPath(keys)} is left in ${place}`;
      const paths = omitted.paths.map((each) =>
        each === path ? anywhere : each
      );
      return isGone
        ? undefined
        : { message, flags: [`--omit=${paths.join(",")}`] };
    };
    const atNode: Detector["atNode"] = (node, chain) =>
      findInFields(node, (member) => judge(member.path, chain));

    return {
      persists: true,
      seesResult: true,
      onTheWay: judge,
      inWrapper: (member) => judge(member.path),
      // In a record, a path of several keys is meant as it stands.
      atNode: isGuessed && parsePath(path).length === 1 ? atNode : undefined,
    };
  });
}
