import { expect, it } from 'vitest';
import { InputError } from '../../../../../../services/platform/errors.ts';
import { influxAddress } from '../../../../../../services/roles/history/influx/address.ts';

it('reads the database from the URL, and secrets from the environment', () => {
  const env = { TAILWATCH_INFLUX_USERNAME: 'desk', TAILWATCH_INFLUX_PASSWORD: 'word' };
  const { url, ...rest } = influxAddress('https://db.example/influx?db=risk', env);
  expect(url.href).toBe('https://db.example/influx');
  expect(rest).toEqual({ database: 'risk', username: 'desk', password: 'word' });
  expect(influxAddress('http://db.example:8086', {}).database).toBe('tailwatch');
});

it.each([
  ['db.example:8086', /no HTTP URL/],
  ['http://desk:hunter2@db.example', /TAILWATCH_INFLUX_PASSWORD/],
  ['http://db.example?p=hunter2', /\?db=/],
  ['http://db.example?db=a"b', /\?db=/],
])('refuses %s without repeating a secret', (text, message) => {
  const read = () => influxAddress(text, {});
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
  expect(read).not.toThrow(/hunter2/);
});
