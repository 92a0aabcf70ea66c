/** The `influx` commands that errors give an administrator, each in backquotes. */
import { FOR_GOOD, INTRADAY } from '../../../../../streams/messages/influx.ts';

/** Since 2.4, InfluxDB maps a bucket of this name by itself. */
export function bucketName(database: string, policy: string): string {
  return policy === FOR_GOOD ? database : `${database}/${policy}`;
}

export function createBucket(database: string, policy: string, intradayDays: number): string {
  // With the usual shard of a week, years of closes would be spread over hundreds of files.
  const keeping =
    policy === INTRADAY
      ? `${intradayDays}d`
      : `0 --shard-group-duration ${policy === FOR_GOOD ? 520 : 52}w`;
  return `\`influx bucket create --name ${bucketName(database, policy)} --retention ${keeping}\``;
}

export function createMapping(database: string, policy: string, bucketId: string): string {
  const name = policy === FOR_GOOD ? 'autogen --default' : policy;
  return `\`influx v1 dbrp create --db ${database} --rp ${name} --bucket-id ${bucketId}\``;
}

export function createToken(bucketIds: readonly string[]): string {
  const rights = bucketIds.map((id) => `--read-bucket ${id} --write-bucket ${id}`);
  return `\`influx auth create ${rights.join(' ')}\``;
}

export function setRetention(bucketId: string, days: number): string {
  return `\`influx bucket update --id ${bucketId} --retention ${days === Infinity ? 0 : `${days}d`}\``;
}
