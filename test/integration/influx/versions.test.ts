import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { HistoryUnavailable } from '../../../services/roles/history/history.ts';
import { influxAddress } from '../../../services/roles/history/influx/address.ts';
import { checkInflux } from '../../../services/roles/history/influx/check.ts';
import { InfluxHistory } from '../../../services/roles/history/influx/influx-history.ts';
import { historyContract } from '../../contracts/history.ts';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { serveAnswers, standInForInflux2 } from '../../support/influx-2.ts';
import { freePort, ownInflux } from '../../support/influx.ts';

const TIME = '2008-09-15T20:00:00.000Z';
const RUN = { universe: 'banks', run: 'live' };
let influx;
beforeAll(async () => {
  influx = await ownInflux();
  await influx.start();
});
afterAll(() => influx.remove());

const connect = ({ url, token }) =>
  new InfluxHistory(influxAddress(url, { TAILWATCH_INFLUX_TOKEN: token }), 90);

function open(server) {
  const history = connect(server);
  onTestFinished(() => history.close());
  return history;
}

function check({ url, token = '', user = 'tailwatch' }, intradayDays = undefined) {
  vi.stubEnv('TAILWATCH_INFLUX_TOKEN', token).stubEnv('TAILWATCH_INFLUX_USERNAME', user);
  onTestFinished(() => void vi.unstubAllEnvs());
  return checkInflux(url, intradayDays);
}

const batch = (values, more = {}) => ({
  ...{ ...RUN, replay: false, time: TIME, date: TIME.slice(0, 10), phase: 'close' },
  ...{ revision: 0, simulated: false },
  readings: Object.entries(values).map(([subject, value]) => {
    return { measure: 'dip', subject, value, status: value === null ? 'stale' : 'ok' };
  }),
  ...more,
});

async function scanned(history, key = RUN) {
  const values = [];
  for await (const { readings } of history.scan(key)) {
    values.push(...readings.map(({ subject, value }) => [subject, value]));
  }
  return values.sort();
}

describe('the history contract, on a stand-in for InfluxDB 2', () => {
  let server;
  // The contract connects again within a test, and must find the same buckets.
  historyContract(async () => {
    server ??= await standInForInflux2(influx.url);
    onTestFinished(() => void (server = undefined));
    return connect(server);
  });
});

