import type { SASLOptions } from 'kafkajs';
import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import { readSecret } from '../../platform/config/secrets.ts';
import { InputError, messageOf } from '../../platform/errors.ts';
import type { Address, Credentials } from './client/connection.ts';
import type { KafkaConfig } from './kafka-schema.ts';

export interface KafkaSettings extends Credentials {
  brokers: Address[];
  topicPrefix: string;
  tickPartitions: number;
  replicationFactor?: number;
  sessionSeconds: number;
  skipExpiredTicks: boolean;
}

const DEFAULTS = {
  topicPrefix: 'tailwatch',
  tickPartitions: 1,
  sessionSeconds: 6,
  skipExpiredTicks: false,
};

/** `locate` resolves a path that the configuration gives. */
export function kafkaSettings(
  { brokers = [], tls, sasl, ...rest }: KafkaConfig,
  locate: (path: string) => string,
): KafkaSettings {
  return {
    ...DEFAULTS,
    ...rest,
    brokers: brokers.map(addressOf),
    tls: tls && secureContextOf(tls, locate),
    sasl: sasl && withPassword(sasl),
  };
}

function addressOf(text: string): Address {
  const [, name, inBrackets, port] = /^(?:([\w.-]+)|\[([\da-f:]+)\]):(\d{1,5})$/i.exec(text) ?? [];
  if (Number(port) > 0 && Number(port) < 65_536)
    return { host: name ?? inBrackets, port: Number(port) };
  throw new InputError(
    `${JSON.stringify(text)} is not a Kafka broker's address. Give host:port, as 127.0.0.1:9092.`,
  );
}

function secureContextOf(
  { ca, cert, key }: NonNullable<KafkaConfig['tls']>,
  locate: (path: string) => string,
): SecureContext {
  const read = (path?: string): Buffer | undefined =>
    path ? readFileSync(locate(path)) : undefined;
  const passphrase = readSecret('TAILWATCH_KAFKA_KEY_PASSPHRASE', process.env);
  try {
    return createSecureContext({ ca: read(ca), cert: read(cert), key: read(key), passphrase });
  } catch (error) {
    throw new InputError(`kafka.tls: ${messageOf(error)}. Give the paths of PEM files.`);
  }
}

function withPassword(sasl: NonNullable<KafkaConfig['sasl']>): SASLOptions {
  const password = readSecret('TAILWATCH_KAFKA_PASSWORD', process.env);
  if (password) return { ...sasl, password };
  throw new InputError('kafka.sasl needs a password. Set TAILWATCH_KAFKA_PASSWORD.');
}
