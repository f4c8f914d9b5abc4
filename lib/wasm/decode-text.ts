const SAMPLE_BYTES = 256;

/** A text file as editors and shells save it: UTF-8, UTF-16 with or without a byte-order mark, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = detectUtf16(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  return decodeStrictly(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
}

/** Null unless the bytes are UTF-8. */
export function decodeStrictly(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly Latin text gives itself away by a zero in every other byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => at % 2 === parity && !byte).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= sample.length / 4) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}
