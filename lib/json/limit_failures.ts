// The errors for input that is over one of the limits.
import { ParseFailure } from "./cursor.ts";
import { CEILINGS, DIVIDE_WITH_ROOT, MAX_VALUES } from "./limits.ts";

/**
 * A record is over the size limit, so there is no point in reading more of it.
 */
export class TooLarge extends ParseFailure {
  constructor(maxRecordSize: number, offset: number) {
    const remedy = maxRecordSize < CEILINGS.maxRecordSize
      ? `${DIVIDE_WITH_ROOT}, or raising --max-record-size, up to ${CEILINGS.maxRecordSize}`
      : DIVIDE_WITH_ROOT;
    super(`the record is larger than ${maxRecordSize} MiB`, offset, { remedy });
  }
}

export function tooDeep(maxDepth: number, offset: number): ParseFailure {
  const message = `the nesting is deeper than ${maxDepth} levels`;
  if (maxDepth === CEILINGS.maxDepth) {
    return new ParseFailure(`${message}, the most that can be read`, offset);
  }
  const remedy = `raising --max-depth, up to ${CEILINGS.maxDepth}`;
  return new ParseFailure(message, offset, { remedy });
}

export function tooManyValues(offset: number): ParseFailure {
  const message = `the record holds over ${MAX_VALUES / 1e6} million values, ` +
    "more than fit in memory whatever --max-record-size allows";
  return new ParseFailure(message, offset, { remedy: DIVIDE_WITH_ROOT });
}
