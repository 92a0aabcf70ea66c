import kafkajs from 'kafkajs';
import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { CACHE, Daemon, LOOPBACK, run } from './daemon.js';

const POM = fileURLToPath(new URL('pom.xml', import.meta.url));
const JAVA_FLAGS = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];

/** One Apache Kafka node, its own controller unless `overrides`, which are broker settings, say otherwise. */
export class LocalKafka extends Daemon {
  constructor({
    folder = join(CACHE, 'kafka'),
    port = 9092,
    controllerPort = 9093,
    clusterId = randomBytes(16).toString('base64url'),
    overrides,
  } = {}) {
    super('Kafka', folder, port);
    this.controller = `${LOOPBACK}:${controllerPort}`;
    this.clusterId = clusterId;
    this.overrides = overrides;
  }

  settings() {
    const settings = {
      'process.roles': 'broker,controller',
      'node.id': 1,
      'controller.quorum.voters': `1@${this.controller}`,
      'controller.listener.names': 'CONTROLLER',
      listeners: `PLAINTEXT://${this.address},CONTROLLER://${this.controller}`,
      'log.dirs': join(this.folder, 'data'),
      'log.index.size.max.bytes': 262_144,
      'log.cleaner.dedupe.buffer.size': 8_388_608,
      'auto.create.topics.enable': false,
      'group.initial.rebalance.delay.ms': 0,
      'group.min.session.timeout.ms': 1_000,
      'offsets.topic.num.partitions': 1,
      'offsets.topic.replication.factor': 1,
      'transaction.state.log.num.partitions': 1,
      'transaction.state.log.replication.factor': 1,
      'transaction.state.log.min.isr': 1,
      ...this.overrides,
    };
    return Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join('');
  }

  prepare() {
    const flags = javaFlags();
    if (!existsSync(join(this.folder, 'data', 'meta.properties'))) {
      const cluster = `--cluster-id=${this.clusterId}`;
      const format = ['kafka.tools.StorageTool', 'format', cluster, '-c', this.settingsFile];
      run('java', [...flags, ...format], 'default-jre-headless');
    }
    return ['java', ...flags, 'kafka.Kafka', this.settingsFile];
  }

  async answers() {
    const options = { brokers: [this.address], logLevel: 0, retry: { retries: 0 } };
    const admin = new kafkajs.Kafka(options).admin();
    try {
      await admin.connect();
      return (await admin.describeCluster()).brokers.length > 0;
    } catch {
      return false;
    } finally {
      await admin.disconnect();
    }
  }
}

export function javaFlags() {
  const quiet = '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn';
  return [...JAVA_FLAGS, quiet, '-cp', join(fetchJars(), '*')];
}

/** Returns the folder that holds them. Maven checks each jar against its published checksum. */
function fetchJars() {
  const digest = createHash('sha256').update(readFileSync(POM)).digest('hex');
  const folder = join(CACHE, `kafka-jars-${digest.slice(0, 8)}`);
  if (existsSync(folder)) return folder;
  console.log('Fetching Kafka with Maven. This happens once.');
  const goal = ['dependency:copy-dependencies', `-DoutputDirectory=${folder}.part`];
  run('mvn', ['--batch-mode', '--quiet', '--strict-checksums', '-f', POM, ...goal], 'maven');
  renameSync(`${folder}.part`, folder);
  return folder;
}
