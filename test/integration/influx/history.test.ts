import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { HistoryUnavailable } from '../../../services/roles/history/history.ts';
import { influxAddress } from '../../../services/roles/history/influx/address.ts';
import { InfluxHistory } from '../../../services/roles/history/influx/influx-history.ts';
import { historyContract } from '../../contracts/history.ts';
import { ownInflux } from '../../support/influx.ts';

const CLOSE = '2008-09-15T20:00:00.000Z';
let influx;
beforeAll(async () => {
  influx = await ownInflux();
  await influx.start();
});
afterAll(() => influx.remove());

function open({ url = influx.url, env = {}, days = 90 } = {}) {
  const history = new InfluxHistory(influxAddress(url, env), days);
  onTestFinished(() => history.close());
  return history;
}

/** A universe of the test's own: its batches, and what a plain query finds of them. */
function universe() {
  const id = randomUUID();
  const batch = (values, more = {}) => ({
    universe: id,
    run: 'live',
    replay: false,
    time: CLOSE,
    date: CLOSE.slice(0, 10),
    phase: 'close',
    revision: 0,
    simulated: false,
    readings: Object.entries(values).map(([subject, value]) => {
      return { measure: 'dip', subject, value, status: value === null ? 'stale' : 'ok' };
    }),
    ...more,
  });
  const plain = (from = 'dip') =>
    influx.rows(`SELECT value FROM ${from} WHERE universe = '${id}' GROUP BY subject`);
  const values = async (history, more) => {
    const all = { measure: 'dip', phase: 'close', from: -8e15, to: 8e15, limit: 10 };
    const found = await history.query({ universe: id, run: 'live', ...all, ...more });
    return found.map(({ points }) => points.map(({ value }) => value));
  };
  return { id, batch, plain, values };
}

describe('the history contract, on InfluxDB', () => {
  historyContract(() => new InfluxHistory(influxAddress(influx.url, {}), 90));
});

describe('what a plain query sees', () => {
  it("is a close at the close's time, with four tags, and nothing for an absence", async () => {
    const { id, batch } = universe();
    await open().write([batch({ AIG: 0.1 + 0.2, LEH: null })]);
    expect(await influx.rows(`SELECT value FROM dip WHERE universe = '${id}' GROUP BY *`)).toEqual([
      {
        time: '2008-09-15T20:00:00Z',
        universe: id,
        subject: 'AIG',
        phase: 'close',
        run: 'live',
        value: 0.1 + 0.2,
      },
    ]);
  });

  it.each([
    ['one at a time', [[0], [1], [2]]],
    ['at once', [[0, 1, 2]]],
    ['and written again after a crash', [[0], [1, 2], [0, 1], [2]]],
    ['with the first repeated last', [[0, 1], [2], [0]]],
  ])('is the newest revision alone, when they come %s', async (_, writes) => {
    const [{ batch, plain, values }, history] = [universe(), open()];
    const revisions = [
      { A: 1, B: 10, C: null },
      { A: 2, B: null, C: null },
      { A: 3, B: null, C: 300 },
    ].map((readings, revision) => batch(readings, { revision }));
    for (const write of writes) await history.write(write.map((index) => revisions[index]));
    expect(await plain()).toMatchObject([{ value: 3 }, { value: 300 }]);
    expect(await values(history, { revision: 0 })).toEqual([[1], [10], [null]]);
    expect(await values(history, { revision: 1 })).toEqual([[2], [null], [null]]);
    expect(await values(history, { revision: 2 })).toEqual([[3], [null], [300]]);
  });

  it('is no intraday value that an absence has replaced, and still the close', async () => {
    const [{ batch, plain }, history] = [universe(), open()];
    await history.write([batch({ A: 5 }), batch({ A: 1, B: 2 }, { phase: 'intraday' })]);
    await history.write([batch({ A: null }, { phase: 'intraday' })]);
    expect(await plain('replayed.dip')).toMatchObject([{ subject: 'B', value: 2 }]);
    expect(await plain()).toMatchObject([{ subject: 'A', value: 5 }]);
  });
});

