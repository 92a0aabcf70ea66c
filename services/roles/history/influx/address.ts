import { DATABASE } from '../../../../streams/messages/influx.ts';
import { type Environment, readSecret } from '../../../platform/config/secrets.ts';
import { InputError } from '../../../platform/errors.ts';

export interface InfluxAddress {
  /** Without a query, and never with a secret. */
  url: URL;
  database: string;
  username: string;
  password: string;
}

/** Reads `http://host:8086[/prefix][?db=name]`. Secrets come from the environment alone. */
export function influxAddress(text: string, env: Environment): InfluxAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new InputError('--influx is no HTTP URL. Give one such as http://127.0.0.1:8086.');
  }
  if (url.username !== '' || url.password !== '') {
    throw new InputError(
      '--influx holds a user or a password, which any process list would show. ' +
        'Set TAILWATCH_INFLUX_USERNAME and TAILWATCH_INFLUX_PASSWORD instead.',
    );
  }
  const database = url.searchParams.get('db') ?? DATABASE;
  if (
    !/^[\w-]{1,100}$/.test(database) ||
    [...url.searchParams.keys()].some((key) => key !== 'db')
  ) {
    throw new InputError(
      '--influx has a query that is not ?db=<name>. A name is letters, digits, _ and -.',
    );
  }
  url.search = '';
  // The client always sends a user and a password, so a token has to travel as the password.
  const password =
    readSecret('TAILWATCH_INFLUX_TOKEN', env) ?? readSecret('TAILWATCH_INFLUX_PASSWORD', env) ?? '';
  return { url, database, username: env.TAILWATCH_INFLUX_USERNAME ?? 'tailwatch', password };
}
