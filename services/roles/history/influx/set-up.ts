import { INTRADAY, REPLAYED } from '../../../../streams/messages/influx.ts';
import type { Connection } from './connection.ts';

/** Creates what is missing of the database and its retention policies. It never shortens one. */
export async function setUpDatabase(connection: Connection, intradayDays: number): Promise<void> {
  const { database } = connection.address;
  const databases = await connection.query('SHOW DATABASES');
  if (!databases.some(({ name }) => name === database)) {
    // With the usual shard of a week, years of closes would be spread over hundreds of files.
    await connection.query(
      `CREATE DATABASE "${database}" WITH DURATION INF SHARD DURATION 520w NAME "autogen"`,
    );
  }
  const policies = await connection.query(`SHOW RETENTION POLICIES ON "${database}"`);
  const hoursOf = (name: unknown): number | undefined => {
    const policy = policies.find((each) => each.name === name);
    return policy && (policy.duration === '0s' ? Infinity : parseInt(String(policy.duration)));
  };
  if (hoursOf(policies.find((policy) => policy.default)?.name) !== Infinity) {
    throw connection.unavailable(
      `would not keep closes for good. Give "${database}" a default retention policy of DURATION INF`,
    );
  }
  if (hoursOf(REPLAYED) === undefined) {
    await connection.query(
      `CREATE RETENTION POLICY "${REPLAYED}" ON "${database}" DURATION INF REPLICATION 1 SHARD DURATION 52w`,
    );
  }
  const intradayHours = hoursOf(INTRADAY);
  if ((intradayHours ?? 0) < 24 * intradayDays) {
    await connection.query(
      `${intradayHours === undefined ? 'CREATE' : 'ALTER'} RETENTION POLICY "${INTRADAY}" ` +
        `ON "${database}" DURATION ${intradayDays}d REPLICATION 1`,
    );
  }
}
