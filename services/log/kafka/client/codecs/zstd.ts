import { Decompress } from 'fzstd';

/** See RFC 8878. */
const MAGIC = 0xfd2fb528;
const FLAG = { checksum: 0x04, singleSegment: 0x20 };
const [LAST_BLOCK, REPEATED_BYTE] = [1, 1];
/** The library shifts its whole window for each block, however small. */
const MOST_BLOCKS = 4_096;

/** Feeds the library a block at a time, since it takes no limit. */
export function unpackZstd(bytes: Buffer, mostBytes: number): Buffer | undefined {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    if (bytes.readUInt32LE(at) !== MAGIC) {
      // A frame to be skipped.
      at += 8 + bytes.readUInt32LE(at + 4);
      continue;
    }
    const header = headerAt(bytes.subarray(at), mostBytes);
    if (!header) return undefined;
    const frame = new Decompress((block) => {
      blocks.push(block);
      size += block.length;
    });
    frame.push(header);
    at += header.length;
    for (let isLast = false; !isLast;) {
      const word = bytes.readUIntLE(at, 3);
      isLast = (word & LAST_BLOCK) !== 0;
      const length = 3 + (((word >> 1) & 3) === REPEATED_BYTE ? 1 : word >> 3);
      const checksum = isLast && header[4] & FLAG.checksum ? 4 : 0;
      frame.push(bytes.subarray(at, (at += length + checksum)), isLast);
      if (size > mostBytes || blocks.length > MOST_BLOCKS) return undefined;
    }
  }
  return Buffer.concat(blocks);
}

/** A frame's header, asking for no larger a window than the limit needs: the library allocates it. */
function headerAt(frame: Buffer, mostBytes: number): Buffer | undefined {
  const flags = frame[4];
  const isSingle = (flags & FLAG.singleSegment) !== 0;
  const sizeAt = (isSingle ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const header = Buffer.from(frame.subarray(0, sizeAt + [Number(isSingle), 2, 4, 8][flags >> 6]));
  const statedSize = header.subarray(sizeAt).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (!isSingle) header[5] = Math.min(header[5], (Math.ceil(Math.log2(mostBytes)) - 10) << 3);
  return statedSize > mostBytes ? undefined : header;
}
