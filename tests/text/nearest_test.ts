import { nearest } from "../../lib/text/nearest.ts";
import { assertEquals } from "../support/assert.ts";

const KEYS = ["line", "tags", "code", "level", "severity"];

const MEANT = {
  "cdoe": "code",
  "levl": "level",
  "sevirty": "severity",
  "sev": "severity",
  "file": undefined,
  "page": undefined,
};

for (const [typed, meant] of Object.entries(MEANT)) {
  Deno.test(`takes ${typed} for ${meant ?? "no other word"}`, () => {
    assertEquals(nearest(typed, KEYS), meant);
  });
}
