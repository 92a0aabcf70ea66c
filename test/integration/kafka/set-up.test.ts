import kafkajs from 'kafkajs';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { administer, onServices, createPlannedTopics } from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import { smallReplay } from '../../support/undisturbed.ts';

const universe = { id: 'desk', market: 'MKT', firms: [{ id: 'A' }], measures: ['price'] };

function site(kafka = {}) {
  const { flags, prefix } = onServices(scratchFolder(), {
    universe,
    kafka: { replicationFactor: 1, ...kafka },
  });
  return { flags, prefix, serve: ['serve', '--port', '0', ...flags] };
}

function setRetention(topic, ms) {
  const configEntries = [{ name: 'retention.ms', value: String(ms) }];
  const resources = [{ type: kafkajs.ConfigResourceTypes.TOPIC, name: topic, configEntries }];
  return administer((admin) => admin.alterConfigs({ resources }));
}

it('refuses a topic whose alerts would expire, at its start and when that changes', async () => {
  const { flags, prefix, serve } = site();
  const { stdout: plan } = await tailwatch(['kafka', 'plan', ...flags]);
  expect(plan).not.toContain('segment.bytes');
  const topics = plan.replace(/(desk\.alerts .*) --config retention\.ms=-1/, '$1');
  await createPlannedTopics(topics);
  const alerts = `${prefix}.desk.alerts`;
  const mend = `--alter --topic ${alerts} --add-config retention.ms=-1`;
  const refused = await tailwatch(serve);
  expect(refused.code).toBe(1);
  expect(refused.stderr).toContain(`${alerts} has retention.ms=604800000`);
  expect(refused.stderr).toContain(mend);

  await setRetention(alerts, -1);
  const monitor = await startMonitor(serve);
  await eventually(async () => (await monitor.request('/readyz')).status === 200);
  await setRetention(alerts, 3_600_000);
  await eventually(async () =>
    (await monitor.request('/readyz')).body.dependencies.kafka.includes(mend),
  );
  expect((await monitor.request('/readyz')).status).toBe(503);
});

it('can do with only the settings that MSK Serverless offers', async () => {
  const all = { 'min.insync.replicas': null, 'min.compaction.lag.ms': null };
  const { flags, serve } = site({ topicSettings: { all } });
  const { stdout: plan } = await tailwatch(['kafka', 'plan', ...flags]);
  expect([...new Set(plan.match(/(?<=--config )[a-z.]+/g))].sort()).toEqual([
    'cleanup.policy',
    'max.message.bytes',
    'message.timestamp.type',
    'retention.bytes',
    'retention.ms',
  ]);
  const monitor = await startMonitor(serve);
  await eventually(async () => (await monitor.request('/readyz')).status === 200);
  expect(monitor.output.stderr).not.toContain('kafka-configs');
});

it("passes on the broker's reason for refusing a setting", async () => {
  const { code, stderr } = await tailwatch(
    site({ topicSettings: { all: { 'segment.bytes': 1 } } }).serve,
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/Invalid value 1 for configuration segment\.bytes.*kafka\.topicSettings/);
});

it("answers 413 to a body over the topic's limit, and takes a smaller one", async () => {
  const monitor = await startMonitor(
    site({ topicSettings: { input: { 'max.message.bytes': 2_000 } } }).serve,
  );
  const send = (count) => {
    const tick = JSON.stringify({ instrument: 'A', time: Date.now(), price: 7 });
    return fetch(`${monitor.url}/api/v1/ticks`, {
      method: 'POST',
      body: `${tick}\n`.repeat(count),
    });
  };
  await eventually(async () => (await send(1)).status === 202);
  const tooLarge = await send(200);
  expect(tooLarge.status).toBe(413);
  expect((await tooLarge.json()).message).toContain('Send less at a time');
});

it('plays a named replay on topics that were made beforehand, then lists and deletes it', async () => {
  const folder = scratchFolder();
  const { args, config } = smallReplay(folder, 2);
  const { flags, prefix } = onServices(folder, { ...config, kafka: { replicationFactor: 1 } });
  const topicsNow = async () =>
    (await administer((admin) => admin.listTopics()))
      .filter((topic) => topic.startsWith(prefix))
      .sort();
  const plan = await tailwatch([
    'kafka',
    'plan',
    ...flags,
    '--universe',
    'prices',
    '--replay',
    'drill',
  ]);
  await createPlannedTopics(plan.stdout);
  await eventually(async () => (await topicsNow()).length === 12);
  const planned = await topicsNow();

  const replay = [...args, ...flags, '--name', 'drill', '--speed', 'max'];
  const monitor = await startMonitor(replay);
  expect(await monitor.replayDone()).toMatchObject({ universe: 'prices', run: 'replay-drill' });
  await monitor.stop();
  expect(await topicsNow()).toEqual(planned);
  expect((await tailwatch(replay)).stderr).toContain(
    'already holds a replay of prices named drill',
  );

  const replays = async (...more) =>
    (await tailwatch(['kafka', 'replays', ...flags, ...more])).stdout;
  expect(await replays()).toBe('replay-drill  prices  11 topics\n');
  expect(await replays('--older-than', '0', '--delete')).toBe('There are no such replays.\n');
  await replays('replay-drill', '--delete');
  await eventually(async () => (await topicsNow()).join() === `${prefix}.replays`);
});
