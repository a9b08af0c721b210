import { documentsWith, isInList } from "../../guess/document.ts";
import { flagsOf, nodesOf, oneRecordReading } from "../../guess/reading.ts";
import type { Intent, Reading } from "../../intent.ts";
import type { Sample } from "../../json/sample.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import type { Detector } from "./detector.ts";

/**
 * Asks the conditions of a lone object whose nodes are tested in its place. It
 * is asked at once, as the sample does not outlast the first batch.
 */
export function untestedDocument(
  intent: Intent,
  reading: Reading,
  sample: Sample,
): Detector {
  const { criteria, tested, invert, quiet, given } = intent;
  const documents = documentsWith(sample, intent)
    .filter((document) => !tested.some((field) => isInList(document, field)));
  if (documents.length === 0) return {};
  const [record] = nodesOf(sample, reading);
  if (record?.at === documents[0].at && !record.isDocument) return {};

  const matches = documents.some(createNodeTest(criteria));
  const wouldStay = invert ? !matches : matches;
  const verb = matches ? "matches" : "does not match";
  const warning = {
    message: `the document itself ${verb}, but only what it holds was tested`,
    flags: flagsOf(oneRecordReading(given)),
  };
  const isOfNote = (hasKept: boolean) =>
    quiet ? wouldStay !== hasKept : matches;
  return {
    persists: quiet,
    atEnd: (hasKept) => isOfNote(hasKept) ? warning : undefined,
  };
}
