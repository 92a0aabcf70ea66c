import { randomUUID } from 'node:crypto';
import { afterEach, beforeEach, expect, it } from 'vitest';

const day = (number) => `2008-09-${number}T20:00:00.000Z`;
const reading = (subject, value, more = {}) => ({
  measure: 'dip',
  subject,
  value,
  status: 'ok',
  ...more,
});

/** What every history must do. `connect` opens the same store each time that a test calls it. */
export function historyContract(connect) {
  let history, universe;
  beforeEach(async () => {
    universe = `u-${randomUUID().slice(0, 8)}`;
    history = await connect();
  });
  afterEach(() => history.close());

  const batch = (time, readings, more = {}) => ({
    type: 'readings',
    version: 1,
    universe,
    run: 'live',
    replay: false,
    seq: 1,
    time,
    date: time.slice(0, 10),
    phase: 'close',
    revision: 0,
    simulated: false,
    readings,
    ...more,
  });
  const query = (more = {}) =>
    history.query({
      universe,
      run: 'live',
      measure: 'dip',
      phase: 'close',
      from: -8e15,
      to: 8e15,
      limit: 100,
      ...more,
    });
  const values = async (more) =>
    (await query(more)).map(({ subject, points }) => [subject, ...points.map((p) => p.value)]);

  it('gives back values, errors and reasons exactly, after a restart too', async () => {
    const absent = reading('LEH', null, { status: 'exited' });
    await history.write([
      batch(day(15), [reading('AIG', 0.1 + 0.2, { standardError: 1e-300 }), absent]),
    ]);
    await history.close();
    history = await connect();
    const moment = { time: day(15), revision: 0, simulated: false };
    expect(await query()).toEqual([
      {
        subject: 'AIG',
        points: [{ ...moment, value: 0.1 + 0.2, standardError: 1e-300, status: 'ok' }],
      },
      { subject: 'LEH', points: [{ ...moment, value: null, status: 'exited' }] },
    ]);
  });

  it('is safe to write twice, and keeps the other subjects of a moment', async () => {
    const first = batch(day(15), [reading('A', 1), reading('B', 2)]);
    await history.write([first]);
    await history.write([first, batch(day(15), [reading('B', 3)])]);
    expect(await values()).toEqual([
      ['A', 1],
      ['B', 3],
    ]);
  });

  it('leaves nothing of a value that an absence replaces', async () => {
    await history.write([batch(day(15), [reading('A', 1, { standardError: 0.1 })])]);
    await history.write([batch(day(15), [reading('A', null, { status: 'stale' })])]);
    expect((await query())[0].points).toEqual([
      { time: day(15), value: null, status: 'stale', revision: 0, simulated: false },
    ]);
  });

  it('filters by subject, time, phase and run, and limits to the newest', async () => {
    await history.write([
      ...[15, 16, 17].map((n) => batch(day(n), [reading('A', n), reading('B', -n)])),
      batch(day(17), [reading('A', 99)], { phase: 'intraday' }),
      batch(day(17), [reading('A', 98)], { run: 'replay-1' }),
    ]);
    const range = { from: Date.parse(day(15)), to: Date.parse(day(16)) };
    expect(await values({ subjects: ['A', 'C'], ...range })).toEqual([['A', 15, 16]]);
    expect(await values({ subjects: ['B'], limit: 2 })).toEqual([['B', -16, -17]]);
    expect(await values({ phase: 'intraday' })).toEqual([['A', 99]]);
    expect(await values({ run: 'replay-1' })).toEqual([['A', 98]]);
  });

  it('gives the newest revision, and keeps the earlier on record', async () => {
    await history.write([15, 16].map((n) => batch(day(n), [reading('A', n)])));
    await history.write([batch(day(16), [reading('A', 61)], { revision: 1 })]);
    expect(await values()).toEqual([['A', 15, 61]]);
    expect(await values({ revision: 0 })).toEqual([['A', 15, 16]]);
    expect(await values({ limit: 2 })).toEqual([['A', 15, 61]]);
  });

  async function scanned() {
    const found = [];
    for await (const { readings, ...moment } of history.scan({ universe, run: 'live' })) {
      for (const each of readings) found.push({ ...moment, ...each });
    }
    return found;
  }

  it('lists its runs, and scans every phase and revision of one', async () => {
    const batches = [
      batch(day(15), [reading('a%\\', 1, { standardError: 0.5 })]),
      batch(day(15), [reading('a%\\', null, { status: 'stale' })], { revision: 1 }),
      batch(day(16), [reading('B', 3)], { phase: 'intraday', simulated: true }),
    ];
    for (const each of batches) await history.write([each]);
    await history.write([batch(day(15), [reading('C', 4)], { run: 'replay-1' })]);
    const runs = (await history.runs()).filter((key) => key.universe === universe);
    expect(runs.map(({ run }) => run).sort()).toEqual(['live', 'replay-1']);
    const found = await scanned();
    expect(found).toHaveLength(3);
    for (const { time, phase, revision, simulated, readings } of batches) {
      expect(found).toContainEqual({ time, phase, revision, simulated, ...readings[0] });
    }
  });

  it('scans a long history with each reading once', async () => {
    const readings = Array.from({ length: 7 }, (_, n) => reading(`F${n}`, n));
    const times = Array.from({ length: 1_500 }, (_, n) => Date.parse(day(15)) + 60_000 * n);
    await history.write(times.map((time) => batch(new Date(time).toISOString(), readings)));
    const found = (await scanned()).map(({ time, subject }) => time + subject);
    expect([found.length, new Set(found).size]).toEqual([10_500, 10_500]);
  });

  it("keeps a subject's name as text", async () => {
    const names = ["O'Neil \\", 'a,b=c d', '"; DROP', 'line\nbreak', '__proto__', "Zürich\\'"];
    await history.write([
      batch(
        day(15),
        names.map((name, index) => reading(name, index)),
      ),
    ]);
    for (const [index, name] of names.entries()) {
      expect(await values({ subjects: [name] })).toEqual([[name, index]]);
    }
  });
}
