import { PassThrough, pipeline, type Readable } from 'node:stream';

const BUFFER_BYTES = 32 * 2 ** 20;
const CHUNK_BYTES = 65_536;

/**
 * Goes on reading a pipe while its reader is held up, so that the producer is not. Once the buffer
 * is full the producer has to wait: nothing is dropped.
 */
export async function* readAhead(
  pipe: Readable,
  bufferBytes = BUFFER_BYTES,
): AsyncIterable<Buffer> {
  const buffer = new PassThrough({ readableHighWaterMark: bufferBytes });
  // The pipeline destroys the buffer with any error, so the reader sees it there.
  for await (const waiting of pipeline(pipe, buffer, () => undefined) as AsyncIterable<Buffer>) {
    for (let at = 0; at < waiting.length; at += CHUNK_BYTES) {
      yield waiting.subarray(at, at + CHUNK_BYTES);
    }
  }
}
