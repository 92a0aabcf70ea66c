import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext } from 'node:tls';
import { readSecret } from '../../platform/config/secrets.ts';
import { InputError, messageOf } from '../../platform/errors.ts';
import type { Address, Credentials } from './client/connection.ts';
import { tokenProvider } from './client/oauth.ts';
import type { KafkaConfig } from './kafka-schema.ts';

/** How to reach a cluster. */
export interface Access extends Credentials {
  brokers: Address[];
}

export interface KafkaSettings extends Access {
  topicPrefix: string;
  tickPartitions: number;
  replicationFactor?: number;
  topicSettings?: KafkaConfig['topicSettings'];
  sessionSeconds: number;
  skipExpiredTicks: boolean;
  compactReadings: boolean;
}

export const KAFKA_DEFAULTS = {
  topicPrefix: 'tailwatch',
  tickPartitions: 1,
  sessionSeconds: 6,
  skipExpiredTicks: false,
  compactReadings: false,
};

/** `locate` resolves a path that the configuration gives. */
export function kafkaSettings(
  { brokers, tls, sasl, ...rest }: KafkaConfig,
  locate: (path: string) => string,
): KafkaSettings {
  const surroundings = {
    place: 'kafka',
    locate,
    password: ownPassword,
    passphrase: () => readSecret('TAILWATCH_KAFKA_KEY_PASSPHRASE', process.env),
  };
  return { ...KAFKA_DEFAULTS, ...rest, ...accessOf({ brokers, tls, sasl }, surroundings) };
}

interface Surroundings {
  /** Where the configuration has these keys. */
  place: string;
  locate: (path: string) => string;
  password: () => string;
  passphrase: () => string | undefined;
}

export function accessOf(
  { brokers = [], tls, sasl }: Pick<KafkaConfig, 'brokers' | 'tls' | 'sasl'>,
  surroundings: Surroundings,
): Access {
  return {
    brokers: brokers.map(addressOf),
    tls: tls && secureContextOf(tls, surroundings),
    sasl: sasl && loginOf(sasl, surroundings),
  };
}

function loginOf(
  { mechanism, username, tokenUrl, clientId, ...rest }: NonNullable<KafkaConfig['sasl']>,
  { place, password }: Surroundings,
): Credentials['sasl'] {
  if (mechanism !== 'oauthbearer') {
    if (username !== undefined) return { mechanism, username, password: password() };
    throw new InputError(`${place}.sasl lacks username, which ${mechanism} needs. Add it.`);
  }
  if (tokenUrl === undefined || clientId === undefined || !URL.canParse(tokenUrl)) {
    throw new InputError(
      `${place}.sasl needs a tokenUrl and a clientId for oauthbearer. Add them.`,
    );
  }
  const client = { ...rest, tokenUrl, clientId, secret: password() };
  return { mechanism, oauthBearerProvider: tokenProvider(client) };
}

export function addressOf(text: string): Address {
  const [, name, inBrackets, port] = /^(?:([\w.-]+)|\[([\da-f:]+)\]):(\d{1,5})$/i.exec(text) ?? [];
  if (Number(port) > 0 && Number(port) < 65_536)
    return { host: name ?? inBrackets, port: Number(port) };
  throw new InputError(
    `${JSON.stringify(text)} is not a Kafka broker's address. Give host:port, as 127.0.0.1:9092.`,
  );
}

function secureContextOf(
  { ca, cert, key }: NonNullable<KafkaConfig['tls']>,
  { place, locate, passphrase: readPassphrase }: Surroundings,
): SecureContext {
  const read = (path?: string): Buffer | undefined =>
    path ? readFileSync(locate(path)) : undefined;
  const passphrase = readPassphrase();
  try {
    return createSecureContext({ ca: read(ca), cert: read(cert), key: read(key), passphrase });
  } catch (error) {
    throw new InputError(`${place}.tls: ${messageOf(error)}. Give the paths of PEM files.`);
  }
}

function ownPassword(): string {
  const password = readSecret('TAILWATCH_KAFKA_PASSWORD', process.env);
  if (password) return password;
  throw new InputError('kafka.sasl needs a password. Set TAILWATCH_KAFKA_PASSWORD.');
}
