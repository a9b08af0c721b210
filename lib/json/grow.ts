/**
 * From this size on, an old buffer that awaits collection doubles the peak
 * memory.
 */
const LARGE_BYTES = 1 << 24;

/**
 * Copies the first `kept` bytes into a longer buffer. The old one must not be
 * used again.
 */
export function grow(
  buffer: ArrayBuffer,
  kept: number,
  byteLength: number,
): ArrayBuffer {
  const longer = new Uint8Array(byteLength);
  longer.set(new Uint8Array(buffer, 0, kept));
  // `transfer` frees the old buffer at once. But after its first use, V8 runs
  // all typed arrays a tenth slower, so it is kept for large buffers.
  if (buffer.byteLength >= LARGE_BYTES) buffer.transfer(0);
  return longer.buffer;
}
