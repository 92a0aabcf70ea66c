import { DAY_MS } from '../../../../../streams/dates.ts';
import { FOR_GOOD, INTRADAY, REPLAYED } from '../../../../../streams/messages/influx.ts';
import type { Connection } from '../connection.ts';
import { type Bucket, type Buckets, findBuckets, POLICIES } from './buckets.ts';
import { createToken, setRetention } from './commands.ts';

/**
 * Refuses buckets that would lose readings or that cannot be written to, and changes nothing.
 * InfluxQL is no help here: on InfluxDB 2 it calls every retention policy infinite.
 */
export async function checkBuckets(connection: Connection, intradayDays: number): Promise<Buckets> {
  const buckets = await findBuckets(connection, intradayDays);
  const needs = [
    [FOR_GOOD, Infinity, 'closes are kept for good'],
    [INTRADAY, intradayDays, `history.intradayDays is ${intradayDays}`],
    [REPLAYED, Infinity, 'replays of any age are written to it'],
  ] as const;
  const faults: string[] = [];
  const unwritable: string[] = [];
  for (const [policy, days, reason] of needs) {
    const bucket = buckets[policy];
    if (daysKept(bucket) < days) {
      faults.push(
        `The bucket "${bucket.name}" has a retention of ${+daysKept(bucket).toFixed(2)}d, ` +
          `but ${reason}: ${setRetention(bucket.id, days)}`,
      );
    }
    if (!(await mayWrite(connection, policy))) unwritable.push(`"${bucket.name}"`);
  }
  if (unwritable.length > 0) {
    const command = createToken(POLICIES.map((policy) => buckets[policy].id));
    faults.push(`The token may not write to ${unwritable.join(', ')}. Make another: ${command}`);
  }
  if (faults.length > 0) {
    const { database } = connection.address;
    throw connection.unavailable(`is not set up for "${database}". ${faults.join('. ')}`);
  }
  return buckets;
}

function daysKept({ retentionRules = [] }: Bucket): number {
  const seconds = retentionRules.at(0)?.everySeconds ?? 0;
  return seconds === 0 ? Infinity : (seconds * 1000) / DAY_MS;
}

async function mayWrite(connection: Connection, policy: string): Promise<boolean> {
  const status = await connection.writeNothing(policy);
  // The token has just been taken by /api/v2, but /write looks for a 1.x user first.
  if (status === 401) {
    throw connection.unavailable(
      `takes the token for the password of its 1.x user "${connection.address.username}". ` +
        'Set TAILWATCH_INFLUX_USERNAME to a name that `influx v1 auth list` does not show',
    );
  }
  // A 404 means that the buckets are not in the token's own organisation.
  return status !== 403 && status !== 404;
}
