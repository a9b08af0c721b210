const FIRST_MS = 1000;
const EVERY_MS = 200;

/**
 * One line that tells how far a long read has come. It is erased with spaces, as
 * Windows has escape codes turned off while standard output is redirected.
 */
export class ProgressLine {
  readonly #write: (text: string) => void;
  readonly #now: () => number;
  readonly #start: number;
  #dueMs = FIRST_MS;
  /** How many characters are on the screen. */
  #width = 0;

  constructor(write: (text: string) => void, now: () => number = Date.now) {
    this.#write = write;
    this.#now = now;
    this.#start = now();
  }

  update(bytes: number, total?: number): void {
    const elapsedMs = this.#now() - this.#start;
    if (elapsedMs < this.#dueMs) return;
    this.#dueMs = elapsedMs + EVERY_MS;
    const percent = total ? ` (${Math.floor(100 * bytes / total)}%)` : "";
    const rate = formatBytes(bytes / (elapsedMs / 1000));
    const line = `${formatBytes(bytes)}${percent}, ${rate}/s`.padEnd(
      this.#width,
    );
    this.#width = line.length;
    this.#write(`\r${line}`);
  }

  clear(): void {
    if (this.#width > 0) this.#write(`\r${" ".repeat(this.#width)}\r`);
    this.#width = 0;
  }
}

function formatBytes(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(2)} GB`;
  if (bytes >= 1e6) return `${(bytes / 1e6).toFixed(1)} MB`;
  return `${(bytes / 1e3).toFixed(1)} kB`;
}
