import { decodeAscii, decodeBytewise, decodeText } from "./strings.ts";

const PAGE_BYTES = 1 << 15;

/**
 * UTF-8 that is read in many small pieces, mostly from front to back. It is
 * decoded and searched a page at a time, which is far cheaper than doing that
 * for each piece.
 */
export class PagedText {
  readonly #bytes: Uint8Array;
  /** The offsets of the current page. */
  #start = 0;
  #end = 0;
  /** The page as text, if all of it is ASCII. */
  #ascii?: string;
  /** The page with a character for each byte, once it has been searched. */
  #bytewise?: string;
  /** The last search in the page: where it began, and where its match starts. */
  #search?: { prefilter: RegExp; start: number; matchAt: number };

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** The text between two offsets. */
  slice(start: number, end: number): string {
    return this.#tryCover(start, end) && this.#ascii !== undefined
      ? this.#ascii.slice(start - this.#start, end - this.#start)
      : decodeText(this.#bytes, start, end);
  }

  /**
   * Returns false only if the bytes between two offsets have no match for a
   * prefilter. Pieces before the next match need no new search.
   *
   * @param prefilter An expression with no anchors. It must also match the text's
   * UTF-8, read as one character for each byte.
   */
  mayMatch(start: number, end: number, prefilter: RegExp): boolean {
    if (end - start > PAGE_BYTES) return true;
    // A text of less than a page is too short to gain from one search.
    if (this.#bytes.length < PAGE_BYTES || !this.#tryCover(start, end)) {
      return prefilter.test(this.slice(start, end));
    }
    let search = this.#search;
    if (
      search?.prefilter !== prefilter || start < search.start ||
      start > search.matchAt
    ) {
      search = { prefilter, start, matchAt: this.#nextMatch(start, prefilter) };
      this.#search = search;
    }
    return search.matchAt < end;
  }

  /** The offset of the next match in the page, or else of the page's end. */
  #nextMatch(start: number, prefilter: RegExp): number {
    this.#bytewise ??= this.#ascii ??
      decodeBytewise(this.#bytes.subarray(this.#start, this.#end));
    const distance = this.#bytewise.slice(start - this.#start).search(
      prefilter,
    );
    return distance < 0 ? this.#end : start + distance;
  }

  /**
   * Turns the page forward if a piece ends after it. Returns whether the page
   * then holds the piece.
   */
  #tryCover(start: number, end: number): boolean {
    if (end > this.#end) this.#readPage(start);
    return start >= this.#start && end <= this.#end;
  }

  #readPage(start: number): void {
    this.#start = start;
    this.#end = Math.min(start + PAGE_BYTES, this.#bytes.length);
    this.#ascii = decodeAscii(this.#bytes.subarray(this.#start, this.#end));
    this.#bytewise = this.#search = undefined;
  }
}
