/** From this size on, an uncollected buffer doubles the peak memory. */
const LARGE_BYTES = 1 << 24;

/** Returns a longer buffer with the first `kept` bytes of a spent one. */
export function grow(
  buffer: ArrayBuffer,
  kept: number,
  byteLength: number,
): ArrayBuffer {
  const longer = new Uint8Array(byteLength);
  longer.set(new Uint8Array(buffer, 0, kept));
  // Detaching frees it at once, but slows all typed arrays by a tenth.
  if (buffer.byteLength >= LARGE_BYTES) buffer.transfer(0);
  return longer.buffer;
}
