// Builds inputs for the tests of the guess, and the flags that they expect.
import { named } from "./trees.ts";

/** The guess for a document in which no records are found. */
export const EVERY_KEY_AS_CHILDREN = "'--children=*'";

export function text(length: number) {
  return "x".repeat(length);
}

/** A list of one named object, which takes this many bytes. */
export function listOfBytes(bytes: number, key = "name") {
  return named(key, text(bytes - `{"${key}":""},`.length));
}

/** Puts objects in a `data` list, so that the guess reads them as records. */
export function inData(...records: object[]) {
  return { data: records };
}

/** The flags for childless records in `data` that have this name key. */
export function flatDataNamedBy(name: string) {
  return `--root=data --children= --name=${name}`;
}
