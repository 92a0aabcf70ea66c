import {
  copyFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { ownInflux } from '../support/influx.ts';
import { closeOf, rows, serveIn } from '../support/live.ts';
import { eventually, startMonitor } from '../support/monitor.ts';
import { writePrices } from '../support/prices.ts';

const halve = (path) => truncateSync(path, statSync(path).size >> 1);
const DAMAGES = {
  deleted: (path) => rmSync(path),
  emptied: (path) => truncateSync(path, 0),
  halved: halve,
  older: (path) => copyFileSync(path.replace('/data/', '/older/'), path),
};

async function ready(args) {
  const monitor = await startMonitor(args);
  await eventually(async () => (await monitor.request('/readyz')).status === 200);
  return monitor;
}

/** Every close with its status and revision, and every alert. */
async function recordOf(monitor) {
  const { measures } = await monitor.get('/universe');
  const closes = await Promise.all(measures.map((name) => monitor.get(`/history?measure=${name}`)));
  return { closes, alerts: await monitor.get('/alerts') };
}

async function untilStored(monitor, revisions) {
  await eventually(async () => {
    const { series } = await monitor.get('/history?measure=volatility&subject=A');
    return series[0].points.map(({ revision }) => revision).join() === revisions;
  });
}

/** Three closes with a crash, a copy of the directory as `older`, and then a correction. */
async function used(folder) {
  const args = serveIn(folder);
  let monitor = await ready(args);
  const [date, market, a, ...others] = rows[802];
  await monitor.post(
    '/ticks',
    [rows[800], rows[801], [date, market, 0.4 * a, ...others]].map(closeOf),
  );
  await untilStored(monitor, '0,0,0');
  await monitor.stop('SIGKILL');
  cpSync(join(folder, 'data'), join(folder, 'older'), { recursive: true });
  monitor = await ready(args);
  const quotes = [{ instrument: 'A', price: 0.97 * rows[801][2] }];
  await monitor.post('/ticks', { type: 'correction', date: rows[801][0], quotes });
  await untilStored(monitor, '0,1,1');
  const record = await recordOf(monitor);
  await monitor.stop();
  expect(monitor.output.stderr).not.toContain('history lacks');
  return { args, record, data: join(folder, 'data') };
}

it('makes a lost or lagging history again before it is ready, and lets no other file matter', async () => {
  const { args, record, data } = await used(scratchFolder());
  const others = readdirSync(data).filter((name) => !['log.mdb', 'history.mdb'].includes(name));
  expect(others).toContain('lock.mdb');
  for (const [name, damage] of Object.entries(DAMAGES)) {
    for (const file of ['history.mdb', ...others]) damage(join(data, file));
    const monitor = await ready(args);
    expect(await recordOf(monitor), name).toEqual(record);
    expect(await monitor.stop()).toBe(0);
    expect(monitor.output.stderr).toContain('The history is rebuilt');
  }
  expect(readdirSync(data).filter((name) => name.startsWith('history.mdb.damaged-'))).toHaveLength(
    1,
  );
});

it('refuses a log that is not all that it was, changes nothing, and takes a restore', async () => {
  const folder = scratchFolder();
  const { args, record, data } = await used(folder);
  const [log, history, sound, backup] = [
    join(data, 'log.mdb'),
    join(data, 'history.mdb'),
    join(folder, 'sound'),
    join(folder, 'backup'),
  ];
  await tailwatch(['backup', backup, '--data-dir', data]);
  copyFileSync(log, sound);
  const contents = () =>
    [log, history].map((path) => existsSync(path) && readFileSync(path, 'base64'));
  async function expectRefusal(words) {
    const before = contents();
    const { code, stderr } = await tailwatch([...args, '--port', '0']);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`${log} is ${words}`)]);
    expect(stderr).toContain('docs/backup.md');
    expect(contents()).toEqual(before);
  }
  const causes = {
    older: 'an older copy',
    halved: 'cut short',
    emptied: 'empty',
    deleted: 'missing',
  };
  for (const [name, words] of Object.entries(causes)) {
    copyFileSync(sound, log);
    DAMAGES[name](log);
    await expectRefusal(words);
  }
  // As an earlier release leaves it, with only the history to tell.
  const count = readFileSync(`${log}-commits`);
  rmSync(`${log}-commits`);
  await expectRefusal('missing');
  writeFileSync(`${log}-commits`, count);
  rmSync(history);
  await expectRefusal('missing');

  expect((await tailwatch(['restore', backup, '--data-dir', data])).code).toBe(0);
  const monitor = await ready(args);
  expect(await recordOf(monitor)).toEqual(record);
  expect(monitor.output.stderr).not.toContain('history lacks');
});

it('fills an InfluxDB that it is moved to, and again when the database is dropped under it', async () => {
  const influx = await ownInflux();
  onTestFinished(influx.remove);
  const [{ args, record }] = await Promise.all([used(scratchFolder()), influx.start()]);
  const monitor = await ready([...args, '--influx', influx.url]);
  expect(await recordOf(monitor)).toEqual(record);
  await influx.rows('DROP DATABASE tailwatch');
  await eventually(() => monitor.output.stderr.split('The history is rebuilt').length === 3);
  expect(await recordOf(monitor)).toEqual(record);
  expect(await influx.rows('SELECT id FROM alerts')).toHaveLength(record.alerts.alerts.length);
});

it("makes a replay's history again across a jump back, and names a replay.json that is cut short", async () => {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  const args = [
    'replay',
    writePrices(folder, rows),
    '--from',
    rows[730][0],
    '--speed',
    'max',
    '--ticks-per-day',
    '0',
    '--measures',
    'volatility',
    '--data-dir',
    data,
  ];
  let monitor = await startMonitor(args);
  await monitor.replayDone();
  await monitor.post('/replay', { action: 'jump', date: rows[790][0] });
  await monitor.replayReaches(({ state }) => state === 'paused');
  await monitor.post('/replay', { action: 'play' });
  await monitor.replayDone();
  const record = await recordOf(monitor);
  await monitor.stop();
  rmSync(join(data, 'history.mdb'));
  monitor = await startMonitor(args);
  await eventually(() => monitor.output.stderr.split('The history is rebuilt').length === 3);
  expect(await recordOf(monitor)).toEqual(record);
  await monitor.stop();
  halve(join(data, 'replay.json'));
  expect((await tailwatch(args)).stderr).toMatch(/replay\.json cannot be read.*Restore a backup/);
});
