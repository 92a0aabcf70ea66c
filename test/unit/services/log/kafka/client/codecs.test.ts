import Lz4 from '@2l/kafkajs-lz4';
import snappy from 'kafkajs-snappy';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CODECS } from '../../../../../../services/log/kafka/client/codecs/index.ts';

const TEXT = Buffer.from(Array.from({ length: 9_000 }, (_, n) => `{"price":${n % 700}}`).join());
const half = TEXT.length >> 1;
const snappyBlock = (buffer) => snappy().compress({ buffer });

async function javaSnappy(bytes) {
  const blocks = await Promise.all(
    [bytes.subarray(0, half), bytes.subarray(half)].map(snappyBlock),
  );
  const framed = blocks.flatMap((block) => [
    Buffer.from(Uint32Array.of(block.length).buffer).reverse(),
    block,
  ]);
  return Buffer.concat([Buffer.from('82534e41505059000000000100000001', 'hex'), ...framed]);
}

/** A frame as RFC 8878 lays it out, which asks for a window of 1 GiB, with its bytes in one raw block. */
function rawZstd(bytes) {
  const block = Buffer.alloc(3);
  block.writeUIntLE((bytes.length << 3) | 1, 0, 3);
  return Buffer.concat([Buffer.from('28b52ffd00a0', 'hex'), block, bytes]);
}

describe.each([
  ['gzip', 1, gzipSync],
  ['snappy', 2, snappyBlock],
  ["Java's snappy", 2, javaSnappy],
  ['lz4', 3, (buffer) => new Lz4().codec().compress({ buffer })],
  [
    'zstd in two frames',
    4,
    (bytes) => Buffer.concat([bytes.subarray(0, half), bytes.subarray(half)].map(rawZstd)),
  ],
])('%s', (_, codec, pack) => {
  it('unpacks up to the limit, and not one byte more', async () => {
    const packed = await pack(TEXT);
    expect((await CODECS[codec](packed, TEXT.length)).equals(TEXT)).toBe(true);
    expect(await CODECS[codec](packed, TEXT.length - 1)).toBeUndefined();
  });
});

it('refuses a zstd frame by the size that it states', () => {
  expect(CODECS[4](Buffer.from('28b52ffda000000070010000', 'hex'), 2 ** 25)).toBeUndefined();
});

it('unpacks what the zstd command writes, which ends in a checksum', () => {
  const packed = Buffer.from('28b52ffd04585d0000287469636b200100008b16d7552c97', 'hex');
  expect(String(CODECS[4](packed, 2 ** 25))).toBe('tick tick tick tick tick tick');
});
