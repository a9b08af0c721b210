import { checkDeno } from "../../lib/cli/check_deno.ts";
import { UserError } from "../../lib/user_error.ts";
import { assertEquals, assertThrows } from "../support/assert.ts";

Deno.test("says which Deno is needed, if this one is too old", () => {
  assertThrows(
    () => checkDeno("2.6.6"),
    UserError,
    "Deno 2.6.7 or later is needed, and this is 2.6.6",
  );
});

Deno.test("compares the parts of Deno's version as numbers", () => {
  const versions = ["1.46.3", "2.5.7", "2.6.7", "2.10.0+a1b2", "3.0.0"];

  assertEquals(versions.filter(isAccepted), ["2.6.7", "2.10.0+a1b2", "3.0.0"]);
});

function isAccepted(version: string) {
  try {
    checkDeno(version);
    return true;
  } catch {
    return false;
  }
}
