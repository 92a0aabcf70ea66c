import { FOR_GOOD, INTRADAY, REPLAYED } from '../../../../../streams/messages/influx.ts';
import type { Connection } from '../connection.ts';
import { readList } from './api.ts';
import { bucketName, createBucket, createMapping, createToken } from './commands.ts';

const PAGE_SIZE = 100;
const MOST_PAGES = 20;

export const POLICIES = [FOR_GOOD, INTRADAY, REPLAYED] as const;
export type Policy = (typeof POLICIES)[number];

export interface Bucket {
  id: string;
  orgID: string;
  name: string;
  /** None, or one of 0 seconds, if it keeps its points for good. */
  retentionRules?: { everySeconds: number }[];
}

/** The bucket that stands for each retention policy. */
export type Buckets = Record<Policy, Bucket>;

/** What InfluxDB calls a DBRP mapping: from a database and a retention policy to a bucket. */
interface Mapping {
  orgID: string;
  bucketID: string;
  retention_policy: string;
  default: boolean;
}

/** Follows the mappings as `/write` does. InfluxDB hides those that the token may not read. */
export async function findBuckets(connection: Connection, intradayDays: number): Promise<Buckets> {
  const { database } = connection.address;
  const mappings = await mappingsOf(connection);
  const found: Partial<Buckets> = {};
  const faults: string[] = [];
  let needsToken = false;
  for (const policy of POLICIES) {
    const mapping = mappings.find((each) =>
      policy === FOR_GOOD ? each.default : each.retention_policy === policy,
    );
    const name = bucketName(database, policy);
    const filter: Record<string, string> = mapping ? { id: mapping.bucketID } : { name };
    const bucket = (await listBuckets(connection, filter)).at(0);
    const sharer = bucket && Object.values(found).some(({ id }) => id === bucket.id);
    if (!bucket) {
      needsToken = true;
      const command = createBucket(database, policy, intradayDays);
      faults.push(`The bucket "${name}" is missing, or the token may not read it: ${command}`);
    } else if (!mapping) {
      const command = createMapping(database, policy, bucket.id);
      faults.push(`The bucket "${name}" has no mapping: ${command}`);
    } else if (sharer) {
      faults.push(
        `The bucket "${bucket.name}" stands for two retention policies, and each needs its own. ` +
          `See \`influx v1 dbrp list --db ${database}\`, and mend it with \`influx v1 dbrp update\` ` +
          'or `influx v1 dbrp delete`',
      );
    } else found[policy] = bucket;
  }
  if (needsToken) {
    const ids = POLICIES.map(
      (policy) => found[policy]?.id ?? `ID_OF_${bucketName(database, policy)}`,
    );
    faults.push(`Then make a token for all three: ${createToken(ids)}`);
  }
  if (faults.length > 0) {
    throw connection.unavailable(`is not set up for "${database}". ${faults.join('. ')}`);
  }
  return found as Buckets;
}

async function mappingsOf(connection: Connection): Promise<Mapping[]> {
  const { database: db } = connection.address;
  const mappings: Mapping[] = [];
  for (const orgID of await organisationsOf(connection)) {
    mappings.push(...(await readList<Mapping>(connection, 'dbrps', 'content', { orgID, db })));
  }
  if (new Set(mappings.map(({ orgID }) => orgID)).size > 1) {
    throw connection.unavailable(
      `has "${db}" in several organisations that the token may read. ` +
        'Make one for its three buckets alone, with `influx auth create`',
    );
  }
  return mappings;
}

/** A token for some buckets may not list organisations, but each bucket names its own. */
async function organisationsOf(connection: Connection): Promise<Set<string>> {
  let buckets = await listBuckets(connection, { name: connection.address.database });
  // InfluxDB cuts a page before it drops what the token may not read, so an empty one is no end.
  for (let page = 0; buckets.length === 0 && page < MOST_PAGES; page++) {
    buckets = await listBuckets(connection, { offset: String(page * PAGE_SIZE) });
  }
  return new Set(buckets.map(({ orgID }) => orgID));
}

function listBuckets(connection: Connection, filter: Record<string, string>): Promise<Bucket[]> {
  return readList(connection, 'buckets', 'buckets', { ...filter, limit: String(PAGE_SIZE) });
}
