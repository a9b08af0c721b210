import { documentsWith, isInList } from "../../guess/document.ts";
import {
  flagsOf,
  type GuessedReading,
  nodesOf,
  oneRecordReading,
} from "../../guess/reading.ts";
import type { Warning } from "../../host.ts";
import type { Intent } from "../../intent.ts";
import type { Sample } from "../../json/sample.ts";
import { createNodeTest } from "../../match/node_matcher.ts";
import type { Lookout } from "./search.ts";

/**
 * Asks the conditions of a lone object whose nodes are tested in its place. It
 * is asked at once, as the sample does not outlast the first batch.
 */
export function untestedDocument(
  intent: Intent,
  reading: GuessedReading,
  sample: Sample,
): Lookout {
  const { criteria, tested, invert, quiet, given } = intent;
  const [record] = nodesOf(sample, reading);
  const documents = documentsWith(sample, intent)
    .filter((document) => !tested.some((field) => isInList(document, field)));
  const isTested = record?.at === documents[0]?.at && !record?.isDocument;
  if (documents.length === 0 || isTested) return {};
  const test = createNodeTest(criteria!);
  const matches = documents.some(test);
  const wouldStay = documents.some((each) => test(each) !== invert);

  function atEnd(hasKept: boolean): Warning | undefined {
    const isOfNote = quiet ? wouldStay !== hasKept : matches;
    if (!isOfNote) return undefined;
    const verb = matches ? "matches" : "does not match";
    return {
      message: `the document itself ${verb}, but only what it holds was tested`,
      flags: flagsOf(oneRecordReading(given)),
    };
  }
  return { persists: quiet, atEnd };
}
