import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { computed, expectSameReadings, storedCloses } from '../support/readings.ts';
import { LATE_FITS, workbookPath } from '../support/workbook.ts';

it('streams the 2008 crisis to a WebSocket client, answering /healthz all the while', async () => {
  const range = ['--from', '2007-06-01', '--to', '2009-06-30'];
  const pace = ['--speed', 'max', '--ticks-per-day', '0'];
  const monitor = await startMonitor(['replay', workbookPath(), ...range, ...pace]);
  const client = await monitor.connect('?since=0');
  const states = new Set();
  await eventually(async () => {
    expect((await monitor.request('/healthz')).status).toBe(200);
    return states.add((await monitor.get('/replay')).state).has('done');
  }, 280_000);
  expect([...states]).toEqual(['warming_up', 'playing', 'done']);

  const { alerts } = await monitor.get('/alerts?limit=10000');
  await eventually(() => client.ofType('alert').length >= alerts.length);
  expect(client.ofType('alert').map(({ id }) => id)).toEqual(alerts.map(({ id }) => id));
  expect(alerts.find(({ rule }) => rule === 'symmetric-adjustment-floor')).toMatchObject({
    universe: 'us-financials',
    measure: 'symmetric_adjustment',
    subject: 'system',
    status: 'firing',
    severity: 'critical',
    value: -0.1,
    threshold: -0.1,
    time: expect.stringMatching(/^2008-09-15T/),
    replay: true,
  });
});

describe("around Lehman's default", () => {
  const range = ['--from', '2008-09-10', '--to', '2008-10-03'];
  function slice() {
    const config = join(scratchFolder(), 'tailwatch.yaml');
    writeFileSync(config, JSON.stringify({ settings: LATE_FITS }));
    return [workbookPath(), '--config', config];
  }
  let expected;
  const closes = async () => (expected ??= await computed([...slice(), ...range]));

  it.each([
    ['0', '20'],
    ['25', 'max'],
  ])('%s ticks a day at speed %s give the closes of compute', async (ticks, speed) => {
    const flags = ['--ticks-per-day', ticks, '--speed', speed];
    const monitor = await startMonitor(['replay', ...slice(), ...range, ...flags]);
    const fromCompute = await closes();
    await monitor.replayDone();
    expectSameReadings(await storedCloses(monitor), fromCompute);
  });

  it('gives the same readings from another first day, and for fewer measures', async () => {
    const measures = ['dip', 'srisk', 'delta_covar', 'cds_volatility'];
    const [all, some] = await Promise.all([
      closes(),
      computed([
        ...slice(),
        '--from',
        '2008-10-02',
        '--to',
        '2008-10-02',
        '--measures',
        `${measures}`,
      ]),
    ]);
    const isAsked = ([key]) => key.startsWith('2008-10-02') && measures.includes(key.split(',')[1]);
    expectSameReadings(some, new Map([...all].filter(isAsked)));
  });
});