describe('InfluxDB 2', () => {
  it.each([
    ['replayed', TIME],
    ['intraday', new Date().toISOString()],
  ])('lists and corrects a run that is only in the bucket for %s', async (_, time) => {
    const history = open(await standInForInflux2(influx.url));
    const [subject, moment] = [`A "B", C's`, { phase: 'intraday', time }];
    await history.write([batch({ [subject]: 1, Z: 2 }, moment)]);
    await history.write([batch({ [subject]: null }, moment)]);
    expect(await history.runs()).toEqual([RUN]);
    expect(await scanned(history)).toEqual([
      [subject, null],
      ['Z', 2],
    ]);
  });

  it('replaces a close by an absence, and keeps the earlier revision', async () => {
    const history = open(await standInForInflux2(influx.url));
    await history.write([batch({ A: 1 })]);
    await history.write([batch({ A: null }, { revision: 1 })]);
    expect(await scanned(history)).toEqual([
      ['A', null],
      ['A', 1],
    ]);
  });

  it('removes one run from every bucket', async () => {
    const history = open(await standInForInflux2(influx.url));
    const today = { phase: 'intraday', time: new Date().toISOString() };
    const moments = [{}, { phase: 'intraday' }, today, { run: 'other' }];
    await history.write(moments.map((more) => batch({ A: 1 }, more)));
    expect(await scanned(history)).toHaveLength(3);
    await history.remove(RUN);
    expect(await scanned(history)).toEqual([]);
    expect(await scanned(history, { ...RUN, run: 'other' })).toEqual([['A', 1]]);
  });

  const keep = (bucket, days) => (bucket.retentionRules[0].everySeconds = days * 86_400);
  it.each([
    [
      'closes that expire',
      ({ closes }) => keep(closes, 30),
      ({ closes }) =>
        `"tailwatch" has a retention of 30d, but closes are kept for good: \`influx bucket update --id ${closes.id} --retention 0\``,
    ],
    [
      'replays that expire',
      ({ replayed }) => keep(replayed, 365),
      ({ replayed }) => `--id ${replayed.id} --retention 0\``,
    ],
    [
      'too short an intraday retention',
      ({ intraday }) => keep(intraday, 89),
      ({ intraday }) => `--id ${intraday.id} --retention 90d\``,
    ],
    [
      'a missing bucket',
      ({ buckets }) => buckets.splice(1, 1),
      () => '`influx bucket create --name tailwatch/intraday --retention 90d`',
    ],
    [
      'no buckets at all',
      ({ buckets }) => buckets.splice(0),
      () => '`influx bucket create --name tailwatch --retention 0 --shard-group-duration 520w`',
    ],
    [
      'a missing mapping',
      ({ mappings }) => mappings.pop(),
      ({ replayed }) =>
        `"tailwatch/replayed" has no mapping: \`influx v1 dbrp create --db tailwatch --rp replayed --bucket-id ${replayed.id}\``,
    ],
    [
      'one bucket for two policies',
      ({ mappings, closes }) => (mappings[2].bucketID = closes.id),
      () => '"tailwatch" stands for two retention policies',
    ],
    [
      'a bucket that it may not read',
      ({ replayed }) => (replayed.read = false),
      () => '"tailwatch/replayed" is missing, or the token may not read it',
    ],
    [
      'a bucket that it may not write',
      ({ intraday }) => (intraday.write = false),
      ({ closes }) =>
        `may not write to "tailwatch/intraday". Make another: \`influx auth create --read-bucket ${closes.id}`,
    ],
    ['a wrong token', (server) => (server.token = 'not-the-token'), () => '401 to the token'],
    [
      'no token',
      (server) => (server.token = ''),
      () => 'needs a token. Set TAILWATCH_INFLUX_TOKEN',
    ],
    [
      'a 1.x user of its name',
      ({ users }) => users.push('tailwatch'),
      () => 'Set TAILWATCH_INFLUX_USERNAME',
    ],
  ])('refuses %s, and says how to mend it', async (_, spoil, mend) => {
    const server = await standInForInflux2(influx.url);
    spoil(server);
    const refusal = await open(server)
      .write([batch({ A: 1 })])
      .catch((error) => error);
    expect(refusal).toBeInstanceOf(HistoryUnavailable);
    expect(refusal.message).toContain(mend(server));
    expect(refusal.message).not.toContain(server.token || 'Token ');
    await expect(check(server)).rejects.toThrow(refusal.message);
    expect(server.written).toBe(0);
  });

  it('notices within a minute that a retention was shortened, and at once that it is mended', async () => {
    const server = await standInForInflux2(influx.url);
    const history = open(server);
    await history.check();
    keep(server.closes, 7);
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + 60_000);
    onTestFinished(() => clock.mockRestore());
    await expect(history.check()).rejects.toThrow('retention of 7d');
    keep(server.closes, 0);
    await history.check();
  });

  it('takes a partial write for a refusal', async () => {
    const server = await standInForInflux2(influx.url);
    await fetch(`${server.url}/write?db=tailwatch&precision=ms`, {
      method: 'POST',
      headers: { authorization: `Token ${server.token}` },
      body: `dip value="text" ${Date.parse(TIME)}`,
    });
    const history = open(server);
    await expect(history.write([batch({ A: 1 })])).rejects.toThrow(HistoryUnavailable);
    await expect(history.check()).rejects.toThrow(/422.*field type conflict/);
  });

  it("finds buckets of any name, behind pages of other people's", async () => {
    const server = await standInForInflux2(influx.url);
    server.closes.name = 'risk';
    server.buckets.unshift(...Array.from({ length: 250 }, () => ({ name: 'theirs', read: false })));
    expect(await check(server)).toBe(
      'InfluxDB 2.7.12, database "tailwatch", in the buckets "risk", "tailwatch/intraday", "tailwatch/replayed"',
    );
    await expect(check(server, 120)).rejects.toThrow('--retention 120d');
  });
});

