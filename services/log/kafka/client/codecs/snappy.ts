import snappy from 'kafkajs-snappy';

/** Java's producers send a header that starts so, and then blocks, each after its length. */
const FRAMING = Buffer.from('\x82SNAPPY\0', 'latin1');
const FRAMING_BYTES = 16;

export async function unpackSnappy(bytes: Buffer, mostBytes: number): Promise<Buffer | undefined> {
  const blocks = blocksOf(bytes);
  if (blocks.reduce((sum, block) => sum + unpackedSize(block), 0) > mostBytes) return undefined;
  return Buffer.concat(await Promise.all(blocks.map((block) => snappy().decompress(block))));
}

function blocksOf(bytes: Buffer): Buffer[] {
  if (!bytes.subarray(0, FRAMING.length).equals(FRAMING)) return [bytes];
  const blocks: Buffer[] = [];
  for (let at = FRAMING_BYTES; at + 4 <= bytes.length;) {
    blocks.push(bytes.subarray(at + 4, (at += 4 + bytes.readUInt32BE(at))));
  }
  return blocks.flatMap(blocksOf);
}

/** A block starts with it: seven bits to a byte, lowest first. */
function unpackedSize(block: Buffer): number {
  let size = 0;
  for (let at = 0, byte = 0x80; byte & 0x80; at++) {
    byte = block[at];
    size += (byte & 0x7f) * 128 ** at;
  }
  return size;
}
