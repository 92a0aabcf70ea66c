import type { Connection } from '../connection.ts';
import { callApi } from './api.ts';
import type { Bucket } from './buckets.ts';

/** InfluxDB counts nanoseconds in 64 bits. */
const ALL_TIME = { start: '1677-09-22T00:00:00Z', stop: '2262-04-11T00:00:00Z' };

/**
 * Deletes the points with all these tags, at one time or at any. InfluxDB 2 has no DROP SERIES,
 * and its DELETE reaches only the default bucket.
 */
export async function deletePoints(
  connection: Connection,
  buckets: readonly Bucket[],
  tags: Record<string, string>,
  timeMs?: number,
): Promise<void> {
  // Tags are encoded, and so hold no backslash or line break.
  const predicate = Object.entries(tags)
    .map(([key, value]) => `${key}="${value.replaceAll('"', '\\"')}"`)
    .join(' AND ');
  const instant = timeMs === undefined ? undefined : new Date(timeMs).toISOString();
  const span = instant ? { start: instant, stop: instant } : ALL_TIME;
  for (const { orgID, id: bucketID } of buckets) {
    await callApi(connection, 'delete', { orgID, bucketID }, { ...span, predicate });
  }
}
