import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { isGzip, sourceName, STANDARD_INPUT, unreadable } from '../../data/files/bytes.ts';
import { checkLimit } from '../../data/files/limits.ts';
import { decoderFor } from '../../data/files/text.ts';
import { InputError } from '../../platform/errors.ts';
import { readAhead } from './read-ahead.ts';

/** The lines of a file or a pipe, in batches as they arrive. Memory does not grow with its size. */
export async function* linesOf(path: string, encoding?: string): AsyncIterable<string[]> {
  let decoder: TextDecoder | undefined;
  let [rest, rows] = ['', 0];
  try {
    for await (const chunk of unpacked(
      path === STANDARD_INPUT ? readAhead(process.stdin) : createReadStream(path),
    )) {
      if (!decoder && chunk.toString('latin1', 0, 4) === 'PK\x03\x04') {
        throw new InputError(
          `${sourceName(path)}: a workbook or an archive cannot be streamed. Save it as CSV.`,
        );
      }
      decoder ??= decoderFor(chunk, sourceName(path), encoding);
      // A \r at the very end may be half of a \r\n.
      const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? '';
      rows += lines.length;
      checkLimit('lineLength', rest.length, `${sourceName(path)}, row ${rows + 1}`);
      if (lines.length > 0) yield lines;
    }
  } catch (error) {
    throw unreadable(path, error);
  }
  if (rest.trim() !== '') yield [rest];
}

async function* unpacked(stream: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const iterator = stream[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const whole = (async function* (): AsyncIterable<Buffer> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => iterator };
  })();
  // The pipeline destroys its last stream with any error, so the reader sees it there.
  yield* isGzip(first.value)
    ? (pipeline(
        Readable.from(whole),
        createGunzip({ chunkSize: 65_536 }),
        () => undefined,
      ) as AsyncIterable<Buffer>)
    : whole;
}
