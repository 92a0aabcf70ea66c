import { FOR_GOOD } from '../../../../streams/messages/influx.ts';
import { DEFAULT_INTRADAY_DAYS } from '../history.ts';
import { influxAddress } from './address.ts';
import { Connection } from './connection.ts';
import { hasDatabase, missingParts } from './set-up.ts';
import { checkBuckets } from './v2/check-buckets.ts';
import { readVersion } from './version.ts';

/** Says in a line what is at the address, or throws what to mend. It creates nothing. */
export async function checkInflux(
  address: string,
  intradayDays = DEFAULT_INTRADAY_DAYS,
): Promise<string> {
  const connection = new Connection(influxAddress(address, process.env));
  try {
    const { major, name } = await readVersion(connection);
    const found = `${name}, database "${connection.address.database}"`;
    if (major === 1) return found + (await checkDatabase(connection, intradayDays));
    const buckets = Object.values(await checkBuckets(connection, intradayDays));
    return `${found}, in the buckets ${buckets.map((bucket) => `"${bucket.name}"`).join(', ')}`;
  } finally {
    connection.close();
  }
}

/** On 1.x. Returns a remark on what the monitor has yet to make, if anything. */
async function checkDatabase(connection: Connection, intradayDays: number): Promise<string> {
  const { database, username } = connection.address;
  const grant = `GRANT ALL ON "${database}" TO "${username}"`;
  const isThere = await hasDatabase(connection);
  if (isThere && (await connection.writeNothing(FOR_GOOD)) === 403) {
    throw connection.unavailable(`does not let "${username}" write. Run: ${grant}`);
  }
  const missing = await missingParts(connection, intradayDays);
  if (missing.length === 0) return '';
  // Only an administrator may list the users.
  const { status } = await connection.send('GET', '/query?q=SHOW+USERS');
  if (status === 403) {
    const lack = isThere
      ? `lacks retention policies on "${database}"`
      : `shows "${username}" no database "${database}"`;
    const statements = isThere ? missing : [...missing, grant];
    throw connection.unavailable(`${lack}. As its administrator, run: ${statements.join('; ')}`);
  }
  return isThere
    ? ', whose retention policies the monitor will complete'
    : ', which the monitor will create';
}
