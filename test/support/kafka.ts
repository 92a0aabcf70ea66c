import { execFile } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import kafkajs from 'kafkajs';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { javaFlags, LocalKafka } from '../../infra/services/kafka.js';
import { KafkaLog } from '../../services/log/kafka/kafka-log.ts';
import { kafkaSettings } from '../../services/log/kafka/settings.ts';
import { scratchFolder } from './cli.ts';
import { freePort, influxRows } from './influx.ts';
import { eventually } from './monitor.ts';

/** Where `npm run services -- start` puts them. */
export const BROKER = '127.0.0.1:9092';
const INFLUX = 'http://127.0.0.1:8086';

/** Keeps a test's topics and groups apart from all others. */
export const uniquePrefix = () => `test-${randomUUID().slice(0, 8)}`;

export function connectLog(config) {
  const settings = kafkaSettings({ brokers: [BROKER], ...config }, (path) => path);
  return new KafkaLog(settings, pino({ level: 'silent' }));
}

/** Runs kcat, a client that shares no code with ours, and resolves with what it prints. */
export function kcat(args, input = '', broker = BROKER) {
  return new Promise((resolve, reject) => {
    const child = execFile(
      'kcat',
      ['-b', broker, ...args],
      { maxBuffer: 1 << 29 },
      (error, stdout) => (error ? reject(error) : resolve(stdout)),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

export const lines = (messages) =>
  messages.map((message) => `${JSON.stringify(message)}\n`).join('');

/** The committed JSON messages of a topic, as kcat reads them. */
export async function consumed(topic, broker = BROKER) {
  const options = ['-X', 'isolation.level=read_committed', '-X', 'fetch.wait.max.ms=20'];
  const text = await kcat(['-C', '-e', '-q', '-t', topic, ...options], '', broker);
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** kafkajs's documented client, for what a test does to a broker from outside. */
export const outsider = (broker = BROKER) => new kafkajs.Kafka({ brokers: [broker], logLevel: 0 });

export async function administer(work, broker = BROKER) {
  const admin = outsider(broker).admin();
  await admin.connect();
  try {
    return await work(admin);
  } finally {
    await admin.disconnect();
  }
}

export function dropTopics(prefix) {
  return administer(async (admin) => {
    const topics = (await admin.listTopics()).filter((topic) => topic.startsWith(`${prefix}.`));
    if (topics.length > 0) await admin.deleteTopics({ topics, timeout: 30_000 });
  });
}

/**
 * Writes a configuration for the shared Kafka and InfluxDB, with topics and a database of the
 * current test's own, which go when it ends.
 */
export function onServices(folder, config = {}) {
  const prefix = uniquePrefix();
  const kafka = { brokers: [BROKER], topicPrefix: prefix, sessionSeconds: 1.5, ...config.kafka };
  const history = { influx: `${INFLUX}?db=${prefix}`, ...config.history };
  const path = join(folder, `${prefix}.yaml`);
  writeFileSync(path, stringify({ ...config, kafka, history }));
  const rows = (statement) => influxRows(INFLUX, statement, { db: prefix });
  onTestFinished(() => Promise.all([dropTopics(prefix), rows(`DROP DATABASE "${prefix}"`)]));
  return { flags: ['--config', path], prefix, rows };
}

/** The universes for which a process now plays a role, going by its log. */
export function heldBy({ output }, role) {
  const held = new Set();
  for (const line of output.stderr.split('\n').slice(0, -1)) {
    if (!line.includes(`"role":"${role}"`)) continue;
    const { universe, msg } = JSON.parse(line);
    if (msg.includes('taken the role up')) held.add(universe);
    if (msg.includes('laid the role down')) held.delete(universe);
  }
  return [...held];
}

export const untilHolding = (process, role, count = 1) =>
  eventually(() => heldBy(process, role).length === count);

/** A real broker of the caller's own. `overridesFor` is given its listeners and its folder. */
export async function ownKafka(overridesFor = () => ({})) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-kafka-'));
  const [port, controllerPort] = [await freePort(), await freePort()];
  const listeners = `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`;
  const overrides = await overridesFor({ listeners, folder });
  const broker = new LocalKafka({ folder, port, controllerPort, overrides });
  await broker.start();
  const remove = async () => (await broker.stop('SIGKILL'), rmSync(folder, { recursive: true }));
  return Object.assign(broker, { remove });
}

/** Three real brokers, each a controller too, with the replication that Kafka recommends. */
export async function ownCluster() {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-kafka-'));
  const clusterId = randomBytes(16).toString('base64url');
  const nodes = [];
  for (const id of [1, 2, 3])
    nodes.push({ id, port: await freePort(), controllerPort: await freePort() });
  const brokers = nodes.map(({ id, ...ports }) => {
    const overrides = {
      'node.id': id,
      'controller.quorum.voters': nodes
        .map((node) => `${node.id}@127.0.0.1:${node.controllerPort}`)
        .join(),
      'broker.heartbeat.interval.ms': 500,
      'broker.session.timeout.ms': 4_000,
      'offsets.topic.replication.factor': 3,
      'transaction.state.log.replication.factor': 3,
      'transaction.state.log.min.isr': 2,
    };
    const broker = new LocalKafka({
      folder: join(folder, String(id)),
      clusterId,
      overrides,
      ...ports,
    });
    return Object.assign(broker, { id });
  });
  const remove = async () => {
    await Promise.all(brokers.map((broker) => broker.stop('SIGKILL')));
    rmSync(folder, { recursive: true });
  };
  await Promise.all(brokers.map((broker) => broker.start())).catch(async (error) => {
    await remove();
    throw error;
  });
  return { brokers, remove };
}

/** Runs a shell script with Kafka's own tools on its PATH. */
export function runWithKafkaTools(script, ...args) {
  const folder = scratchFolder();
  const tools = {
    'kafka-topics.sh': 'org.apache.kafka.tools.TopicCommand',
    'kafka-acls.sh': 'org.apache.kafka.tools.AclCommand',
    'kafka-configs.sh': 'kafka.admin.ConfigCommand',
  };
  const java = ['java', ...javaFlags()].map((word) => `'${word}'`).join(' ');
  for (const [name, main] of Object.entries(tools))
    writeFileSync(join(folder, name), `#!/bin/sh\nexec ${java} ${main} "$@"\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
  return promisify(execFile)('sh', ['-ec', script, 'sh', ...args], { env });
}

/** Makes the topics of `tailwatch kafka plan` through kafkajs, as Kafka's own tools take seconds each. */
export function createPlannedTopics(plan) {
  const topics = plan.match(/kafka-topics\.sh .*/g).map((line) => {
    const all = (flag) => line.match(new RegExp(`(?<=--${flag} )\\S+`, 'g'));
    return {
      topic: all('topic')[0],
      numPartitions: Number(all('partitions')),
      replicationFactor: Number(all('replication-factor')),
      configEntries: all('config').map((pair) => {
        const [name, value] = pair.split('=');
        return { name, value };
      }),
    };
  });
  return administer((admin) => admin.createTopics({ topics, waitForLeaders: false }));
}
