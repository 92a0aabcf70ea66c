import { INTRADAY, REPLAYED } from '../../../../streams/messages/influx.ts';
import type { Connection } from './connection.ts';

/** On 1.x, creates what is missing of the database and its retention policies. It never shortens one. */
export async function setUpDatabase(connection: Connection, intradayDays: number): Promise<void> {
  for (const statement of await missingParts(connection, intradayDays)) {
    await connection.query(statement);
  }
}

export async function hasDatabase(connection: Connection): Promise<boolean> {
  const databases = await connection.query('SHOW DATABASES');
  return databases.some(({ name }) => name === connection.address.database);
}

/** The statements that would complete the database and its retention policies. Throws if closes would expire. */
export async function missingParts(
  connection: Connection,
  intradayDays: number,
): Promise<string[]> {
  const { database } = connection.address;
  const isThere = await hasDatabase(connection);
  // With the usual shard of a week, years of closes would be spread over hundreds of files.
  const creation = `CREATE DATABASE "${database}" WITH DURATION INF SHARD DURATION 520w NAME "autogen"`;
  const statements = isThere ? [] : [creation];
  const policies = isThere
    ? await connection.query(`SHOW RETENTION POLICIES ON "${database}"`)
    : [];
  const hoursOf = (name: unknown): number | undefined => {
    const policy = policies.find((each) => each.name === name);
    return policy && (policy.duration === '0s' ? Infinity : parseInt(String(policy.duration)));
  };
  if (isThere && hoursOf(policies.find((policy) => policy.default)?.name) !== Infinity) {
    throw connection.unavailable(
      `would not keep closes for good. Give "${database}" a default retention policy of DURATION INF`,
    );
  }
  if (hoursOf(REPLAYED) === undefined) {
    statements.push(
      `CREATE RETENTION POLICY "${REPLAYED}" ON "${database}" DURATION INF REPLICATION 1 SHARD DURATION 52w`,
    );
  }
  const intradayHours = hoursOf(INTRADAY);
  if ((intradayHours ?? 0) < 24 * intradayDays) {
    statements.push(
      `${intradayHours === undefined ? 'CREATE' : 'ALTER'} RETENTION POLICY "${INTRADAY}" ` +
        `ON "${database}" DURATION ${intradayDays}d REPLICATION 1`,
    );
  }
  return statements;
}
