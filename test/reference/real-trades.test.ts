import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../models/random.ts';
import { openDataset } from '../../services/data/datasets/open.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { expectSameReadings, storedCloses } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

const DATE = '2013-10-08';
const tradeFlags = () => [
  sharedPath(`data/ticks-${DATE}`),
  ...['--columns', 'time,price,-,-,-,-', '--date', DATE, '--price-scale', '10000'],
  ...['--time-zone', 'America/New_York'],
];

/** Warmed up on the workbook to the day before, with a tenth of the S&P 500 standing in for SPY. */
async function warmMonitor() {
  const workbook = await openDataset(workbookPath(), {
    warn: () => {},
  });
  const end = workbook.dates.indexOf(DATE);
  const lines = Array.from({ length: 900 }, (_, n) => {
    const { date, quotes } = workbook.day(end - 900 + n);
    const price = (id) => quotes.find(({ instrument }) => instrument === id).price;
    return [date, price('SP500') / 10, price('AIG'), price('BAC')].join();
  });
  const folder = scratchFolder();
  writeFileSync(join(folder, 'prices.csv'), ['Date,SPY,AIG,BAC', ...lines].join('\n'));
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(
    config,
    'universe: { dataset: prices.csv, backfillDays: 0, calendar: { exchange: XNYS } }',
  );
  return () => startMonitor(['serve', '--config', config, '--data-dir', scratchFolder()]);
}

async function closesOf(monitor) {
  await eventually(async () => (await monitor.get('/history?measure=price')).series.length === 3);
  return storedCloses(monitor);
}

it("closes on a real day's last trades, however they are doubled and shuffled", async () => {
  const start = await warmMonitor();
  const monitor = await start();
  const sent = await tailwatch(['feed', ...tradeFlags(), '--url', monitor.url]);
  expect(sent.code, sent.stderr).toBe(0);
  const closes = await closesOf(monitor);
  expect(['AIG', 'BAC', 'SPY'].map((id) => closes.get(`${DATE},price,${id}`))).toEqual([
    47.72, 13.69, 165.47,
  ]);
  expect((await monitor.get('/alerts')).alerts).toEqual([]);
  const counted = async () => Object.values((await monitor.get('/feed')).counters);
  await eventually(async () => (await counted()).reduce((sum, n) => sum + n) === 620_759);

  // The last hour and what followed, each trade twice, and each up to 50 s out of its place.
  const random = new Random('shuffle');
  const { stdout } = await tailwatch(['feed', ...tradeFlags(), '--print']);
  const shuffled = stdout
    .trim()
    .split('\n')
    .map((line) => ({ line, time: +new Date(JSON.parse(line).time) }))
    .filter(({ time }) => time > Date.parse(`${DATE}T19:00:00Z`))
    .flatMap(({ line, time }) => [0, 1].map(() => ({ line, at: time + 50_000 * random.uniform() })))
    .sort((a, b) => a.at - b.at);
  const second = await start();
  for (let from = 0; from < shuffled.length; from += 20_000) {
    const body = shuffled.slice(from, from + 20_000).map(({ line }) => line);
    await eventually(async () => (await second.post('/ticks', body.join('\n'))).status === 202);
  }
  expectSameReadings(await closesOf(second), closes);
});
