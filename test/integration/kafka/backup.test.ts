import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  embeddedPlace,
  expectSameLog,
  moveLiveRun,
  moveReplay,
  succeeds,
} from '../../support/backup.ts';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { administer, onServices } from '../../support/kafka.ts';
import { startMonitor } from '../../support/monitor.ts';
import { expectSameInInflux, expectSameTopics, smallReplay } from '../../support/undisturbed.ts';

function kafkaPlace(config = {}) {
  const folder = scratchFolder();
  const place = onServices(folder, { ...config, kafka: { tickPartitions: 2 } });
  return { ...place, flags: [...place.flags, '--data-dir', join(folder, 'data')] };
}

it('moves a replay that is playing from one process to Kafka and InfluxDB', async () => {
  const { to, key, expected } = await moveReplay(embeddedPlace, kafkaPlace);
  await expectSameTopics(`${to.prefix}.${key.universe}.${key.run}`, expected);
  await expectSameInInflux(to.rows, key.run, expected);
});

it('moves a replay that is playing from Kafka and InfluxDB to one process', async () => {
  const { to, key, expected } = await moveReplay(kafkaPlace, embeddedPlace);
  await expectSameLog(to.directory, key, expected);
});

it('moves a live run under load from Kafka to other topics', () =>
  moveLiveRun(kafkaPlace, kafkaPlace));

it('leaves nothing of a restore that fails, and never restores twice', async () => {
  const folder = scratchFolder();
  const { args, config, dates } = smallReplay(folder, 5);
  const [from, to, file] = [embeddedPlace(config), kafkaPlace(), join(folder, 'backup')];
  const monitor = await startMonitor([...args, ...from.flags, '--speed', 'max']);
  await monitor.replayDone();
  const { alerts } = await monitor.get('/alerts');
  await succeeds(['backup', file, ...from.flags]);

  await to.rows(`CREATE DATABASE "${to.prefix}" WITH DURATION 1d`);
  expect((await tailwatch(['restore', file, ...to.flags])).stderr).toContain(
    'would not keep closes',
  );
  const topics = () => administer((admin) => admin.listTopics());
  await expect
    .poll(async () => (await topics()).filter((name) => name.startsWith(to.prefix)))
    .toEqual([]);

  await to.rows(`DROP DATABASE "${to.prefix}"`);
  await succeeds(['restore', file, ...to.flags]);
  const column = async (name, from) =>
    (await to.rows(`SELECT "${name}" FROM ${from}`)).map((row) => row[name]);
  expect(alerts.length).toBeGreaterThan(0);
  expect((await column('id', 'alerts')).sort()).toEqual(alerts.map(({ id }) => id).sort());
  expect(await column('date', 'days')).toEqual(dates);
  expect(await column('title', 'runs')).toEqual([(await monitor.get('/universe')).name]);

  const again = (...flags) => tailwatch(['restore', file, ...flags, '--data-dir', scratchFolder()]);
  expect((await again(...to.flags)).stderr).toContain('Kafka already holds data');
  const influx = ['--influx', `http://127.0.0.1:8086?db=${to.prefix}`];
  expect((await again(...influx)).stderr).toContain('InfluxDB already holds data');
});
