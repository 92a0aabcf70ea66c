import { expect, it } from 'vitest';
import { addDays, utcDate } from '../../streams/dates.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { closeOf, rows, serveIn, ticksOf } from '../support/live.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { writePrices } from '../support/prices.ts';
import { computed, expectSameReadings, storedCloses } from '../support/readings.ts';

it('loses no acknowledged tick to kill -9, and closes on the readings of compute', async () => {
  const folder = scratchFolder();
  const args = serveIn(folder);
  for (const row of rows.slice(800)) {
    const monitor = await startMonitor(args);
    const ndjson = ticksOf(row).map((tick) => JSON.stringify(tick));
    expect(await monitor.post('/ticks', ndjson.join('\n'))).toMatchObject({
      status: 202,
      body: { accepted: 4, rejected: 0 },
    });
    await monitor.stop('SIGKILL');
  }
  const monitor = await startMonitor(args);
  await monitor.post('/ticks', { type: 'close', date: rows[802][0] });
  const { measures } = await monitor.get('/universe');
  const all = writePrices(folder, rows, 'all.csv');
  const expected = await computed([all, '--from', rows[800][0], '--measures', measures.join()]);
  await eventually(async () => (await storedCloses(monitor)).size >= expected.size);
  expectSameReadings(await storedCloses(monitor), expected);
  expect(await monitor.stop()).toBe(0);
});

it('turns a tick into readings and an alert on the WebSocket', async () => {
  const monitor = await startMonitor(serveIn(scratchFolder()));
  const client = await monitor.connect();
  client.send({ type: 'subscribe', readings: { measures: ['symmetric_adjustment'] } });
  const [date, market] = rows[800];
  await monitor.post('/ticks', [
    { instrument: 'MKT', time: `${date}T10:00:00Z`, price: market * 0.5 },
    { instrument: 'MKT', time: `${date}T10:00:01Z`, price: market * 0.501 },
  ]);
  const isFloor = ({ rule }) => rule === 'symmetric-adjustment-floor';
  expect(await eventually(() => client.ofType('alert').find(isFloor))).toMatchObject({
    status: 'firing',
    value: -0.1,
    phase: 'intraday',
    replay: false,
  });
  const { readings } = await eventually(() => client.ofType('readings').at(-1));
  expect(readings).toMatchObject([{ measure: 'symmetric_adjustment', value: -0.1 }]);
});

it('names each malformed tick by its line, and takes the rest', async () => {
  const monitor = await startMonitor(serveIn(scratchFolder()));
  const [good] = ticksOf(rows[800]);
  const lines = [good, { ...good, price: 0 }, { ...good, instrument: 'Z' }].map((tick) =>
    JSON.stringify(tick),
  );
  const { status, body } = await monitor.post('/ticks', [...lines, '{oops'].join('\r\n'));
  expect([status, body.accepted]).toEqual([202, 1]);
  expect(body.errors).toMatchObject([
    { position: 2, reason: 'not_positive', message: expect.stringContaining('price is 0') },
    { position: 3, reason: 'unknown_instrument' },
    { position: 4, reason: 'malformed', message: expect.stringContaining('not valid JSON') },
  ]);
  expect((await monitor.post('/ticks', '[{')).status).toBe(400);
  expect((await monitor.request('/api/v1/history?measure=mess')).status).toBe(400);
  expect(Object.keys((await monitor.get('/openapi.json')).paths)).toContain('/api/v1/ticks');
});

it('says so when the port is busy or the data directory is locked', async () => {
  const args = serveIn(scratchFolder());
  const { url, child } = await startMonitor(args);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const locked = await tailwatch([...args, '--port', '0']);
  expect(locked.stderr).toContain(`is locked by process ${child.pid}`);
  const busy = await tailwatch([...serveIn(scratchFolder()), '--port', new URL(url).port]);
  expect(busy.stderr).toContain('is in use');
  expect([locked.code, busy.code]).toEqual([1, 1]);
});

it("serves the demo's universe when there is no configuration", async () => {
  const monitor = await startMonitor(['serve', '--data-dir', scratchFolder()]);
  const { market, simulated } = await monitor.get('/universe');
  const level = async () => (await monitor.get('/readings?measure=equity_index')).readings[0];
  const lastWeek = addDays(utcDate(Date.now()), -7);
  await eventually(async () => (await level())?.date >= lastWeek);
  const price = (await level()).value;
  await monitor.post('/ticks', { instrument: market, time: Date.now(), price });
  await eventually(async () => (await level()).phase === 'intraday');
  expect([simulated, (await level()).value]).toEqual([true, price]);
});

it('revises the readings after a corrected close, and keeps the first version', async () => {
  const folder = scratchFolder();
  const monitor = await startMonitor(serveIn(folder));
  const wrong = (row, column) => row.with(column, row[column] * 0.8);
  const history = async (filter = '') =>
    (await monitor.get(`/history?measure=volatility&subject=A${filter}`)).series[0]?.points ?? [];
  await monitor.post('/ticks', [wrong(rows[800], 3), wrong(rows[801], 2), rows[802]].map(closeOf));
  await eventually(async () => (await history()).length === 3);
  const firstVersion = await history();

  const corrections = [rows[801], rows[800]].map((row) => ({
    ...closeOf(row),
    type: 'correction',
  }));
  await monitor.post('/ticks', corrections);
  await eventually(async () => (await history()).at(-1).revision === 2);
  const { measures } = await monitor.get('/universe');
  const all = writePrices(folder, rows, 'all.csv');
  const expected = await computed([all, '--from', rows[800][0], '--measures', measures.join()]);
  expectSameReadings(await storedCloses(monitor), expected);
  expect(await history('&revision=0')).toEqual(firstVersion);
});
