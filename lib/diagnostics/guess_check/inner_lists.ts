// Finds a list inside a row whose objects have a tested or counted field:
//
//   [{"file": "cart.ts", "state": "failed", "tests": [{"state": "failed"}]}]
//
// `--where=state=failed --pick=file -r` lists the failed file, although the
// user may have meant the failed test.
import type { Intent } from "../../intent.ts";
import { type JsonView, NONE, someMember } from "../../json/json_view.ts";
import type { Field } from "../../match/field.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { asNode } from "../../match/search.ts";
import { isAtAnyDepth } from "../../tree/field_paths.ts";
import type { TreeNode } from "../../tree/node.ts";
import { describeKeys } from "../../tree/path.ts";
import { type Finding, keysTo } from "../finding.ts";
import { describeLevel, verbFor } from "./describe.ts";
import { type Detector, type Route, warningAtEnd } from "./detector.ts";
import { SeenShapes } from "./seen_shapes.ts";

/** A list in a row, and the keys that lead from the row to it. */
interface InnerList {
  at: number;
  keys: string[];
}

export function innerLists(intent: Intent): Detector {
  const { tree: { schema }, selection: { criteria } } = intent;
  const { tested, counted } = intent.namedFields;
  // A field that is only picked does not decide which rows there are, and
  // `**.KEY` is meant to reach into the lists of a row.
  const sought = [...new Set([...tested, ...counted])].filter(({ path }) =>
    !isAtAnyDepth(path)
  );
  if (sought.length === 0) return {};
  const test = createNodeTest(criteria);
  const plainShapes = new SeenShapes();

  /** The tested or counted fields that both a row and a list in it have. */
  function sharedFields(row: TreeNode, list: InnerList): Field[] {
    const { json } = row.context;
    return sought.filter((field) =>
      hasObjectWith(json, list, field) && field.isIn(json, row.at)
    );
  }

  /**
   * A list deep in a row, such as `options.legend.columns`, usually holds
   * settings. It counts only if one of its elements matches.
   */
  function couldBeMeant(row: TreeNode, list: InnerList): boolean {
    const { json } = row.context;
    if (sharedFields(row, list).length === 0) return false;
    return list.keys.length === 1 ||
      someMember(json, list.at, (at) => test(asNode(json, at, schema)));
  }

  /**
   * Whether a row has a list with a shared field. That depends only on the row's
   * keys and types, so a shape that had no such list is not searched again.
   */
  function hasInnerList(row: TreeNode): boolean {
    const { json } = row.context;
    if (plainShapes.has(json, row.at)) return false;
    const list = findList(
      json,
      row.at,
      (each) => sharedFields(row, each).length > 0,
    );
    if (list === undefined) plainShapes.add(json, row.at);
    return list !== undefined;
  }

  function checkNode(node: TreeNode, route: Route): Finding | undefined {
    const { json } = node.context;
    if (node.kind !== "leaf" || json.isFlatObject(node.at)) return undefined;
    if (!hasInnerList(node)) return undefined;
    const list = findList(json, node.at, (each) => couldBeMeant(node, each));
    if (list === undefined) return undefined;

    const path = describeKeys(list.keys);
    const fields = sharedFields(node, list).map(({ path }) => path);
    const rows = describeLevel(node, route, intent.tree);
    return {
      message: `${verbFor(intent.output)} ${rows}, ` +
        `but the ${path} inside have ${fields.join(" and ")} too, ` +
        "and you may have meant those",
      otherObjects: { at: keysTo(node, list.at) },
    };
  }

  return warningAtEnd({ checkNode });
}

/** The first list in an object, or in its plain objects, that passes a test. */
function findList(
  json: JsonView,
  object: number,
  test: (list: InnerList) => boolean,
  above: string[] = [],
): InnerList | undefined {
  if (json.kind(object) !== "object") return undefined;
  for (let at = json.first(object); at !== NONE; at = json.next(object, at)) {
    const isScalarOrEmpty = json.first(at) === NONE;
    if (isScalarOrEmpty) continue;
    const keys = [...above, json.key(at)];
    if (json.kind(at) === "list" && test({ at, keys })) return { at, keys };
    const below = findList(json, at, test, keys);
    if (below) return below;
  }
  return undefined;
}

function hasObjectWith(json: JsonView, list: InnerList, field: Field): boolean {
  return someMember(
    json,
    list.at,
    (at) => json.kind(at) === "object" && field.isIn(json, at),
  );
}
