import { expect, it } from 'vitest';
import { Fold } from '../../../services/roles/engine/fold.ts';
import { unpackBatch } from '../../../streams/messages/packed-readings.ts';
import { scratchFolder } from '../../support/cli.ts';
import {
  administer,
  connectLog,
  consumed,
  heldBy,
  kcat,
  lines,
  onServices,
  untilHolding,
} from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import { writePrices } from '../../support/prices.ts';
import { computed, expectSameReadings, storedCloses } from '../../support/readings.ts';
import { expectToFit } from '../../support/schemas.ts';
import { expectSameTopics, smallReplay } from '../../support/undisturbed.ts';

const INSTRUMENTS = ['MKT', 'A', 'B', 'C'];
const LIVE_DAYS = 8;

/** Universes that are warmed up on the same simulated past, and the days that are to follow it. */
function liveUniverses(ids) {
  const folder = scratchFolder();
  const { args, config, dates, rows } = smallReplay(folder, LIVE_DAYS);
  const dataset = writePrices(folder, rows.slice(0, -LIVE_DAYS), 'past.csv');
  const calendar = { timeZone: 'UTC', open: '09:00', close: '17:00' };
  const universes = ids.map((id) => ({ id, dataset, backfillDays: 0, calendar: { ...calendar } }));
  const { flags, prefix } = onServices(folder, { ...config, universes });
  return {
    prefix,
    days: rows.slice(-LIVE_DAYS),
    serve: (...more) => startMonitor(['serve', ...flags, ...more]),
    send: (id, text) => kcat(['-P', '-t', `${prefix}.${id}.market-ticks`], text),
    closes: () => computed([args[1], '--from', dates[0], '--measures', config.measures.join()]),
  };
}

function dayOf([date, ...prices]) {
  const ticksAt = (clock, scale) =>
    prices.map((price, n) => ({
      instrument: INSTRUMENTS[n],
      time: `${date}T${clock}Z`,
      price: price * scale,
    }));
  return lines([
    ...ticksAt('10:00', 0.985),
    ...ticksAt('13:00', 1.01),
    ...ticksAt('16:59', 1),
    { type: 'close', date },
  ]);
}

async function expectCloses(gateway, id, expected) {
  await eventually(async () => (await storedCloses(gateway, id)).size >= expected.size);
  expectSameReadings(await storedCloses(gateway, id), expected);
}

/** Frames depend on timing, so the rest is held against a new fold of the run's own events. */
async function expectSameAsNewFold(stem) {
  const events = await consumed(`${stem}.events`);
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
  const fold = new Fold('live');
  fold.start(events[0]);
  const { readings, alerts } = fold.apply(events);
  expect(alerts.length).toBeGreaterThan(0);
  await expectSameTopics(stem, { readings: readings.map(unpackBatch), alerts });
}

it('raises an alert on the WebSocket for ticks from kcat, and gets past poison', async () => {
  const { prefix, days, serve, send, closes } = liveUniverses(['desk']);
  const monitor = await serve();
  const client = await monitor.connect();
  const [[date, , price]] = days;
  await send('desk', lines([{ instrument: 'A', time: `${date}T09:30:00Z`, price: price * 0.95 }]));
  expect(await eventually(() => client.ofType('alert')[0])).toMatchObject({
    rule: 'fall',
    subject: 'A',
    status: 'firing',
    phase: 'intraday',
    replay: false,
  });

  const poison = [
    '{"price":',
    'null',
    '['.repeat(200_000) + ']'.repeat(200_000),
    '{"type":"mark","frame":9,"time":1}',
  ];
  await send(
    'desk',
    Buffer.concat([Buffer.from([0xff, 0xfe, 0, 10]), Buffer.from(poison.join('\n'))]),
  );
  await kcat(['-P', '-t', `${prefix}.desk.commands`], '{"type":"universe"}');
  for (const day of days) await send('desk', dayOf(day));
  await expectCloses(monitor, 'desk', await closes());
  await expectSameAsNewFold(`${prefix}.desk`);
  const rejects = await consumed(`${prefix}.desk.rejects`);
  expect(rejects.map(({ reason }) => reason)).toEqual(Array(6).fill('malformed'));
  expectToFit('reject.json', rejects);
  expect(await monitor.stop()).toBe(0);
});

it('spreads eight universes over two engines, and loses nothing when one is killed', async () => {
  const ids = Array.from({ length: 8 }, (_, n) => `desk-${n}`);
  const { prefix, days, serve, send, closes } = liveUniverses(ids);
  const [gateway, doomed, survivor, expected] = await Promise.all([
    serve('--role', 'sequencer,history,gateway'),
    serve('--role', 'engine'),
    serve('--role', 'engine'),
    closes(),
  ]);
  const shares = () => [doomed, survivor].map((engine) => heldBy(engine, 'engine'));
  await eventually(
    () => shares().every((held) => held.length === 4) && new Set(shares().flat()).size === 8,
  );
  const [group] = (await administer((admin) => admin.describeGroups([`${prefix}.engine`]))).groups;
  expect([group.protocolType, group.members.length]).toEqual(['consumer', 2]);
  expect((await survivor.request('/api/v1/readings')).body.message).toContain('no gateway');

  const [victim] = heldBy(doomed, 'engine');
  const hasClosed = async ([date]) =>
    (await gateway.get(`/readings?universe=${victim}&measure=price`)).readings[0]?.date >= date;
  for (const [index, day] of days.entries()) {
    if (index === 4) await eventually(() => hasClosed(days[3]));
    await Promise.all(ids.map((id) => send(id, dayOf(day))));
    if (index === 4) await doomed.stop('SIGKILL');
  }
  await untilHolding(survivor, 'engine', 8);
  for (const id of ids) {
    await expectCloses(gateway, id, expected);
    await expectSameAsNewFold(`${prefix}.${id}`);
  }
});

it('stops a universe whose log has a gap, loudly, and no other', async () => {
  const { prefix, days, serve, send, closes } = liveUniverses(['broken', 'sound']);
  const monitor = await serve();
  await untilHolding(monitor, 'engine', 2);
  const log = connectLog({ topicPrefix: prefix });
  const broken = await log.open({ universe: 'broken', run: 'live' });
  await broken.commit({ append: { events: [{ type: 'facts', facts: [], seq: 9_000, time: 0 }] } });
  await log.close();

  const stopped = await eventually(async () => (await monitor.request('/readyz')).body.stopped[0]);
  expect(stopped).toEqual({
    universe: 'broken',
    cause: expect.stringContaining('has a gap: event 9000'),
  });
  expect(monitor.output.stderr).toMatch(/"level":"error".*The universe broken has stopped/);
  for (const day of days) await send('sound', dayOf(day));
  await expectCloses(monitor, 'sound', await closes());
});
