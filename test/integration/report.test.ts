import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { closeOf } from '../support/live.ts';
import { ENV, refusal, startMailServer } from '../support/mail-server.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';
import { sheetsOf, wordsOf } from '../support/report.ts';

const MEASURES = ['price', 'stress_index', 'drawdown', 'mes'];
/** The warm-up ends on a Wednesday. Firm A loses 30% the next day. */
const FIRST = 298;
const rows = simulatedPrices(302).map(([date, market, a, ...others], day) => [
  date,
  market,
  day < FIRST ? a : 0.7 * a,
  ...others,
]);
const dates = rows.map(([date]) => date);

it('mails each report once through a refusal and a kill, and serves what the dataset gives', async () => {
  const folder = scratchFolder();
  let isDown = false;
  const { mails, config } = await startMailServer({ onMail: () => (isDown ? refusal(451) : null) });
  const receiver = { ...config, alerts: false, resendSeconds: 0.2 };
  const receivers = [
    { ...receiver, report: 'day' },
    { ...receiver, report: 'week', name: 'board', to: ['board@bank.test'] },
  ];
  const env = { ...ENV, TAILWATCH_RECEIVER_BOARD_PASSWORD: ENV.TAILWATCH_RECEIVER_MAIL_PASSWORD };
  const universe = { dataset: 'prices.csv', market: 'MKT', measures: MEASURES };
  const settings = join(folder, 'tailwatch.yaml');
  writeFileSync(settings, JSON.stringify({ universe, receivers }));
  writePrices(folder, rows.slice(0, FIRST));
  const serve = ['serve', '--config', settings, '--data-dir', join(folder, 'data')];
  const subjects = () =>
    mails.map(({ raw }) =>
      /(\w+) risk report for (\d+)/.exec(raw.replace(/\s+/g, ' ')).slice(1).join(),
    );

  const first = await startMonitor(serve, { env });
  await eventually(async () => (await first.get('/readings')).moment?.date === dates[FIRST - 1]);
  await first.post('/ticks', closeOf(rows[FIRST]));
  await eventually(() => mails.length === 1);
  const [fall] = (await first.get('/alerts?rule=firm-price-fall')).alerts;
  await first.post('/acknowledgements', { alert: fall.id, by: 'Desk', reason: 'Known' });
  isDown = true;
  await first.post('/ticks', closeOf(rows[FIRST + 1]));
  await eventually(async () =>
    (await first.get('/receivers')).receivers.every(({ troubles }) => troubles.includes('reports')),
  );
  await first.stop('SIGKILL');
  isDown = false;
  const monitor = await startMonitor(serve, { env });
  await monitor.post('/ticks', closeOf(rows[FIRST + 2]));
  await eventually(() => subjects().includes('daily,28') && subjects().includes('weekly,25'));
  expect(subjects().sort()).toEqual(['daily,24', 'daily,25', 'daily,28', 'weekly,25']);
  expect(mails[0].raw).toMatch(/prices-day-2005-02-24\.html.*prices-day-2005-02-24\.xlsx/s);

  const week = ['report', '--period', 'week', '--date', dates[FIRST + 1], '--out'];
  const [served, computed, page] = ['a.xlsx', 'b.xlsx', 'c.html'].map((name) => join(folder, name));
  await tailwatch([...week, served, '--url', monitor.url]);
  await tailwatch([...week, computed, writePrices(folder, rows, 'all.csv'), '--config', settings]);
  const [fromMonitor, fromDataset] = [await sheetsOf(served), await sheetsOf(computed)];
  for (const sheet of ['Key figures', 'All firms'])
    expect(fromMonitor[sheet]).toEqual(fromDataset[sheet]);
  expect(fromDataset['All firms'][1].slice(0, 2)).toEqual([
    'A',
    expect.closeTo(rows[FIRST + 1][2] / rows[FIRST - 4][2] - 1, 12),
  ]);

  const quotes = [{ instrument: 'B', price: 1.01 * rows[FIRST + 1][3] }];
  await monitor.post('/ticks', { type: 'correction', date: dates[FIRST + 1], quotes });
  const words = await eventually(async () => {
    await tailwatch([...week, page, '--url', monitor.url]);
    const text = wordsOf(readFileSync(page));
    return text.includes('revised for 25 February 2005') && text;
  });
  expect(words).toContain(`${fall.summary} ${dates[FIRST + 1]} Desk: Known`);
  const early = await tailwatch([
    'report',
    '--url',
    monitor.url,
    '--date',
    '2005-03-01',
    '--out',
    page,
  ]);
  expect(early).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no close for 2005-03-01'),
  });
  expect(mails).toHaveLength(4);
});

it('writes the same readings wide, as CSV and as a workbook', async () => {
  const folder = scratchFolder();
  const prices = writePrices(folder, rows.slice(0, 3));
  const compute = ['compute', prices, '--market', 'MKT', '--measures', 'price', '--wide'];
  const header = ['date', 'price:MKT', 'price:A', 'price:B', 'price:C'];
  expect((await tailwatch(compute)).stdout).toBe(`${[header, ...rows.slice(0, 3)].join('\n')}\n`);
  expect((await tailwatch([...compute, '--out', prices])).stderr).toContain('would be lost');
  await tailwatch([...compute, '--out', join(folder, 'wide.xlsx')]);
  expect((await sheetsOf(join(folder, 'wide.xlsx'))).Closes).toEqual([header, ...rows.slice(0, 3)]);
});
