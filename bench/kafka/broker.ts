import kafkajs, { type Consumer, type EachBatchHandler, type Kafka } from 'kafkajs';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
// For its mend of kafkajs's idle queue, without which the peers would waste a core's time.
import '../../services/log/kafka/client/connection.ts';

/** Where `npm run services -- start` puts them. */
export const BROKER = '127.0.0.1:9092';
export const INFLUX = 'http://127.0.0.1:8086';

export const kafka: Kafka = new kafkajs.Kafka({
  brokers: [BROKER],
  logLevel: kafkajs.logLevel.NOTHING,
});

/** Lends a name for topics and a database, and removes them afterwards. */
export async function withPrefix<Result>(
  use: (prefix: string) => Promise<Result>,
): Promise<Result> {
  const prefix = `bench-${randomUUID().slice(0, 8)}`;
  const admin = kafka.admin({ retry: { retries: 0 } });
  await admin.connect().catch(() => {
    throw new Error(`No Kafka answers at ${BROKER}. Run npm run services -- start.`);
  });
  try {
    const relayed = ['ticks', 'events', 'alerts'].map((name) => `${prefix}.relay.${name}`);
    await admin.createTopics({
      topics: relayed.map((topic) => ({ topic })),
      waitForLeaders: false,
    });
    return await use(prefix);
  } finally {
    const topics = (await admin.listTopics()).filter((topic) => topic.startsWith(`${prefix}.`));
    await admin.deleteTopics({ topics, timeout: 30_000 });
    await admin.disconnect();
    const body = new URLSearchParams({ q: `DROP DATABASE "${prefix}"` });
    await fetch(`${INFLUX}/query`, { method: 'POST', body });
  }
}

/** kafkajs's documented consumer, as it comes. */
export async function consume(topic: string, eachBatch: EachBatchHandler): Promise<Consumer> {
  const consumer = kafka.consumer({ groupId: topic, maxWaitTimeInMs: 1_000 });
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({ eachBatch });
  return consumer;
}

export interface Producer {
  send: (lines: string) => void;
  /** Resolves once the broker has all that was sent. */
  end: () => Promise<void>;
}

/** kcat, which leaves the cores to what is measured: kafkajs's producer would need one to itself. */
export function produceTo(topic: string, lingerMs: number): Producer {
  const settings = [
    `linger.ms=${lingerMs}`,
    'socket.nagle.disable=true',
    'enable.idempotence=true',
  ];
  const flags = ['-P', '-b', BROKER, '-t', topic, ...settings.flatMap((each) => ['-X', each])];
  const kcat = spawn('kcat', flags, { stdio: ['pipe', 'ignore', 'inherit'] });
  const exited = once(kcat, 'exit');
  return {
    send: (lines) => void kcat.stdin.write(lines),
    async end() {
      kcat.stdin.end();
      if ((await exited)[0] !== 0) throw new Error(`kcat could not write to ${topic}.`);
    },
  };
}
