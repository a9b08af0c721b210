import type { DatabaseSync } from "node:sqlite";
import { UserError } from "../user_error.ts";
import { quoteName } from "./names.ts";

// A bundler would hoist a static import, and every run would pay for it.
const sqlite = await import("node:sqlite");

export interface TableColumns {
  name: string;
  columns: Iterable<string>;
}

export function openDatabase(): DatabaseSync {
  return new sqlite.DatabaseSync(":memory:");
}

/** SQLite's message, with the names that the query could have used. */
export function sqlError(message: string, tables: TableColumns[]): UserError {
  const details = message.startsWith("no such column")
    ? tables.map(({ name, columns }) =>
      `  columns of ${name}: ${[...columns].map(quoteName).join(", ")}`
    )
    : [];
  if (message.startsWith("no such table")) {
    details.push("  tables: animals, data");
  }
  return new UserError(`SQL: ${message}`, { details });
}
