const FIRST_MS = 1000;
const EVERY_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** One line that tells how far a long read has come. */
export class ProgressLine {
  readonly #write: (text: string) => void;
  readonly #now: () => number;
  readonly #start: number;
  #dueMs = FIRST_MS;
  #isShown = false;

  constructor(write: (text: string) => void, now: () => number = Date.now) {
    this.#write = write;
    this.#now = now;
    this.#start = now();
  }

  update(bytes: number, total?: number): void {
    const elapsedMs = this.#now() - this.#start;
    if (elapsedMs < this.#dueMs) return;
    this.#dueMs = elapsedMs + EVERY_MS;
    this.#isShown = true;
    const percent = total ? ` (${Math.floor(100 * bytes / total)}%)` : "";
    const rate = formatBytes(bytes / (elapsedMs / 1000));
    this.#write(`${CLEAR_LINE}${formatBytes(bytes)}${percent}, ${rate}/s`);
  }

  clear(): void {
    if (this.#isShown) this.#write(CLEAR_LINE);
    this.#isShown = false;
  }
}

function formatBytes(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(2)} GB`;
  if (bytes >= 1e6) return `${(bytes / 1e6).toFixed(1)} MB`;
  return `${(bytes / 1e3).toFixed(1)} kB`;
}
