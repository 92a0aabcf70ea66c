import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { KafkaLog } from '../../services/log/kafka/kafka-log.ts';
import { kafkaSettings } from '../../services/log/kafka/settings.ts';

/** Where `npm run services -- start` puts it. */
export const BROKER = '127.0.0.1:9092';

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
