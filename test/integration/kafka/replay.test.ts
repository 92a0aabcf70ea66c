import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { BROKER, consumed, onServices } from '../../support/kafka.ts';
import { startMonitor } from '../../support/monitor.ts';
import { computed, expectSameReadings, storedCloses } from '../../support/readings.ts';
import { wordsOf } from '../../support/report.ts';
import { expectToFit } from '../../support/schemas.ts';
import {
  expectSameInInflux,
  expectSameTopics,
  smallReplay,
  undisturbed,
} from '../../support/undisturbed.ts';
import { LATE_FITS, workbookPath } from '../../support/workbook.ts';

it("gives the embedded run's readings and alerts for September 2008, through Kafka and InfluxDB", async () => {
  const args = [
    'replay',
    workbookPath(),
    '--from',
    '2008-09-01',
    '--to',
    '2008-09-30',
    '--ticks-per-day',
    '4',
  ];
  const { flags, prefix, rows } = onServices(scratchFolder(), {
    settings: LATE_FITS,
    kafka: { tickPartitions: 3, sessionSeconds: 6 },
  });
  const [expected, { run }] = await Promise.all([
    undisturbed(args, { settings: LATE_FITS }),
    startMonitor([...args, ...flags, '--speed', 'max']).then((monitor) => monitor.replayDone()),
  ]);
  await expectSameTopics(`${prefix}.us-financials.${run}`, expected);
  await expectSameInInflux(rows, run, expected);
  const spreads = await consumed(`${prefix}.us-financials.${run}.cds-ticks`);
  expect(new Set(spreads.map(({ type }) => type))).toEqual(new Set(['cds', 'mark']));
  expectToFit(
    'feed.json',
    spreads.filter(({ type }) => type === 'cds'),
  );
  expectToFit('readings.json', expected.readings);
  expectToFit('alert.json', expected.alerts);
  expectToFit('command.json', await consumed(`${prefix}.us-financials.${run}.commands`));
  expectToFit('event.json', await consumed(`${prefix}.us-financials.${run}.events`));
});

it('keeps two replays apart, and takes workers along on a jump back', async () => {
  const folder = scratchFolder();
  const { args, config, dates } = smallReplay(folder, 40);
  const { flags, prefix } = onServices(folder, config);
  const play = [...args, ...flags, '--speed', 'max'];
  const [expected, whole, split] = await Promise.all([
    undisturbed(args, config),
    startMonitor(play),
    startMonitor([...play, '--role', 'gateway']),
    startMonitor(['serve', '--replays', ...flags]),
  ]);
  const runs = [await whole.replayDone(), await split.replayDone()];
  for (const { universe, run } of runs)
    await expectSameTopics(`${prefix}.${universe}.${run}`, expected);

  await split.post('/replay', { action: 'jump', date: dates[30] });
  await split.replayReaches(({ state }) => state === 'paused');
  await split.post('/replay', { action: 'play' });
  const forked = await split.replayDone();
  const reports = [whole, split].map(async ({ url }) => {
    const report = await fetch(`${url}/api/v1/report?period=month&date=${dates[35]}`);
    return wordsOf(await report.text()).split('To make this report again')[0];
  });
  expect(await reports[1]).toBe(await reports[0]);
  expect(await reports[0]).toMatch(/the firms' shares \w+ by .* brought \d+ new alerts/);
  expect(new Set([...runs, forked].map(({ run }) => run)).size).toBe(3);
  const closes = await computed([
    args[1],
    '--from',
    dates[0],
    '--measures',
    config.measures.join(),
  ]);
  expectSameReadings(await storedCloses(split), closes);
  // This process has no engine, so it must bring up a copy to answer.
  expect(await split.get('/models/garch')).toEqual(await whole.get('/models/garch'));
});

it.each([
  [['--role', 'engine'], 'Pass --kafka too'],
  [['--replays'], 'Pass --kafka too'],
  [['--kafka', BROKER, '--role', 'motor'], 'Give one or more of sources, sequencer, engine'],
  [['--kafka', BROKER, '--role', 'gateway'], 'Pass --influx'],
  [['--kafka', 'localhost', '--role', 'engine'], 'Give host:port'],
])('refuses serve %j', async (flags, mend) => {
  const { code, stderr } = await tailwatch(['serve', ...flags], { cwd: scratchFolder() });
  expect([code, stderr]).toEqual([2, expect.stringContaining(mend)]);
});
