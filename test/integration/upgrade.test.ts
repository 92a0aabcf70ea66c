import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { EmbeddedLog } from '../../services/log/embedded/embedded-log.ts';
import { CLI, scratchFolder } from '../support/cli.ts';
import { onServices } from '../support/kafka.ts';
import { closeOf } from '../support/live.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';
import { storedCloses } from '../support/readings.ts';
import { startReceiver } from '../support/receiver.ts';
import { builtRelease } from '../support/releases.ts';
import { smallReplay } from '../support/undisturbed.ts';

/** Every release. Today's build must carry on from what each has stored. */
const RELEASES = ['d35514e'];

const rows = simulatedPrices(330);
const [warmUp, closed, [today, ...later]] = [
  rows.slice(0, 280),
  rows.slice(280, 325),
  rows.slice(325),
];
const [, market, a, b, c] = closed.at(-1);
const signature = { by: 'night desk', reason: 'known' };
const env = { TAILWATCH_RECEIVER_HOOK_SECRET: 'a secret of some length' };

const tick = (instrument, minute, price) => ({
  instrument,
  time: Date.parse(today[0]) + 60_000 * minute,
  price,
});
const correctionOf = ([date, , price]) => ({
  type: 'correction',
  date,
  quotes: [{ instrument: 'A', price: 1.01 * price }],
});

const fall = (name, subjects, more = {}) => ({
  name,
  subjects,
  measure: 'price',
  relativeChange: '1d',
  below: -0.07,
  ...more,
});
const RULES = [
  fall('open', 'A'),
  fall('pending', 'B', { for: '22h' }),
  fall('clearing', 'C', { clearFor: '22h' }),
  fall('window', 'market', { relativeChange: '21h', below: -0.05 }),
];

/** A live monitor's arguments, on the embedded stores or on Kafka and InfluxDB, and its receiver. */
async function deployment(isOnKafka = false) {
  const [folder, receiver] = [scratchFolder(), await startReceiver()];
  writePrices(folder, warmUp);
  writeFileSync(join(folder, 'rules.yaml'), JSON.stringify({ rules: RULES }));
  const config = {
    universe: {
      id: 'banks',
      dataset: 'prices.csv',
      backfillDays: 0,
      calendar: { timeZone: 'UTC', open: '00:00', close: '23:59' },
      measures: ['price', 'volatility', 'beta', 'mes'],
    },
    rules: 'rules.yaml',
    receivers: [{ name: 'hook', type: 'webhook', url: receiver.url, groupWaitSeconds: 0 }],
  };
  const [dataDir, path] = [join(folder, 'data'), join(folder, 'tailwatch.yaml')];
  writeFileSync(path, JSON.stringify(config));
  const flags = isOnKafka
    ? onServices(folder, config).flags
    : ['--config', path, '--data-dir', dataDir];
  return {
    receiver,
    dataDir,
    start: (cli = CLI) => startMonitor(['serve', ...flags], { cli, env }),
  };
}

async function send(monitor, ticks) {
  await monitor.post('/ticks', ticks);
  await eventually(
    async () => Date.parse((await monitor.get('/readings')).moment.time) >= ticks.at(-1).time,
  );
}

/** Closes, a correction, an acknowledged alert, two timers, a silence and an open day of `frames`. */
async function firstHalf(monitor, receiver, frames) {
  await monitor.post('/ticks', [...closed.map(closeOf), correctionOf(closed.at(-3))]);
  // Ticks a minute apart each end a frame. The firms' come first, so that their frames expire.
  const firms = [
    tick('A', 1, 0.92 * a),
    tick('B', 2, 0.92 * b),
    tick('C', 3, 0.92 * c),
    tick('C', 4, 0.99 * c),
  ];
  const index = Array.from({ length: frames }, (_, n) =>
    tick('MKT', 5 + n, (1.03 + n / 1e6) * market),
  );
  await send(monitor, [...firms, ...index]);
  const [open] = (await monitor.get('/alerts/open?rule=open')).alerts;
  await monitor.post('/acknowledgements', { alert: open.id, ...signature });
  await monitor.post('/silences', { rule: 'window', duration: '7d', ...signature });
  await eventually(() => receiver.alerts().length === 2);
}

/** The timers run out, the window trips, a correction reaches behind the break, and days close. */
async function secondHalf(monitor, receiver) {
  const client = await monitor.connect('?since=2');
  await send(
    monitor,
    [1_300, 1_321, 1_322, 1_323, 1_324].map((minute) => tick('MKT', minute, 0.97 * market)),
  );
  // The index's tick has these worked out again, from each firm's quote of the morning.
  const { readings } = await monitor.get('/readings?measure=mes,beta');
  const { alerts: open } = await monitor.get('/alerts/open');
  await monitor.post('/ticks', [correctionOf(closed.at(-10)), ...[today, ...later].map(closeOf)]);
  const last = `${later.at(-1)[0]},mes,A`;
  await eventually(async () => (await storedCloses(monitor)).has(last));
  const { alerts } = await monitor.get('/alerts');
  const unsilenced = alerts.filter(({ rule }) => rule !== 'window');
  await eventually(() => client.ofType('alert').length === alerts.length - 2);
  const told = () => [...new Set(receiver.alerts().map(({ id }) => id))];
  await eventually(() => told().length >= unsilenced.length);
  expect(told()).toEqual(unsilenced.map(({ id }) => id));
  const brief = ({ id, seq, value, silencedBy }) => ({
    id,
    seq,
    value,
    isSilenced: silencedBy !== null,
  });
  const revised = [...(await storedCloses(monitor))].filter(([key]) => key >= closed.at(-10)[0]);
  return {
    nowcasts: Object.fromEntries(
      readings.map(({ measure, subject, value }) => [`${measure} ${subject}`, value]),
    ),
    open: open.map(({ rule, time, acknowledgement }) => [
      rule,
      time.slice(11, 16),
      acknowledgement?.by,
    ]),
    alerts: alerts.map(brief),
    closes: Object.fromEntries(revised),
    revision: (await monitor.get('/history?measure=price&subject=A')).series[0].points.at(-6)
      .revision,
  };
}

