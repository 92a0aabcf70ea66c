import kafkajs from 'kafkajs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { administer, connectLog, onServices, ownCluster } from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import {
  comparable,
  expectSameTopics,
  smallReplay,
  undisturbed,
} from '../../support/undisturbed.ts';

let cluster;
beforeAll(async () => {
  cluster = await ownCluster();
});
afterAll(() => cluster?.remove());

it('gives exact results through a killed leader, a killed coordinator, a frozen broker and a rolling restart', async () => {
  const { brokers } = cluster;
  const folder = scratchFolder();
  const { args, config, dates } = smallReplay(folder, 16);
  const expected = await undisturbed(args, config);
  const { flags, prefix } = onServices(folder, { ...config, kafka: { sessionSeconds: 6 } });
  const ask = (work) => administer(work, brokers.find((broker) => broker.pid()).address);
  const partitionsOf = async (topics) =>
    (await ask((admin) => admin.fetchTopicMetadata({ topics }))).topics.flatMap(
      ({ partitions }) => partitions,
    );
  const leaderOf = async (topic) => {
    const [{ leader }] = await partitionsOf([topic]);
    return brokers.find(({ id }) => id === leader);
  };
  const brokersListed = async () => (await ask((admin) => admin.describeCluster())).brokers.length;
  const bringBack = async (broker) => {
    await broker.start();
    await eventually(async () =>
      (await partitionsOf(undefined)).every(({ isr }) => isr.length === 3),
    );
  };

  // The first start finds a broker down, and is told of only one other.
  await eventually(async () => (await brokersListed()) === 3);
  await brokers[2].stop();
  await eventually(async () => (await brokersListed()) === 2);
  const monitor = await startMonitor([
    ...args,
    ...flags,
    '--kafka',
    brokers[0].address,
    '--paused',
    '--speed',
    'max',
  ]);
  const { universe, run } = await monitor.get('/replay');
  const stem = `${prefix}.${universe}.${run}`;
  await eventually(async () =>
    (await ask((admin) => admin.listTopics())).includes(`${stem}.state`),
  );
  const resources = [
    {
      type: kafkajs.ConfigResourceTypes.TOPIC,
      name: `${stem}.alerts`,
      configNames: ['min.insync.replicas'],
    },
  ];
  const described = await ask((admin) => admin.describeConfigs({ resources }));
  expect(described.resources[0].configEntries).toMatchObject([{ configValue: '2' }]);
  expect((await partitionsOf([`${stem}.alerts`]))[0].replicas).toHaveLength(3);
  await bringBack(brokers[2]);

  const client = await monitor.connect('?since=0');
  let day = -1;
  /** The mishap comes while two more days are being played, and they must end without that broker. */
  const playThrough = async (mishap) => {
    const date = dates[(day += 2)];
    await monitor.post('/replay', { action: 'jump', date });
    await mishap();
    await monitor.replayReaches((status) => status.date >= date && status.state === 'paused');
  };
  await playThrough(() => undefined);

  for (const topic of [`${stem}.events`, '__transaction_state']) {
    const leader = await leaderOf(topic);
    await playThrough(() => leader.stop('SIGKILL'));
    await bringBack(leader);
  }

  const frozen = await leaderOf(`${stem}.alerts`);
  const log = connectLog({ brokers: [frozen.address] });
  onTestFinished(() => log.close());
  const { cluster: own } = log.client;
  await own.metadata([]);
  await playThrough(async () => {
    process.kill(frozen.pid(), 'SIGSTOP');
    // It is given up when Kafka gives it up, and not when the request times out.
    const request = own.pool.ask({ host: '127.0.0.1', port: frozen.port }, (broker) =>
      broker.apiVersions(),
    );
    await expect(request).rejects.toThrow('the broker has left the cluster');
  });
  process.kill(frozen.pid(), 'SIGCONT');
  await bringBack(frozen);

  for (const broker of brokers) {
    await playThrough(() => broker.stop());
    await bringBack(broker);
  }

  await monitor.post('/replay', { action: 'play' });
  await monitor.replayDone();
  await eventually(() => client.ofType('alert').length >= expected.alerts.length);
  expect(comparable(client.ofType('alert'))).toEqual(comparable(expected.alerts));
  await expectSameTopics(stem, expected, brokers[0].address);
  expect(await monitor.stop()).toBe(0);
});
