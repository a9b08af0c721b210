import { createHash } from "node:crypto";

/** A fingerprint of the value in a file, whatever its layout. */
export function valueDigest(path: string) {
  const value = JSON.parse(Deno.readTextFileSync(path));
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

/** The same for a list of rows, whatever their order. */
export function rowsDigest(path: string) {
  const rows: object[] = JSON.parse(Deno.readTextFileSync(path));
  const sorted = rows.map((row) => JSON.stringify(row)).sort();
  return createHash("sha256").update(sorted.join()).digest("hex");
}

/** A fingerprint of the bytes of a file. */
export function byteDigest(path: string) {
  return createHash("sha256").update(Deno.readFileSync(path)).digest("hex");
}

/** Whether one compact list holds the elements of another, `repeats` times. */
export function isRepetition(longPath: string, path: string, repeats: number) {
  const elements = Deno.readFileSync(path).subarray("[".length, -"]\n".length);
  const expected = createHash("sha256");
  for (let round = 0; round < repeats; round++) {
    expected.update(round === 0 ? "[" : ",").update(elements);
  }
  const actual = createHash("sha256").update(Deno.readFileSync(longPath));
  return actual.digest("hex") === expected.update("]\n").digest("hex");
}