const undisturbedRuns = new Map();

async function undisturbedRun(frames) {
  const { start, receiver } = await deployment();
  const monitor = await start();
  await firstHalf(monitor, receiver, frames);
  const outcome = await secondHalf(monitor, receiver);
  await monitor.stop();
  expect(outcome.open).toEqual([
    ['open', '00:01', 'night desk'],
    ['window', '21:40', undefined],
    ['pending', '22:02', undefined],
  ]);
  return outcome;
}

async function expectToCarryOn({ cli = CLI, isOnKafka = false, frames, meanwhile = undefined }) {
  const { start, receiver, dataDir } = await deployment(isOnKafka);
  const before = await start(cli);
  await firstHalf(before, receiver, frames);
  await before.stop('SIGKILL');
  await meanwhile?.(dataDir);

  const monitor = await start();
  const atStart = await monitor.request('/readyz');
  expect([atStart.status, atStart.body.rebuilding[0]?.universe]).toEqual([503, 'banks']);
  await eventually(async () => (await monitor.request('/readyz')).body.ready);
  expect(monitor.output.stderr).toContain('rebuilding the state from the journal');
  expect((await monitor.get('/alerts')).alerts).toHaveLength(2);
  const outcome = await secondHalf(monitor, receiver);
  await monitor.stop();
  if (!undisturbedRuns.has(frames)) undisturbedRuns.set(frames, await undisturbedRun(frames));
  expect(outcome).toEqual(undisturbedRuns.get(frames));
}

const [SHORT, TRIMMED] = [60, 1_200];

describe.each(RELEASES)('after release %s', (commit) => {
  let cli;
  beforeAll(async () => void (cli = await builtRelease(commit)));

  it('carries on from a short log', () => expectToCarryOn({ cli, frames: SHORT }));
  it('carries on from a trimmed log', () => expectToCarryOn({ cli, frames: TRIMMED }));
  it('carries on from Kafka and InfluxDB', () =>
    expectToCarryOn({ cli, frames: TRIMMED, isOnKafka: true }));

  it('resumes a replay that had jumped back, and jumps back further', async () => {
    const folder = scratchFolder();
    const { args, config, dates } = smallReplay(folder, 90);
    writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
    const replay = (cli, name) =>
      startMonitor(
        [
          ...args,
          '--config',
          join(folder, 'config.yaml'),
          '--data-dir',
          join(folder, name),
          '--paused',
        ],
        { cli },
      );
    const jump = async (monitor, ...days) => {
      for (const date of days.map((day) => dates[day])) {
        await monitor.post('/replay', { action: 'jump', date });
        await monitor.replayReaches((status) => status.state !== 'seeking' && status.date === date);
      }
    };
    // The release numbered the alerts of one event in another order, and they keep their numbers.
    const idsOf = ({ alerts }) => alerts.map(({ time, id }) => `${time} ${id}`).sort();
    const standing = async (monitor) => ({
      readings: (await monitor.get('/readings')).readings,
      open: idsOf(await monitor.get('/alerts/open')),
      alerts: idsOf(await monitor.get('/alerts')),
    });
    const [before, direct] = await Promise.all([replay(cli, 'upgraded'), replay(CLI, 'direct')]);
    await jump(before, 85, 70);
    await before.stop('SIGKILL');
    const monitor = await replay(CLI, 'upgraded');
    for (const day of [75, 40]) {
      await Promise.all([jump(monitor, day), jump(direct, day)]);
      expect(await standing(monitor)).toEqual(await standing(direct));
    }
  });
});

describe('with every checkpoint and anchor damaged', () => {
  async function meanwhile(dataDir) {
    const store = new EmbeddedLog(dataDir);
    const log = await store.open({ universe: 'banks', run: 'live' });
    const [checkpoints, anchors] = [
      await log.read('checkpoints', 0, 9),
      await log.read('anchors', 0, 9),
    ];
    const garbled = ({ seq, engineVersion }) => ({
      seq,
      engineVersion,
      state: Buffer.from('garbled'),
    });
    await log.commit({
      append: { checkpoints: checkpoints.map(garbled), anchors: anchors.map(garbled) },
    });
    await store.close();
  }

  it('carries on from a short log', () => expectToCarryOn({ frames: SHORT, meanwhile }));
  it('carries on from a trimmed log', () => expectToCarryOn({ frames: TRIMMED, meanwhile }));
});
