import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startGateway } from '../../../../support/gateway.ts';
import { eventually } from '../../../../support/monitor.ts';

const deep = (levels) => '['.repeat(levels) + ']'.repeat(levels);
const wide = (count) => `[${'{},'.repeat(count)}{}]`;
const headers = { 'content-type': 'application/json' };

describe('a body of a hostile shape', () => {
  it.each([
    ['ticks', 400, 'nested over 16 deep', () => deep(4_000_000)],
    ['ticks', 400, 'nested over 16 deep', () => `{}\n{"a":${deep(1_000)}}`],
    ['ticks', 413, '50000 messages', () => wide(60_000)],
    ['ticks', 400, 'over 200000 values', () => `{"quotes":${wide(100_001)}}`],
    ['ticks', 400, 'over 200000 values', () => `[{"quotes":${wide(100_001)}}]`],
    ['ticks', 413, '1000000 values', () => `{"quotes":${wide(1_000)}}\n`.repeat(501)],
    ['what-if', 400, 'nested over 16 deep', () => deep(500_000)],
    ['silences', 400, 'over 25000 values', () => wide(300_000)],
    ['session', 400, 'nested over 16 deep', () => deep(1_000)],
  ])('is refused unparsed by %s, with %i: %s', async (route, status, words, make) => {
    const { api, showRun } = await startGateway();
    await showRun();
    const parse = vi.spyOn(JSON, 'parse');
    onTestFinished(() => parse.mockRestore());
    const answer = await api.inject({
      method: 'POST',
      url: `/api/v1/${route}`,
      headers,
      payload: make(),
    });
    expect([answer.statusCode, answer.body]).toEqual([status, expect.stringContaining(words)]);
    expect(parse.mock.calls.filter(([text]) => /\[\[\[|\{\},\{\}/.test(text)).length).toBe(0);
  });

  it('is refused by the WebSocket, and is not taken for one when the brackets are text', async () => {
    const { connect, showRun } = await startGateway();
    await showRun();
    const client = await connect();
    client.socket.send(deep(30_000));
    client.send({ type: 'subscribe', alerts: { subjects: [`\\"${deep(20)}`] } });
    await eventually(() => client.ofType('heartbeat').length > 0);
    expect(client.ofType('error').map(({ message }) => message)).toEqual([
      'The message is nested over 16 deep.',
    ]);
  });
});

it('keeps 64 what-if questions waiting, and drops those whose callers have gone', async () => {
  const { api, url, showRun } = await startGateway();
  const { view, publish } = await showRun();
  await publish({ A: 0.2 });
  await eventually(() => view.latest.moment);
  const [worked, sockets] = [[], []];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  view.models.whatIf = (_, { market }) => (worked.push(market), released.then(() => []));
  api.server.on('connection', (socket) => sockets.push(socket));
  const ask = (market) =>
    request(`${url}/api/v1/what-if`, { method: 'POST', headers, agent: false })
      .on('error', () => {})
      .end(JSON.stringify({ market }));
  const statusOf = async (call) => (await once(call, 'response'))[0].resume().statusCode;

  const first = ask(-0.1);
  await eventually(() => worked.length === 1);
  const crowd = Array.from({ length: 65 }, () => ask(-0.2));
  expect(await Promise.any(crowd.map(statusOf))).toBe(429);
  for (const call of crowd) call.destroy();
  await eventually(() => sockets.filter(({ destroyed }) => !destroyed).length === 1);
  const answers = Promise.all([first, ask(-0.3)].map(statusOf));
  release();
  expect(await answers).toEqual([200, 200]);
  expect(worked).toEqual([-0.1, -0.3]);
});
