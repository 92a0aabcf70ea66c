import { once } from 'node:events';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readAhead } from '../../../../../services/clients/feed/read-ahead.ts';

test('stops reading once its buffer is full, and drops nothing', async () => {
  const chunks = Array.from({ length: 100 }, (_, index) => Buffer.alloc(100_000, index));
  let read = 0;
  const pipe = Readable.from(chunks).on('data', () => read++);
  const ahead = readAhead(pipe, 1_000_000);
  const [{ value: first }] = await Promise.all([ahead.next(), once(pipe, 'pause')]);
  await new Promise(setImmediate);
  expect(read).toBeGreaterThanOrEqual(10);
  expect(read).toBeLessThan(25);
  expect(Buffer.concat([first, await buffer(ahead)]).equals(Buffer.concat(chunks))).toBe(true);
});