describe('InfluxDB 3', () => {
  const serve = () =>
    serveAnswers(({ headers }) =>
      headers.authorization === 'Token apiv3_secret'
        ? [200, { version: '3.4.1' }, { 'x-influxdb-version': '3.4.1' }]
        : [401, { error: 'the request was not authenticated' }],
    );

  it('fails the check, and a backup', async () => {
    const server = { url: await serve(), token: 'apiv3_secret' };
    await expect(check(server)).rejects.toThrow('version 3.4.1, which is not supported');
    await expect(open(server).runs()).rejects.toThrow('not supported');
  });

  it('stops a monitor as it starts', async () => {
    const where = ['--port', '0', '--data-dir', scratchFolder(), '--influx', await serve()];
    const env = { TAILWATCH_INFLUX_TOKEN: 'apiv3_secret' };
    const { code, stderr } = await tailwatch(['serve', ...where], { env });
    expect(stderr).toContain('version 3.4.1, which is not supported: it has no retention policies');
    expect(stderr).not.toContain('apiv3_secret');
    expect(code).toBe(1);
  });
});

describe('checking InfluxDB 1', () => {
  it('creates nothing, and says what the monitor will', async () => {
    const server = { url: `${influx.url}?db=fresh` };
    expect(await check(server)).toMatch(/^InfluxDB 1\.[\d.]+, database "fresh", which .* create$/);
    expect(await influx.rows('SHOW DATABASES')).not.toContainEqual({ name: 'fresh' });
    await influx.rows('CREATE DATABASE fresh');
    expect(await check(server)).toMatch(/will complete$/);
    expect(await influx.rows('SHOW RETENTION POLICIES ON fresh')).toHaveLength(1);
    await open(server).check();
    expect(await check(server)).toMatch(/database "fresh"$/);
  });

  it('refuses closes that expire, and a server that is not there', async () => {
    await influx.rows('CREATE DATABASE brief WITH DURATION 30d');
    await expect(check({ url: `${influx.url}?db=brief` })).rejects.toThrow('DURATION INF');
    const url = `http://127.0.0.1:${await freePort()}`;
    await expect(check({ url })).rejects.toThrow('does not answer (ECONNREFUSED)');
  });

  it('names the credentials or the grant that it lacks', async () => {
    const guarded = await ownInflux({ auth: true });
    onTestFinished(guarded.remove);
    await guarded.start();
    await guarded.rows(`CREATE USER tailwatch WITH PASSWORD 'a' WITH ALL PRIVILEGES`);
    const run = (statement) => guarded.rows(statement, { login: 'tailwatch:a' });
    await run(`CREATE USER desk WITH PASSWORD 'b'`);
    const desk = { url: guarded.url, user: 'desk', token: 'b' };
    await expect(check({ ...desk, token: 'c' })).rejects.toThrow(/401.*_INFLUX_PASSWORD/);
    const mend = async () => {
      const { message } = await check(desk).catch((error) => error);
      for (const statement of /run: (.*)\./.exec(message)[1].split('; ')) await run(statement);
      expect(await check(desk)).toMatch(/database "tailwatch"$/);
      return message;
    };
    expect(await mend()).toContain('shows "desk" no database "tailwatch"');
    await run('DROP RETENTION POLICY intraday ON tailwatch');
    expect(await mend()).toMatch(/lacks retention policies.*run: CREATE [^;]*"intraday"[^;]*$/);
    await run('REVOKE WRITE ON tailwatch FROM desk');
    await expect(check(desk)).rejects.toThrow('write. Run: GRANT ALL ON "tailwatch" TO "desk"');
    await run('GRANT ALL ON tailwatch TO desk');
    expect(await check(desk)).toMatch(/database "tailwatch"$/);
  });
});
