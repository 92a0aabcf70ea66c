import { HistoryUnsupported } from '../history.ts';
import type { Connection } from './connection.ts';
import { tokenHeader } from './v2/api.ts';

export interface Version {
  major: 1 | 2;
  /** Such as "InfluxDB 2.7.12". */
  name: string;
}

/** A server that does not say, as behind a proxy that hides `/ping`, is taken for 1.x. */
export async function readVersion(connection: Connection): Promise<Version> {
  let answer = await connection.send('GET', '/ping');
  const authorization = tokenHeader(connection);
  // InfluxDB 3 tells its version only to the holder of a token.
  if (answer.status === 401 && !answer.headers['x-influxdb-version'] && authorization) {
    answer = await connection.send('GET', '/ping', { authorization });
  }
  const { 'x-influxdb-version': header = '', 'x-influxdb-build': build = '' } = answer.headers;
  const number = /^v?(\d+(\.\d+)+)/.exec(String(header))?.[1];
  if (number === undefined) {
    // InfluxDB Cloud has no version, and has buckets.
    const isCloud = /^cloud/i.test(String(build));
    return isCloud ? { major: 2, name: 'InfluxDB Cloud' } : { major: 1, name: 'InfluxDB' };
  }
  const major = parseInt(number);
  if (major > 2) {
    throw new HistoryUnsupported(
      `InfluxDB at ${connection.address.url.origin} is version ${number}, which is not supported: ` +
        'it has no retention policies to keep closes apart from readings that expire, and a ' +
        'correction cannot reliably replace a point. Use InfluxDB 1.x or 2.x, or leave out ' +
        '--influx and history.influx for the embedded history.',
    );
  }
  return { major: major === 2 ? 2 : 1, name: `InfluxDB ${number}` };
}