describe("InfluxDB's traps", () => {
  it('keeps each alert of one millisecond once, with its summary as text for Grafana', async () => {
    const [{ id }, history] = [universe(), open()];
    const alerts = [1, 2].map((seq) => ({
      ...{ universe: id, run: 'live', id: `alert-${seq}`, seq, time: CLOSE, phase: 'close' },
      ...{ rule: 'high\\', measure: 'pd', subject: 'A', status: 'firing', severity: 'warning' },
      ...{ value: 0.06, threshold: 0.05, summary: `<b>"A"\\'s</b> is 6%` },
    }));
    await history.writeAlerts(alerts);
    await history.writeAlerts(alerts.slice(1));
    const text = `&#60;b&#62;"A"&#92;'s&#60;/b&#62; is 6%`;
    expect(await influx.rows(`SELECT id, text FROM alerts WHERE universe = '${id}'`)).toEqual([
      { time: '2008-09-15T20:00:00.000000001Z', id: 'alert-1', text },
      { time: '2008-09-15T20:00:00.000000002Z', id: 'alert-2', text },
    ]);
  });

  it("keeps 2008's intraday points apart from today's, which expire", async () => {
    const [{ batch, plain, values }, history] = [universe(), open()];
    const today = { phase: 'intraday', time: new Date().toISOString() };
    await history.write([batch({ A: 1 }, { phase: 'intraday' }), batch({ A: 2 }, today)]);
    expect(await plain('replayed.dip')).toMatchObject([{ value: 1 }]);
    expect(await plain('intraday.dip')).toMatchObject([{ value: 2 }]);
    expect(await values(history, { phase: 'intraday' })).toEqual([[1, 2]]);
    expect(await values(history, { phase: 'intraday', limit: 1 })).toEqual([[2]]);
  });

  it('stores a reason for a number that is not finite, and any subject', async () => {
    const [{ batch, values }, history] = [universe(), open()];
    await history.write([batch({ '': 1e-320, '%41': -1e300, A: NaN, B: Infinity })]);
    expect(await values(history)).toEqual([[1e-320], [-1e300], [null], [null]]);
    expect(await values(history, { subjects: ['%41'] })).toEqual([[-1e300]]);
  });

  it('takes more points than one request holds, and more subjects than it names', async () => {
    const [{ batch, values }, history] = [universe(), open()];
    const names = Array.from({ length: 5_200 }, (_, index) => `F${1e4 + index}`);
    await history.write([batch(Object.fromEntries(names.map((name, index) => [name, index])))]);
    const found = await values(history, { subjects: names.slice(-150) });
    expect(found.flat()).toEqual(Array.from({ length: 150 }, (_, index) => 5_050 + index));
  });

  it('makes long shards, lengthens the intraday policy and never shortens it', async () => {
    for (const days of [2, 30, 5]) await open({ url: `${influx.url}?db=spans`, days }).check();
    expect(await influx.rows('SHOW RETENTION POLICIES ON spans')).toMatchObject([
      { name: 'autogen', duration: '0s', shardGroupDuration: '87360h0m0s', default: true },
      { name: 'replayed', duration: '0s' },
      { name: 'intraday', duration: '720h0m0s' },
    ]);
  });

  it('refuses a database that would let closes expire', async () => {
    await influx.rows('CREATE DATABASE brief WITH DURATION 30d');
    await expect(open({ url: `${influx.url}?db=brief` }).check()).rejects.toThrow(/for good/);
  });

  it('says why it is not ready while its writes are refused', async () => {
    const [{ batch }, history] = [universe(), open({ url: `${influx.url}?db=clash` })];
    await history.check();
    const body = `dip value="text" ${Date.parse(CLOSE)}`;
    await fetch(`${influx.url}/write?db=clash&precision=ms`, { method: 'POST', body });
    await expect(history.write([batch({ A: 1 })])).rejects.toThrow(HistoryUnavailable);
    await expect(history.check()).rejects.toThrow(/400.*field type conflict/);
    await influx.rows('DROP DATABASE clash');
    await expect(history.write([batch({ A: 1 })])).rejects.toThrow(/database not found/);
    await history.write([batch({ A: 1 })]);
    await history.check();
  });

  it('tries the server again at once after a failure', async () => {
    const [{ batch, plain }, history] = [universe(), open()];
    await history.check();
    await influx.kill();
    for (let tries = 0; tries < 5; tries++) {
      await expect(history.write([batch({ A: 1 })])).rejects.toThrow(/does not answer \(ECONN/);
    }
    await influx.start();
    await history.write([batch({ A: 1 })]);
    expect(await plain()).toHaveLength(1);
  });

  it('signs in with a password or a token, and names the variables if refused', async () => {
    const guarded = await ownInflux({ auth: true });
    onTestFinished(guarded.remove);
    await guarded.start();
    const secret = randomUUID();
    await guarded.rows(`CREATE USER tailwatch WITH PASSWORD '${secret}' WITH ALL PRIVILEGES`);
    const check = (env) => open({ url: guarded.url, env }).check();
    await check({ TAILWATCH_INFLUX_PASSWORD: secret });
    await check({ TAILWATCH_INFLUX_TOKEN: secret });
    await expect(check({})).rejects.toThrow(/401.*TAILWATCH_INFLUX_PASSWORD/);

    // Once the database is there, a user who is no administrator can do all the rest.
    const admin = { login: `tailwatch:${secret}` };
    await guarded.rows(`CREATE USER desk WITH PASSWORD '${secret}'`, admin);
    await guarded.rows('GRANT ALL ON tailwatch TO desk', admin);
    const env = { TAILWATCH_INFLUX_USERNAME: 'desk', TAILWATCH_INFLUX_PASSWORD: secret };
    const [{ batch, values }, history] = [universe(), open({ url: guarded.url, env })];
    await history.write([batch({ A: 1 })]);
    await history.write([batch({ A: null }, { revision: 1 })]);
    await history.check();
    expect(await values(history)).toEqual([[null]]);
  });
});
