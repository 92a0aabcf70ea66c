import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import WebSocket from 'ws';
import { Random } from '../../models/random.ts';
import { seqsFrom, startGateway } from '../support/gateway.ts';
import { eventually } from '../support/monitor.ts';

const MIB = 2 ** 20;

function memoryInUse() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

it.each([1, 2, 3])('shows each alert once to a client that drops, with seed %i', async (seed) => {
  const gateway = await startGateway();
  const run = await gateway.showRun();
  const random = new Random(seed, 'drops');
  const upTo = (most) => 1 + (Math.floor(Math.abs(random.normal()) * 1e6) % most);
  const drops = Array.from({ length: 1_000 }, () => upTo(40));
  const raising = (async () => {
    for (let seq = 1; seq <= 1_000; seq += 10) await run.raise(seqsFrom(seq, seq + 9));
  })();
  const seen = [];
  for (let cursor = '0'; seen.length < 1_000;) {
    const socket = new WebSocket(`${gateway.url.replace('http', 'ws')}/ws?since=${cursor}`);
    const dropAt = Math.min(1_000, seen.length + drops.pop());
    socket.on('message', (data) => {
      if (seen.length === dropAt || socket.readyState !== socket.OPEN) return;
      const alert = JSON.parse(data);
      cursor = alert.cursor;
      if (seen.push(alert.seq) === dropAt) socket.terminate();
    });
    await once(socket, 'close');
  }
  await raising;
  expect(seen).toEqual(seqsFrom(1, 1_000));
});

it('keeps its memory flat for a client that never reads, which then misses no alert', async () => {
  const gateway = await startGateway();
  const run = await gateway.showRun();
  const [stalled, quick] = [await gateway.connect(), await gateway.connect()];
  stalled.send({ type: 'subscribe', readings: {} });
  await eventually(() => stalled.ofType('heartbeat').length);
  stalled.socket.pause();
  // A batch is 100 kB as JSON, so a round offers the stalled client 10 MB.
  const subjects = seqsFrom(1, 100).map((firm) => String(firm).padEnd(950, '.'));
  const frame = (value) => Object.fromEntries(subjects.map((subject) => [subject, value]));
  const memory = [];
  for (let round = 1; round <= 12; round++) {
    await run.publish(...seqsFrom(1, 100).map(() => frame(round)));
    await run.raise([round]);
    await eventually(() => quick.messages.length === round && run.view.latest.seq === round * 100);
    if (round === 2 || round === 12) memory.push(memoryInUse());
  }
  const buffered = [...gateway.api.websocketServer.clients].map((each) => each.bufferedAmount);
  expect(Math.max(...buffered)).toBeGreaterThan(0);
  expect(Math.max(...buffered)).toBeLessThan(MIB / 2);
  expect(memory[1] - memory[0]).toBeLessThan(5 * MIB);

  stalled.socket.resume();
  await eventually(() => stalled.ofType('readings').at(-1)?.seq === 1_200);
  expect(stalled.ofType('alert').map(({ seq }) => seq)).toEqual(seqsFrom(1, 12));
  const newest = stalled.ofType('readings').at(-1).readings;
  expect(newest.map(({ value }) => value)).toEqual(subjects.map(() => 12));
});

it('serves 1,000 clients, and tells each when it shuts down', async () => {
  const gateway = await startGateway();
  const run = await gateway.showRun();
  const clients = [];
  while (clients.length < 1_000) {
    clients.push(...(await Promise.all(seqsFrom(1, 100).map(() => gateway.connect()))));
  }
  await run.raise([1, 2, 3]);
  await eventually(() => clients.every(({ messages }) => messages.length === 3));
  const closed = Promise.all(clients.map(({ socket }) => once(socket, 'close')));
  await gateway.api.close();
  expect(new Set((await closed).map(([code]) => code))).toEqual(new Set([1001]));
});
