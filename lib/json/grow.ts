/**
 * From this size on, waiting for the collector would double the peak memory.
 */
const LARGE_BYTES = 1 << 24;

/**
 * Returns a longer buffer with the first `kept` bytes. The old one is unusable.
 */
export function grow(
  buffer: ArrayBuffer,
  kept: number,
  byteLength: number,
): ArrayBuffer {
  const longer = new Uint8Array(byteLength);
  longer.set(new Uint8Array(buffer, 0, kept));
  // Detaching frees it at once, but then V8 is a tenth slower at all typed
  // arrays.
  if (buffer.byteLength >= LARGE_BYTES) buffer.transfer(0);
  return longer.buffer;
}
