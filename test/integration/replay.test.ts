import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';
import { computed, expectSameReadings, storedCloses } from '../support/readings.ts';

const rows = simulatedPrices(900);
const dateOf = (day) => rows[day][0];

function studyIn(folder) {
  const measures = 'volatility,beta,mes,delta_covar,symmetric_adjustment';
  return [writePrices(folder, rows), '--from', dateOf(800), '--measures', measures];
}

async function control(monitor, body) {
  expect((await monitor.post('/replay', body)).status).toBe(200);
  return monitor.replayReaches(({ state }) => state === 'paused' || state === 'done');
}

it('steps, and after a jump back shows what playing to that day showed', async () => {
  const slice = studyIn(scratchFolder());
  const monitor = await startMonitor(['replay', ...slice, '--paused', '--ticks-per-day', '2']);
  const jump = (day) => control(monitor, { action: 'jump', date: dateOf(day) });
  const seen = async () => ({
    readings: (await monitor.get('/readings')).readings,
    closes: [...(await storedCloses(monitor))].sort(),
    alerts: (await monitor.get('/alerts')).alerts.map(({ id }) => id),
  });

  expect((await control(monitor, { action: 'step' })).date).toBe(dateOf(800));
  const first = await seen();
  const { run } = await jump(850);
  const played = await seen();
  expect(await jump(890)).toMatchObject({ run, date: dateOf(890) });
  expect((await jump(850)).run).not.toBe(run);
  expect(await seen()).toEqual(played);
  await jump(800);
  expect(await seen()).toEqual(first);

  await monitor.post('/replay', { action: 'play', speed: 'max' });
  await monitor.replayDone();
  expectSameReadings(await storedCloses(monitor), await computed(slice));
  expect((await monitor.post('/replay', { action: 'jump', date: '1999-01-04' })).status).toBe(400);
});

it('resumes after kill -9 at another speed, and refuses another seed', async () => {
  const folder = scratchFolder();
  const slice = studyIn(folder);
  const args = ['replay', ...slice, '--data-dir', `${folder}/data`];
  for (const day of [810, 860]) {
    const monitor = await startMonitor([...args, '--speed', '40']);
    await monitor.replayReaches(({ date }) => date >= dateOf(day));
    await monitor.stop('SIGKILL');
  }
  const other = await tailwatch([...args, '--seed', '2']);
  expect([other.code, other.stderr]).toEqual([
    2,
    expect.stringContaining('another --seed: 1, not 2'),
  ]);
  const monitor = await startMonitor([...args, '--speed', 'max']);
  await monitor.replayDone();
  expectSameReadings(await storedCloses(monitor), await computed(slice));
});
