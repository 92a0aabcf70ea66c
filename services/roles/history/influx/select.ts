import { encodeText, sourcesOf, SUPERSEDED } from '../../../../streams/messages/influx.ts';
import type { Connection, Placeholders } from './connection.ts';
import { type Entry, entryIn, type RunPhase, runTags } from './points.ts';

/** InfluxDB counts nanoseconds in 64 bits, which reach from 1677 to 2262. */
const FURTHEST_MS = 9e12;
/** Past this many, reading every subject is quicker than a long condition. */
export const MOST_NAMED_SUBJECTS = 100;
const FIELDS = '"value", "standard_error", "status", "simulated"';

export interface Selection extends RunPhase {
  subjects?: readonly string[];
  /** Inclusive, in ms since 1970. */
  from: number;
  to: number;
  /** The newest so many for each subject. */
  limit?: number;
  /** Leaves later revisions out. */
  revision?: number;
}

/** The readings that stand. May hold more subjects than were asked for. */
export async function selectCurrent(
  connection: Connection,
  measures: readonly string[],
  selection: Selection,
): Promise<Entry[]> {
  const { where, placeholders } = conditionOf(selection);
  const { phase, revision } = selection;
  const rows = await connection.query(
    `SELECT ${FIELDS}, "revision" FROM ${sourcesOf(measures, phase)} WHERE ${where}` +
      `${revision === undefined ? '' : ` AND "revision" <= ${Math.min(revision, 2 ** 53)}`} ` +
      `GROUP BY "subject"${newest(selection)}`,
    placeholders,
  );
  return rows.map(entryIn);
}

/** The readings that a later revision has replaced, of every revision. */
export async function selectSuperseded(
  connection: Connection,
  measure: string,
  selection: Selection,
): Promise<Entry[]> {
  const { where, placeholders } = conditionOf(selection);
  const rows = await connection.query(
    `SELECT ${FIELDS} FROM "${SUPERSEDED}" WHERE ${where} AND "measure" = $measure ` +
      `GROUP BY "measure", "subject", "revision"${newest(selection)}`,
    { ...placeholders, measure },
  );
  return rows.map(entryIn);
}

export function conditionOf(selection: Selection): { where: string; placeholders: Placeholders } {
  const { phase, from, to, subjects = [] } = selection;
  const placeholders: Placeholders = { ...runTags(selection), phase };
  const terms = ['"universe" = $universe', '"run" = $run', '"phase" = $phase'];
  terms.push(`time >= ${instant(Math.ceil(from))}`, `time <= ${instant(Math.floor(to))}`);
  if (subjects.length > 0 && subjects.length <= MOST_NAMED_SUBJECTS) {
    subjects.forEach((subject, index) => (placeholders[`s${index}`] = encodeText(subject)));
    terms.push(`(${subjects.map((_, index) => `"subject" = $s${index}`).join(' OR ')})`);
  }
  return { where: terms.join(' AND '), placeholders };
}

function instant(timeMs: number): string {
  return `'${new Date(Math.max(-FURTHEST_MS, Math.min(timeMs, FURTHEST_MS))).toISOString()}'`;
}

function newest({ limit }: Selection): string {
  return limit === undefined ? '' : ` ORDER BY time DESC LIMIT ${limit}`;
}
