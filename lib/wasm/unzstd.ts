import { Decompress } from "fzstd";
import { concatBytes } from "@/lib/near/bytes";
import { Cursor } from "./cursor";

const MAGIC = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd);
const MAX_BLOCKS = 512;
const RUN_LENGTH_BLOCK = 1;

export function isZstd(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

/** Decompresses the first frame, or gives null once that passes `maxBytes`. Throws for damaged data. */
export function unzstd(bytes: Uint8Array, maxBytes: number): Uint8Array | null {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError("over the limit");
    chunks.push(chunk);
  });
  // A frame's own header may ask for a window of gigabytes, which the decoder would allocate at once.
  // Nothing within the limit refers back further than the limit, so it gets a header that asks for that.
  const windowLog = Math.max(17, Math.ceil(Math.log2(maxBytes)));
  const header = Uint8Array.of(...MAGIC, 0, (windowLog - 10) << 3);
  try {
    stream.push(concatBytes(header, readBlocks(bytes)), true);
  } catch (error) {
    if (size > maxBytes) return null;
    throw error;
  }
  return concatBytes(...chunks);
}

/** RFC 8878, section 3.1.1: what lies between a frame's header and its checksum. */
function readBlocks(bytes: Uint8Array): Uint8Array {
  const cursor = new Cursor(bytes, MAGIC.length);
  const flags = cursor.byte();
  const isSingleSegment = (flags >> 5) & 1;
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : isSingleSegment;
  cursor.skip(1 - isSingleSegment + ((1 << (flags & 3)) >> 1) + sizeBytes);

  const start = cursor.offset;
  for (let count = 0; count < MAX_BLOCKS; count++) {
    const block = cursor.byte() | (cursor.byte() << 8) | (cursor.byte() << 16);
    cursor.skip(((block >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : block >> 3);
    if (block & 1) return bytes.subarray(start, cursor.offset);
  }
  throw new Error("too many blocks");
}
