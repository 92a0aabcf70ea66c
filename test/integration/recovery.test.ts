import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EmbeddedLog } from '../../services/log/embedded/embedded-log.ts';
import { addDays } from '../../streams/dates.ts';
import { scratchFolder } from '../support/cli.ts';
import { closeOf, rows, serveIn, ticksOf } from '../support/live.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { writePrices } from '../support/prices.ts';
import { computed, expectSameReadings, storedCloses } from '../support/readings.ts';

const ALL_DAY = ['00:00', '23:59'];
const [date, market] = rows[800];
const marketTick = (second, price) => ({
  instrument: 'MKT',
  time: Date.parse(`${date}T00:00:00Z`) + Math.round(1000 * second),
  price,
});

async function expectClosesOfCompute(monitor, folder) {
  await monitor.post('/ticks', rows.slice(800).map(closeOf));
  const { measures } = await monitor.get('/universe');
  const all = writePrices(folder, rows, 'all.csv');
  const expected = await computed([all, '--from', date, '--measures', measures.join()]);
  await eventually(async () => (await storedCloses(monitor)).size >= expected.size);
  expectSameReadings(await storedCloses(monitor), expected);
}

async function damageCheckpoints(folder, universe, count) {
  const store = new EmbeddedLog(join(folder, 'data'));
  const log = await store.open({ universe, run: 'live' });
  const checkpoints = (await log.read('checkpoints', 0, 9)).slice(-count);
  for (const { state } of checkpoints) state[state.length >> 1] += 1;
  await log.commit({ append: { checkpoints } });
  await store.close();
}

it('comes back from a damaged checkpoint, and from all of them, with each alert once', async () => {
  const folder = scratchFolder();
  const args = serveIn(folder, ALL_DAY);
  let monitor = await startMonitor(args);
  const { id } = await monitor.get('/universe');
  const client = await monitor.connect();
  client.send({ type: 'subscribe', readings: { measures: ['volatility'] } });
  await monitor.post('/ticks', marketTick(0, 0.501 * market));
  // Ticks a minute apart each end a frame. These are enough for the alert's own to have expired.
  const ticks = Array.from({ length: 1_400 }, (_, n) =>
    marketTick(60 * n + 1, 0.5 * market + n / 1000),
  );
  await monitor.post('/ticks', ticks);
  await eventually(() => Date.parse(client.ofType('readings').at(-1).time) >= ticks.at(-1).time);

  for (const [count, message] of [
    [1, 'is damaged: going back'],
    [Infinity, 'No checkpoint is sound'],
  ]) {
    await monitor.stop();
    await damageCheckpoints(folder, id, count);
    monitor = await startMonitor(args);
    await eventually(() => monitor.output.stderr.includes(message));
  }
  await monitor.post('/ticks', marketTick(60 * 1_400, 0.5 * market));
  await expectClosesOfCompute(monitor, folder);
  // The rule clears once the adjustment has been off its floor for three days.
  const laterDays = [1, 2, 3, 4].map((days) => [
    addDays(date, 7 * days),
    1.5 * market,
    ...rows[802].slice(2),
  ]);
  await monitor.post('/ticks', laterDays.map(closeOf));
  const alerts = (await monitor.connect('?since=0')).ofType;
  const floors = () => alerts('alert').filter(({ rule }) => rule === 'symmetric-adjustment-floor');
  await eventually(() => floors().length >= 2);
  expect(floors().map(({ status }) => status)).toEqual(['firing', 'resolved']);
  expect(floors()[1].episode).toBe(floors()[0].episode);
  expect(alerts('alert').map(({ seq }) => seq)).toEqual(alerts('alert').map((_, n) => n + 1));
});

it('says when the disk is full, and keeps every tick that it acknowledged', async () => {
  const folder = scratchFolder();
  const args = serveIn(folder, ALL_DAY);
  const warm = await startMonitor(args);
  await warm.post('/ticks', ticksOf(rows[800]));
  await eventually(async () => (await warm.get('/readings')).readings.length > 0);
  await warm.stop();

  const room = statSync(join(folder, 'data/log.mdb')).size + 2 ** 20;
  const full = await startMonitor(args, { via: ['prlimit', `--fsize=${room}`] });
  let acknowledged = ticksOf(rows[800]).length;
  const counted = async ({ get }) =>
    Object.values((await get('/feed')).counters).reduce((sum, count) => sum + count, 0);
  for (;;) {
    // Rejects are kept, so they fill a disk soonest.
    const ticks = Array.from({ length: 2_000 }, (_, n) =>
      marketTick((acknowledged + n) / 1000, n ? -1 : market),
    );
    const answer = await full.post('/ticks', ticks).catch(() => undefined);
    if (answer?.status !== 202) break;
    acknowledged += ticks.length;
  }
  await eventually(() => full.output.stderr.includes('If the disk is full, free some space'));
  await full.stop();
  expect(full.output.stderr).not.toContain('Commit failed');

  const monitor = await startMonitor(args);
  await eventually(async () => (await counted(monitor)) >= acknowledged);
  await expectClosesOfCompute(monitor, folder);
});
