import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { codeOf } from '../../../../platform/errors.ts';
import { unpackLz4 } from './lz4.ts';
import { unpackSnappy } from './snappy.ts';
import { unpackZstd } from './zstd.ts';

/** Gives nothing, and takes no more memory, if the result would be over `mostBytes`. */
type Unpack = (
  bytes: Buffer,
  mostBytes: number,
) => Buffer | undefined | Promise<Buffer | undefined>;

/** By the number that a batch's attributes give. */
export const CODECS: readonly Unpack[] = [
  (bytes) => bytes,
  unpackGzip,
  unpackSnappy,
  unpackLz4,
  unpackZstd,
];

async function unpackGzip(bytes: Buffer, mostBytes: number): Promise<Buffer | undefined> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: mostBytes });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}
