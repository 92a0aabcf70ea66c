import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { connectToMonitor } from '../../../../../services/clients/feed/monitor-destination.ts';

const BATCH = [1, 2].map((row) => ({
  message: { type: 'rate', value: row / 100 },
  source: 'a.csv',
  row,
}));

afterEach(() => vi.unstubAllEnvs());

/** A server that answers each POST with the next of these statuses. */
async function answering(...statuses) {
  const posts = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'GET')
      return response.end('{"firms":[{"id":"A"}],"otherInstruments":[]}');
    posts.push({
      url: request.url,
      token: request.headers.authorization,
      body: await text(request),
      at: performance.now(),
    });
    const status = statuses.shift();
    if (status === 'drop') return response.destroy();
    if (status === 'cut') return response.writeHead(202).write('{"rej', () => response.destroy());
    const answer =
      status === 202
        ? { rejected: 1, errors: [{ position: 2, message: 'No.' }] }
        : { message: 'Not now.' };
    response
      .writeHead(status, { 'retry-after': status === 429 ? '1' : '0' })
      .end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    posts,
    monitor: await connectToMonitor(`http://127.0.0.1:${server.address().port}/risk`, 'eu'),
  };
}

test('waits as long as a busy monitor asks, sends the same again, and places what it rejects', async () => {
  vi.stubEnv('TAILWATCH_TOKEN', 'sample');
  const { monitor, posts } = await answering(429, 503, 202);
  expect(await monitor.send(BATCH)).toMatchObject({
    rejected: 1,
    listed: [{ sent: { row: 2 }, message: 'No.' }],
  });
  const body = '{"type":"rate","value":0.01}\n{"type":"rate","value":0.02}\n';
  expect(posts).toMatchObject(
    new Array(3).fill({ url: '/risk/api/v1/ticks?universe=eu', token: 'Bearer sample', body }),
  );
  expect(posts[1].at - posts[0].at).toBeGreaterThan(990);
});

test('sends the same again after a lost connection, half an answer and a bad gateway', async () => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => stderr.mockRestore());
  const { monitor, posts } = await answering('drop', 'cut', 502, 202);
  expect(await monitor.send(BATCH)).toMatchObject({ rejected: 1 });
  expect(posts.map(({ body }) => body)).toEqual(new Array(4).fill(posts[0].body));
  expect(stderr.mock.calls.flat()).toEqual([
    expect.stringMatching(/cannot be reached .* trying again/),
    expect.stringContaining('Connected again'),
  ]);
});

test.each([
  [401, /TAILWATCH_TOKEN/],
  [409, /answered 409. Not now./],
])('gives up at once on a %i', async (status, message) => {
  const { monitor } = await answering(status);
  await expect(monitor.send(BATCH)).rejects.toThrow(message);
});
