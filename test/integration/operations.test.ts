import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { ownInflux } from '../support/influx.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';

const rows = simulatedPrices(801);
const [today, market] = rows[800];
const crash = { instrument: 'MKT', time: `${today}T10:00:00Z`, price: market * 0.5 };
const confirmed = { ...crash, time: `${today}T10:00:01Z` };
const close = { type: 'close', date: today };

function serveArguments(...more) {
  const folder = scratchFolder();
  writePrices(folder, rows.slice(0, 800));
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(
    config,
    `universe:
      id: desk
      dataset: prices.csv
      backfillDays: 0
      calendar: { timeZone: UTC, open: "09:00", close: "17:00" }
      measures: [price, symmetric_adjustment]`,
  );
  return ['serve', '--config', config, '--data-dir', join(folder, 'data'), ...more];
}

async function metricsOf({ url }) {
  const text = await (await fetch(`${url}/metrics`)).text();
  const samples = text.matchAll(/^tailwatch_(\S+) (\S+)$/gm);
  return Object.fromEntries(
    Array.from(samples, ([, name, value]) => [name.replace(/universe="desk",?|"/g, ''), +value]),
  );
}

async function influxOfTest() {
  const influx = await ownInflux();
  onTestFinished(influx.remove);
  return influx;
}

const CLOSES = `SELECT value FROM price WHERE subject = 'MKT'`;

it('counts ticks, rejects, frames and alerts', async () => {
  const monitor = await startMonitor(serveArguments());
  expect(await monitor.request('/readyz')).toMatchObject({ status: 200, body: { ready: true } });
  const startedAt = Date.now();
  await monitor.post('/ticks', [crash, confirmed]);
  await monitor.post('/ticks', close);
  await eventually(async () => (await monitor.get('/feed')).lastClose === today);
  await monitor.post('/ticks', { ...crash, instrument: 'A' });
  const metrics = await eventually(async () => {
    const now = await metricsOf(monitor);
    const isIdle = ['sequencer', 'engine', 'history'].every((r) => now[`lag{role=${r}}`] === 0);
    return isIdle && now['rejects_total{reason=late}'] === 1 && now;
  }, 30_000);
  const { counters } = await monitor.get('/feed');
  const { alerts } = await monitor.get('/alerts');
  expect(metrics['ticks_total{outcome=accepted}']).toBe(counters.accepted);
  expect(metrics['frame_seconds_count{}']).toBeGreaterThanOrEqual(1);
  expect(metrics['alerts_total{}']).toBe(alerts.length);
  const timed = metrics['tick_to_alert_seconds_count{}'];
  expect(timed).toBeGreaterThan(0);
  expect(metrics['tick_to_alert_seconds_sum{}'] / timed).toBeLessThan(
    (Date.now() - startedAt) / 1000,
  );
  expect(metrics['fit_failures_total{}']).toBe(0);
  expect(await monitor.stop()).toBe(0);
});

it('starts without InfluxDB, says so, goes on alerting, and catches up', async () => {
  const influx = await influxOfTest();
  const monitor = await startMonitor(serveArguments('--influx', influx.url));
  const client = await monitor.connect();
  await monitor.post('/ticks', [crash, confirmed, close]);
  const alert = await eventually(() => client.ofType('alert')[0]);
  expect(await monitor.request('/readyz')).toMatchObject({
    status: 503,
    body: {
      missing: ['influxdb'],
      dependencies: { influxdb: expect.stringContaining('ECONNREFUSED') },
    },
  });
  const refusal = await monitor.request('/api/v1/history?measure=price');
  expect(refusal.status).toBe(503);
  expect(refusal.body.message).toContain(`InfluxDB at ${influx.url} does not answer`);
  await eventually(async () => (await metricsOf(monitor))['lag{role=history}'] > 0);

  await influx.start();
  expect(await eventually(async () => (await influx.rows(CLOSES))[0])).toEqual({
    time: `${today}T17:00:00Z`,
    value: crash.price,
  });
  await eventually(async () =>
    (await influx.rows('SELECT id FROM alerts')).some(({ id }) => id === alert.id),
  );
  await eventually(async () => (await monitor.request('/readyz')).status === 200);
  const { series } = await monitor.get('/history?measure=price&subject=MKT');
  expect(series[0].points).toMatchObject([{ value: crash.price }]);
  expect(await monitor.stop()).toBe(0);
  const lines = monitor.output.stderr
    .split('\n')
    .filter((line) => line.includes('wait in the log'));
  expect(JSON.parse(lines[0])).toMatchObject({ level: 'warn', universe: 'desk', run: 'live' });
});

it('exits with 0 on SIGTERM while InfluxDB hangs, and has lost nothing', async () => {
  const influx = await influxOfTest();
  await influx.start();
  const args = serveArguments('--influx', influx.url);
  const monitor = await startMonitor(args);
  await eventually(async () => (await monitor.request('/readyz')).status === 200);
  influx.signal('SIGSTOP');
  expect((await monitor.post('/ticks', [crash, confirmed, close])).status).toBe(202);
  const waiting = monitor.request('/api/v1/history?measure=price');
  expect((await monitor.request('/readyz')).body.missing).toEqual(['influxdb']);
  const stoppedAt = Date.now();
  expect(await monitor.stop()).toBe(0);
  // Well short of the 20 seconds after which a request would time out by itself.
  expect(Date.now() - stoppedAt).toBeLessThan(10_000);
  expect((await waiting).status).toBe(503);

  await influx.kill();
  await influx.start();
  await startMonitor(args);
  expect((await eventually(async () => (await influx.rows(CLOSES))[0])).value).toBe(crash.price);
});
