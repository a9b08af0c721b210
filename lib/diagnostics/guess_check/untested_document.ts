// Finds that the top object, the *document*, has the tested fields too,
// although only the nodes in it were tested. With `--where=status=ok` on
//
//   {"status": "ok", "checks": [{"name": "db", "status": "slow"}]}
//
// no check matches, but the user may have been asking about the document.
import {
  documentsWithTestedFields,
  leadsThroughList,
} from "../../guess/document.ts";
import { oneRecordReading, toGuessedFlags } from "../../guess/reading.ts";
import type { Intent, Reading } from "../../intent.ts";
import type { Sample } from "../../json/sample.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import { keysInSample, recordsOf } from "../trial.ts";
import { describeLeaves } from "./describe.ts";
import type { Detector } from "./detector.ts";

/**
 * Tests the document at once, since reading the input overwrites the sample.
 */
export function untestedDocument(
  intent: Intent,
  reading: Reading,
  sample: Sample,
): Detector {
  const { tree, selection, namedFields, output: { quiet } } = intent;
  // A path such as `checks.status` is about the list, and not about the
  // document.
  const documents = documentsWithTestedFields(sample, intent).filter((
    document,
  ) => !namedFields.tested.some((field) => leadsThroughList(document, field)));
  if (documents.length === 0) return {};
  const [record] = recordsOf(sample, reading);
  const isTestedAsRecord = record?.at === documents[0].at && !record.isDocument;
  if (isTestedAsRecord) return {};

  const matches = documents.some(createNodeTest(selection.criteria));
  const wouldBeKept = selection.invert ? !matches : matches;
  const verb = matches ? "matches" : "does not match";
  const warning = {
    message: `the top object itself ${verb}, but only its ${
      describeLeaves(tree)
    } were tested`,
    otherObjects: { at: keysInSample(sample, documents[0].at) },
    flags: toGuessedFlags(oneRecordReading(tree.given)),
  };
  // Under `-q`, it matters whenever the document would give the other answer.
  const matters = (hasKept: boolean) =>
    quiet ? wouldBeKept !== hasKept : matches;
  return {
    isIndependent: quiet,
    checkAtEnd: (hasKept) => matters(hasKept) ? warning : undefined,
  };
}
