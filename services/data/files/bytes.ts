import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { codeOf, Failure, InputError, messageOf } from '../../platform/errors.ts';
import { checkLimit, limitOf, pastLimit } from './limits.ts';

export const STANDARD_INPUT = '-';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file. Check the path.'],
  ['ENOTDIR', 'there is no such file. Check the path.'],
  ['EISDIR', 'this is a folder. Give a file in it.'],
  ['EACCES', 'you may not read it. Check its permissions.'],
]);

export function sourceName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** Words a system or gzip error for the user. */
export function unreadable(path: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = codeOf(error) ?? '';
  const cause = code.startsWith('Z_')
    ? 'the gzip data is damaged or cut short. Download it again.'
    : (CAUSES.get(code) ?? `it cannot be read (${messageOf(error)}).`);
  return new InputError(`${sourceName(path)}: ${cause}`);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** A whole file or pipe, unpacked if it is gzip. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    if (path !== STANDARD_INPUT) checkLimit('fileBytes', (await stat(path)).size, path);
    const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      checkLimit('fileBytes', (size += chunk.length), sourceName(path));
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: limitOf('fileBytes') }) : bytes;
  } catch (error) {
    const isTooLarge = codeOf(error) === 'ERR_BUFFER_TOO_LARGE';
    throw isTooLarge ? pastLimit('fileBytes', sourceName(path)) : unreadable(path, error);
  }
}
