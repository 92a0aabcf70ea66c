import { encodeText, FOR_GOOD, INTRADAY, REPLAYED } from '../../../../streams/messages/influx.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { Connection } from './connection.ts';
import { type Entry, type RunPhase, runTags, supersededPoints } from './points.ts';
import { conditionOf, MOST_NAMED_SUBJECTS, selectCurrent } from './select.ts';
import type { Buckets } from './v2/buckets.ts';
import { deletePoints } from './v2/delete-points.ts';

const keyOf = ({ measure, time, subject }: Entry): string => `${measure} ${time} ${subject}`;

/**
 * Makes way for new entries, and returns those that are then to be written. InfluxDB merges a
 * point's fields with those already there, so a value that an absence replaces has to be deleted,
 * and an earlier revision has to be copied aside first. Each step is safe to repeat.
 */
export async function makeWayFor(
  connection: Connection,
  runPhase: RunPhase,
  entries: readonly Entry[],
  buckets?: Buckets,
): Promise<Entry[]> {
  const stored = await storedRivals(connection, runPhase, entries);
  const standing = new Map<string, Entry>();
  const superseded: Entry[] = [];
  for (const entry of entries) {
    const key = keyOf(entry);
    const rival = standing.get(key) ?? stored.get(key) ?? entry;
    const [older, newer] = rival.revision > entry.revision ? [entry, rival] : [rival, entry];
    if (older.revision < newer.revision) superseded.push(older);
    if (newer === entry) standing.set(key, entry);
  }
  await connection.write(FOR_GOOD, supersededPoints(runPhase, superseded));
  const leftovers = [...stored.values()].filter((old) =>
    outlives(old, standing.get(keyOf(old)) ?? old),
  );
  if (buckets && runPhase.phase === 'intraday')
    await removeIntraday(connection, buckets, runPhase, leftovers);
  else await remove(connection, runPhase, leftovers);
  return [...standing.values()];
}

/** Only closes are revised, so an intraday value simply overwrites whatever it finds. */
async function storedRivals(
  connection: Connection,
  runPhase: RunPhase,
  entries: readonly Entry[],
): Promise<Map<string, Entry>> {
  const contested = entries.filter(({ value }) => runPhase.phase === 'close' || value === null);
  if (contested.length === 0) return new Map();
  const distinct = <Key extends keyof Entry>(key: Key): Entry[Key][] => [
    ...new Set(contested.map((entry) => entry[key])),
  ];
  const times = distinct('time').sort((a, b) => a - b);
  const rivals = await selectCurrent(connection, distinct('measure'), {
    ...runPhase,
    subjects: distinct('subject'),
    from: times[0],
    to: times[times.length - 1],
  });
  return new Map(rivals.map((entry) => [keyOf(entry), entry]));
}

/** Whether a field of the old entry would be left over, were the new one written on top of it. */
function outlives(old: Entry, entry: Entry): boolean {
  return (
    (old.value !== null && entry.value === null) ||
    (old.standardError !== undefined && entry.standardError === undefined)
  );
}

async function remove(connection: Connection, runPhase: RunPhase, entries: Entry[]): Promise<void> {
  const moments = groupBy(entries, ({ measure, time }) => `${measure} ${time}`);
  for (const moment of moments.values()) {
    const [{ measure, time }] = moment;
    while (moment.length > 0) {
      const subjects = moment.splice(0, MOST_NAMED_SUBJECTS).map(({ subject }) => subject);
      const { where, placeholders } = conditionOf({ ...runPhase, subjects, from: time, to: time });
      await connection.query(`DELETE FROM "${measure}" WHERE ${where}`, placeholders);
    }
  }
}

/** On InfluxDB 2, whose conditions for deleting have no OR. */
async function removeIntraday(
  connection: Connection,
  buckets: Buckets,
  runPhase: RunPhase,
  entries: Entry[],
): Promise<void> {
  for (const { measure, subject, time } of entries) {
    const tags = { _measurement: measure, ...runTags(runPhase), subject: encodeText(subject) };
    await deletePoints(connection, [buckets[INTRADAY], buckets[REPLAYED]], tags, time);
  }
}
