import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { folderWith } from '../support/data-files.ts';
import { eventually, startMonitor } from '../support/monitor.ts';

// Thanksgiving week of 2023. New York is five hours behind UTC, shut on the 23rd, and closes at 13:00 on the 24th.
const date = (day) => `2023-11-${day}`;
const tick = (instrument, price, day, clock, more = {}) => ({
  instrument,
  price,
  time: `${date(day)}T${clock}-05:00`,
  ...more,
});
const close = (day) => ({ type: 'close', date: date(day) });
const LEVELS = { SPX: 4_000, A: 100, B: 50 };
const calm = (day, clock, ids = Object.keys(LEVELS)) =>
  ids.map((id) => tick(id, LEVELS[id], day, clock));

/** A real monitor, made with `data import` and `serve`, whose last close was on Monday the 20th. */
async function monitorOn(config = '{}') {
  const cwd = folderWith({
    'prices.csv': 'Date,SPX,A,B\n2023-11-17,4010,101,51\n2023-11-20,4000,100,50\n',
    'config.yaml': `measures: [price, leverage, feed_silence]\nuniverse: ${config}`,
  });
  await tailwatch(['data', 'import', 'prices.csv', '--out', 'desk', '--exchange', 'XNYS'], { cwd });
  const [dataset, file] = ['desk', 'config.yaml'].map((name) => join(cwd, name));
  const monitor = await startMonitor([
    'serve',
    dataset,
    '--config',
    file,
    '--data-dir',
    scratchFolder(),
  ]);
  const reading = async (measure, subject) =>
    (await monitor.get(`/readings?measure=${measure}&subject=${subject}`)).readings[0];
  const shows = (measure, subject, expected) =>
    eventually(
      async () => (expect(await reading(measure, subject)).toMatchObject(expected), true),
      30_000,
    );
  await shows('price', 'A', { date: date(20) });
  const send = async (...messages) =>
    expect((await monitor.post('/ticks', messages.flat())).status).toBe(202);
  return { ...monitor, send, shows };
}

it('counts each kind of bad tick, keeps its reason, and lets none move a close or raise an alert', async () => {
  const { send, shows, get } = await monitorOn();
  await send(
    tick('A', 98, 21, '09:00:00'),
    calm(21, '10:00:00'),
    tick('A', 100, 21, '10:00:00'),
    tick('A', 99, 21, '09:59:00'),
    tick('A', 99, 20, '15:59:00'),
    tick('A', 99, 21, '10:00:00', { time: '2099-01-05T15:00:00Z' }),
    tick('A', 99, 28, '10:00:00'),
    tick('A', 1, 21, '10:01:00'),
    tick('A', 101, 21, '10:02:00'),
    tick('Z', 99, 21, '10:03:00'),
    tick('A', 0, 21, '10:03:00'),
    tick('A', -1, 21, '10:03:00'),
    tick('A', undefined, 21, '10:03:00', { bid: 101, ask: 100 }),
    { type: 'halt', instrument: 'B' },
    tick('B', 49, 21, '10:04:00'),
    { type: 'resume', instrument: 'B' },
    tick('B', 50.5, 21, '10:05:00'),
  );
  await shows('price', 'B', { value: 50.5, phase: 'intraday' });
  const rejected = {
    outside_hours: 1,
    late: 1,
    future: 2,
    spike: 1,
    unknown_instrument: 1,
    not_positive: 2,
    crossed: 1,
    halted: 1,
  };
  expect(await get('/feed')).toMatchObject({
    openDay: date(21),
    counters: { accepted: 5, duplicate: 1, out_of_order: 1, held: 1, ...rejected },
  });
  for (const [reason, count] of Object.entries(rejected)) {
    expect((await get(`/rejects?reason=${reason}`)).rejects, reason).toHaveLength(count);
  }
  await send(close(21));
  await shows('price', 'A', { value: 101, phase: 'close', date: date(21) });
  expect((await get('/alerts')).alerts).toEqual([]);
});

