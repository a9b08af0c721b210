import { UserError } from "../user_error.ts";
import { foldName } from "./names.ts";

// Just enough to tell words and semicolons from quoted text and comments.
const TOKEN =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|(?:'[^']*'?)+|(?:"[^"]*"?)+|(?:`[^`]*`?)+|\[[^\]]*\]?|##json##|[\w$\x80-\uffff]+|\S/gi;
const QUOTED = /^['"`[]/;
const COMMENT = /^(?:--|\/\*)/;

const NO_QUERY =
  /^(?:ALTER|ANALYZE|ATTACH|BEGIN|COMMIT|CREATE|DETACH|DROP|END|EXPLAIN|PRAGMA|REINDEX|RELEASE|ROLLBACK|SAVEPOINT|VACUUM)$/;
// These can also follow a WITH clause.
const WRITE = /^(?:DELETE|INSERT|UPDATE)$/;
const SCHEMA = /^(?:PRAGMA_|SQLITE_(?:MASTER|SCHEMA)$)/;
// What reads all columns: `SELECT *` or `t.*`, a natural join, or `x IN table`.
const ALL_COLUMNS = /(?:SELECT|DISTINCT|ALL|[,.]) \*|\bNATURAL\b|\bIN [^(]/;
const COLUMN_LIST =
  /\bUSING\s*\([^)]*\)|\([^()]*\)(?=\s*AS\s*(?:NOT\s+)?(?:MATERIALIZED\s*)?\()/gi;

export interface Statement {
  /** The query alone: no `##json##`, no semicolon, no comment left open. */
  text: string;
  /** Whether it asks which tables and columns there are. */
  readsSchema: boolean;
  readsAllColumns: boolean;
  /** Every word that could name a column, by its folded form. */
  names: Map<string, string>;
  /**
   * The text without `USING (…)` and the column list of `WITH t(…) AS`. SQLite
   * would complain of those before it has named all the missing tables.
   */
  textWithoutColumnLists: string;
}

/** Refuses all but one query. SQLite would ignore a second one in silence. */
export function toStatement(sql: string): Statement {
  const tokens = [...sql.matchAll(TOKEN)]
    .filter(([token]) => !COMMENT.test(token));
  const words = tokens.map(([token]) => token.toUpperCase());
  const length = words.includes(";") ? words.indexOf(";") : words.length;

  const second = words.slice(length).find((word) => word !== ";");
  if (length === 0) throw new UserError("--sql holds no query");
  if (second) {
    throw new UserError(`--sql runs one statement, not a second (${second})`);
  }
  const refused = words.find((word, index) =>
    (index === 0 && NO_QUERY.test(word)) || WRITE.test(word) ||
    (word === "REPLACE" && words[index + 1] === "INTO")
  );
  if (refused) {
    throw new UserError(`--sql runs a read-only query, not ${refused}`);
  }

  const last = tokens[length - 1];
  const text = sql.slice(0, last.index + last[0].length)
    .replace(TOKEN, (token) => /^##json##$/i.test(token) ? " data" : token);
  const names = tokens.map(([token]) => unquote(token));
  const readsSchema = names.some((name) => SCHEMA.test(name.toUpperCase()));
  const bare = words.map((word) => QUOTED.test(word) ? "_" : word).join(" ");
  return {
    text,
    readsSchema,
    readsAllColumns: readsSchema || ALL_COLUMNS.test(bare),
    names: new Map(names.map((name) => [foldName(name), name])),
    textWithoutColumnLists: text.replace(TOKEN, withoutBrackets).replace(
      COLUMN_LIST,
      " ",
    ),
  };
}

function unquote(token: string): string {
  const [quote] = token;
  if (!QUOTED.test(token)) return token;
  const inner = token.slice(1, -1);
  return quote === "[" ? inner : inner.replaceAll(quote + quote, quote);
}

function withoutBrackets(token: string): string {
  if (COMMENT.test(token)) return " ";
  return QUOTED.test(token) ? token.replace(/[()]/g, "_") : token;
}
