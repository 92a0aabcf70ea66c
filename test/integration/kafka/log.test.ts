import { describe } from 'vitest';
import { logContract } from '../../contracts/log.ts';
import { connectLog, uniquePrefix } from '../../support/kafka.ts';

describe('the Kafka log', () => {
  const topicPrefix = uniquePrefix();
  logContract(() => connectLog({ topicPrefix }));
});