it('believes a crash at its second tick or as an official close, but not a lone spike at the close', async () => {
  const { send, shows } = await monitorOn();
  await send(calm(21, '10:00:00'), tick('A', 6, 21, '11:00:00'), tick('A', 6.1, 21, '11:00:01'));
  await shows('price', 'A', { value: 6.1, phase: 'intraday' });
  await send(tick('B', 20, 21, '15:59:00'), close(21));
  await shows('price', 'B', { value: null, status: 'unconfirmed', phase: 'close' });
  await send(tick('B', 19, 21, '16:10:00', { official: true }));
  await shows('price', 'B', { value: 19, revision: 1 });
  await send(
    tick('A', 2, 22, '15:00:00', { official: true }),
    tick('A', 6, 22, '15:59:00'),
    close(22),
  );
  await shows('price', 'A', { value: 2, phase: 'close', date: date(22) });
});

it('takes splits, dividends, accounts and exchange rates, and firms that join and leave', async () => {
  const { send, shows, get } = await monitorOn('{ currency: USD }');
  const accounts = (firm) => [
    { type: 'balance_sheet', firm, periodEnd: '2023-09-30', assets: 1_000, equity: 100 },
    { type: 'capitalisation', firm, value: 100 },
  ];
  await send(
    accounts('A'),
    accounts('B'),
    { type: 'split', instrument: 'A', date: date(21), ratio: 2 },
    { type: 'dividend', instrument: 'B', date: date(21), amount: 10 },
    { type: 'join', id: 'C', currency: 'EUR' },
    { type: 'rate', value: 0.05 },
    { type: 'exchange_rate', currency: 'EUR', value: 1.1 },
    tick('A', 50, 21, '10:00:00'),
    tick('B', 40, 21, '10:00:00'),
    close(21),
  );
  // Debt of 900 and a market value that the split has left at 100.
  await shows('leverage', 'A', { value: 10, phase: 'close', date: date(21) });
  await shows('price', 'B', { value: 40, status: 'ok' });
  await send(tick('C', 7, 22, '10:00:00'), accounts('C'), { type: 'exit', firm: 'B' }, close(22));
  await shows('price', 'C', { value: 7, phase: 'close' });
  await shows('leverage', 'C', { value: expect.closeTo(10, 9) });
  await shows('price', 'B', { value: null, status: 'exited' });
  expect((await get('/rejects')).rejects).toEqual([]);
  // The index had no tick on either day, and A none on the second.
  expect((await get('/alerts')).alerts).toMatchObject([
    { rule: 'price-missing', subject: 'SPX', date: date(21) },
    { rule: 'price-missing', subject: 'A', date: date(22) },
  ]);
});

it("keeps the exchange's holidays and half days", async () => {
  const { send, shows, get } = await monitorOn();
  await send(calm(22, '15:59:00'), calm(23, '11:00:00'), calm(24, '12:59:00'));
  await send(tick('A', 101, 24, '13:02:00'));
  await shows('price', 'A', { value: 100, phase: 'close', time: `${date(24)}T18:00:00.000Z` });
  const closedOn = async () => {
    const { series } = await get('/history?measure=price&subject=A&phase=close');
    return series[0].points.map(({ time }) => new Date(time).getUTCDate());
  };
  await expect.poll(closedOn, { timeout: 30_000 }).toEqual([17, 20, 22, 24]);
  // A lone leap waits for a second, so it is rejected while no message comes.
  await send(tick('A', 101, 24, '18:00:00'));
  const outsideHours = async () => (await get('/feed')).counters.outside_hours;
  await expect.poll(outsideHours, { timeout: 30_000 }).toBe(5);
});

it('names a holiday in its answer, and holds pence for pounds until an operator confirms them', async () => {
  const { send, shows, get, post } = await monitorOn();
  const { status, body } = await post('/ticks', close(23));
  expect([status, body.errors[0].message]).toEqual([400, expect.stringContaining('Thanksgiving')]);
  await send(calm(21, '10:00:00'), tick('A', 1, 21, '10:01:00'), tick('A', 1.01, 21, '10:02:00'));
  await shows('unit_suspect', 'A', { value: 1 });
  const open = async () => (await get('/alerts/open')).alerts.map(({ rule }) => rule);
  await expect.poll(open, { timeout: 30_000 }).toEqual(['unit-suspect']);
  expect((await get('/feed')).held).toMatchObject([{ instrument: 'A', level: 1.01 }]);
  await send({ type: 'confirm', instrument: 'A' });
  await expect.poll(open, { timeout: 30_000 }).toContain('firm-collapse');
});
