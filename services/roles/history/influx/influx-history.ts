import type { IPoint } from 'influx';
import { DAY_MS } from '../../../../streams/dates.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import type {
  HistoryPoint,
  HistoryQuery,
  SubjectHistory,
} from '../../../../streams/messages/history.ts';
import { FOR_GOOD, INTRADAY, REPLAYED } from '../../../../streams/messages/influx.ts';
import type { ReadingBatch } from '../../../../streams/messages/readings.ts';
import type { RunKey } from '../../../../streams/messages/runs.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import type { HealthSample, History, HistoryRow, HistoryServer } from '../history.ts';
import type { InfluxAddress } from './address.ts';
import { Connection } from './connection.ts';
import {
  alertPoint,
  dayPoint,
  entriesOf,
  type Entry,
  healthPoint,
  readingPoints,
  runPoint,
  runTags,
} from './points.ts';
import { makeWayFor } from './replace.ts';
import { OF_RUN, scanRun, storedRuns } from './scan.ts';
import { selectCurrent, selectSuperseded } from './select.ts';
import { setUpDatabase } from './set-up.ts';
import { type Buckets, findBuckets } from './v2/buckets.ts';
import { checkBuckets } from './v2/check-buckets.ts';
import { deletePoints } from './v2/delete-points.ts';
import { readVersion } from './version.ts';

/** A point this near to expiry might be refused by the time that it arrives. */
const EXPIRY_MARGIN_MS = 3_600_000;
/** An administrator may shorten a bucket's retention at any time, and no write would fail. */
const CHECK_BUCKETS_EVERY_MS = 60_000;

/** Readings in InfluxDB. Making one asks nothing of the server, which may come up later. */
export class InfluxHistory implements History, HistoryServer {
  readonly server: HistoryServer = this;
  private readonly connection: Connection;
  /** Gives the buckets on InfluxDB 2, and nothing on 1.x. */
  private setUp?: Promise<Buckets | undefined>;
  private setUpExpiresAt = Infinity;
  /** Why each run's last write failed, if it did. */
  private readonly refusals = new Map<string, unknown>();

  constructor(
    address: InfluxAddress,
    private readonly intradayDays: number,
  ) {
    this.connection = new Connection(address);
  }

  async write(batches: readonly ReadingBatch[]): Promise<void> {
    const groups = new Map<string, { policy: string; members: ReadingBatch[] }>();
    for (const batch of batches) {
      const policy = this.policyFor(batch);
      const key = JSON.stringify([batch.universe, batch.run, policy]);
      if (!groups.get(key)?.members.push(batch)) groups.set(key, { policy, members: [batch] });
    }
    for (const { policy, members } of groups.values()) {
      const { universe } = members[0];
      try {
        await this.use((buckets) => this.writeTo(policy, members, buckets));
        this.refusals.delete(universe);
      } catch (error) {
        this.refusals.set(universe, error);
        throw error;
      }
    }
  }

  query(query: HistoryQuery): Promise<SubjectHistory[]> {
    const { connection } = this;
    return this.use(async () => {
      const current = await selectCurrent(connection, [query.measure], query);
      const earlier =
        query.revision === undefined
          ? []
          : await selectSuperseded(connection, query.measure, query);
      return historiesOf(current.concat(earlier), query);
    });
  }

  runs(): Promise<RunKey[]> {
    return storedRuns(this.connection);
  }

  scan(key: RunKey): AsyncIterable<HistoryRow> {
    return scanRun(this.connection, key);
  }

  async remove(key: RunKey): Promise<void> {
    const { connection } = this;
    if ((await readVersion(connection)).major === 1) {
      await connection.query(`DROP SERIES WHERE ${OF_RUN}`, runTags(key));
    } else {
      const buckets = await findBuckets(connection, this.intradayDays);
      await deletePoints(connection, Object.values(buckets), runTags(key));
    }
  }

  writeAlerts(alerts: readonly Alert[]): Promise<void> {
    return this.use(() => this.connection.write(FOR_GOOD, alerts.map(alertPoint), 'n'));
  }

  writeUniverse(key: RunKey, universe: Universe): Promise<void> {
    return this.writePoints(FOR_GOOD, [runPoint(key, universe)]);
  }

  writeHealth(samples: readonly HealthSample[]): Promise<void> {
    return this.writePoints(INTRADAY, samples.map(healthPoint));
  }

  async check(): Promise<void> {
    await this.use(() => this.connection.query('SHOW RETENTION POLICIES'));
    for (const refusal of this.refusals.values()) throw refusal;
  }

  hangUp(): void {
    this.connection.close();
  }

  close(): Promise<void> {
    this.hangUp();
    return Promise.resolve();
  }

  private policyFor({ phase, replay, time }: ReadingBatch): string {
    if (phase === 'close') return FOR_GOOD;
    const expiry = Date.parse(time) + this.intradayDays * DAY_MS;
    return replay || expiry < Date.now() + EXPIRY_MARGIN_MS ? REPLAYED : INTRADAY;
  }

  /** The batches are all of one run and phase. */
  private async writeTo(policy: string, batches: ReadingBatch[], buckets?: Buckets): Promise<void> {
    const [{ universe, run, phase }] = batches;
    const runPhase = { universe, run, phase };
    const entries = await makeWayFor(
      this.connection,
      runPhase,
      batches.flatMap(entriesOf),
      buckets,
    );
    const days = phase === 'close' ? batches.map(dayPoint) : [];
    await this.connection.write(policy, readingPoints(runPhase, entries).concat(days));
  }

  private writePoints(policy: string, points: IPoint[]): Promise<void> {
    return this.use(() => this.connection.write(policy, points));
  }

  /** After a failure the database is set up anew, since the server may come back without it. */
  private async use<Result>(action: (buckets?: Buckets) => Promise<Result>): Promise<Result> {
    if (performance.now() >= this.setUpExpiresAt) this.setUp = undefined;
    try {
      return await action(await (this.setUp ??= this.prepare()));
    } catch (error) {
      this.setUp = undefined;
      throw error;
    }
  }

  private async prepare(): Promise<Buckets | undefined> {
    const { connection, intradayDays } = this;
    this.setUpExpiresAt = Infinity;
    if ((await readVersion(connection)).major === 1) {
      await setUpDatabase(connection, intradayDays);
      return undefined;
    }
    const buckets = await checkBuckets(connection, intradayDays);
    this.setUpExpiresAt = performance.now() + CHECK_BUCKETS_EVERY_MS;
    return buckets;
  }
}

/** For each subject and time, the newest revision that the query allows. */
function historiesOf(entries: Entry[], query: HistoryQuery): SubjectHistory[] {
  const { limit, revision: newest = Infinity } = query;
  const wanted = query.subjects && new Set(query.subjects);
  const subjects = new Map<string, Map<number, HistoryPoint>>();
  entries.sort((a, b) => a.time - b.time || a.revision - b.revision);
  for (const { subject, time, value, status, standardError, revision, simulated } of entries) {
    if (revision > newest || wanted?.has(subject) === false) continue;
    const point: HistoryPoint = {
      time: new Date(time).toISOString(),
      value,
      status,
      revision,
      simulated,
    };
    if (standardError !== undefined) point.standardError = standardError;
    subjects.set(
      subject,
      (subjects.get(subject) ?? new Map<number, HistoryPoint>()).set(time, point),
    );
  }
  return Array.from(subjects, ([subject, points]) => ({
    subject,
    points: [...points.values()].slice(-limit),
  })).sort((a, b) => (a.subject < b.subject ? -1 : 1));
}
