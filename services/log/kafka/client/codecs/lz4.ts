import Lz4 from '@2l/kafkajs-lz4';

const codec = new (Lz4 as unknown as typeof Lz4.default)().codec();

/** See "LZ4 Frame Format Description". */
const MAGIC = 0x184d2204;
const FLAG = { dictionary: 0x01, checksum: 0x04, size: 0x08, blockChecksums: 0x10 };
const STORED = 2 ** 31;
const SHORTEST_MATCH = 4;

/** The library takes no limit, and a frame need not state its size, so that is counted first. */
export async function unpackLz4(bytes: Buffer, mostBytes: number): Promise<Buffer | undefined> {
  let [at, size] = [0, 0];
  while (at + 4 < bytes.length && bytes.readUInt32LE(at) === MAGIC) {
    const flags = bytes[at + 4];
    at += 7 + (flags & FLAG.size ? 8 : 0) + (flags & FLAG.dictionary ? 4 : 0);
    for (let header; (header = bytes.readUInt32LE(at)) !== 0;) {
      const block = bytes.subarray(at + 4, (at += 4 + (header % STORED)));
      size += header >= STORED ? block.length : unpackedSize(block);
      if (flags & FLAG.blockChecksums) at += 4;
    }
    at += flags & FLAG.checksum ? 8 : 4;
  }
  return size > mostBytes ? undefined : codec.decompress(bytes.subarray(0, at));
}

/** A block is runs of literal bytes, each but the last followed by a match to copy. */
function unpackedSize(block: Buffer): number {
  let [at, size] = [0, 0];
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let byte = nibble === 15 ? 255 : 0; byte === 255; length += byte)
      byte = block.at(at++) ?? 0;
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthFrom(token >> 4);
    at += literals + 2;
    size += literals + (at > block.length ? 0 : SHORTEST_MATCH + lengthFrom(token & 15));
  }
  return size;
}
