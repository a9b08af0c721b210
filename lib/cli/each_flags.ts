// Turns `--each` into the items of a command, and refuses what cannot go with it.
import { type ItemPath, mayNest, parseItemPath } from "../each/item_path.ts";
import { Items } from "../each/items.ts";
import type { PrinterName } from "../intent.ts";
import type { Field } from "../match/field.ts";
import { isOutsideItem, parentsIn } from "../tree/path.ts";
import type { TreeSchema } from "../tree/schema.ts";
import { UserError } from "../user_error.ts";
import { toPaths } from "./flag_values.ts";
import type { Flags } from "./parse_args.ts";

/** Refuses the flags that need a tree, since items have no children. */
export function checkEachHasNoTree(flags: Flags): void {
  const [flag] = [
    flags.has("count") && "--count",
    flags.has("count-into") && "--count-into",
    flags.has("levels") && !flags.has("outline") && "-L",
    flags.get("format")?.[0] === "tree" && "--format=tree",
  ].filter(Boolean);
  if (!flag || !flags.has("each")) return;
  throw new UserError(`${flag} needs a tree, and cannot be used with --each`, {
    remedy:
      "giving --total to count the items, or --children in place of --each",
  });
}

/** Returns `undefined` without `--each`. */
export function toItems(
  flags: Flags,
  printer: PrinterName,
  schema: TreeSchema,
  fields: readonly Field[],
): Items | undefined {
  const paths = flags.get("each")?.map(parseItemPath);
  if (paths === undefined) return undefined;
  if (printer === "document") checkDocument(flags, paths);
  checkOmit(flags, printer);
  if (flags.has("keep-shape") && flags.get("format")?.[0] === "ndjson") {
    throw new UserError(
      "with --each, ndjson prints the items, and cannot keep the document",
      { remedy: "using --compact in place of --format=ndjson" },
    );
  }

  const fieldPaths = [...fields.map(({ path }) => path), ...schema.namePaths];
  for (const field of fieldPaths) checkReach(field, paths);
  return new Items(paths, schema, Math.max(...fieldPaths.map(parentsIn)));
}

function checkDocument(flags: Flags, paths: ItemPath[]): void {
  if (mayNest(paths)) {
    throw new UserError(
      "these items can lie inside one another, so --each cannot print a pruned document",
      {
        remedy: "listing them with --format=ndjson, " +
          "or pruning with --children=KEY --any-level --keep-shape in place of --each",
      },
    );
  }
  const outside = toPaths(flags, "pick").find(isOutsideItem);
  if (outside === undefined) return;
  throw new UserError(
    `--pick=${outside} is outside the item, so it has no place in a document`,
    { flags: ["--format=ndjson"] },
  );
}

function checkOmit(flags: Flags, printer: PrinterName): void {
  if (flags.has("omit") && printer === "columns") {
    throw new UserError("--omit cannot be used with the columns of --pick");
  }
  const outside = toPaths(flags, "omit").find((path) => parentsIn(path) > 0);
  if (outside === undefined) return;
  throw new UserError(`--omit edits only the items, and not ${outside}`, {
    remedy: "the path **.KEY, which removes KEY everywhere",
  });
}

/** Under `--each=suites`, `../run` is at the top, and `../../run` is nowhere. */
function checkReach(field: string, paths: ItemPath[]): void {
  const isInReach = ({ isAtAnyDepth, steps }: ItemPath) =>
    isAtAnyDepth || parentsIn(field) <= steps.length;
  if (paths.some(isInReach)) return;
  throw new UserError(
    `${field} is above the top, as each ../ drops one key from the path of --each`,
  );
}
