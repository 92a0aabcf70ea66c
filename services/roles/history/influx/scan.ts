import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import {
  decodeText,
  FOR_GOOD,
  INTRADAY,
  REPLAYED,
  SUPERSEDED,
} from '../../../../streams/messages/influx.ts';
import type { Phase } from '../../../../streams/messages/readings.ts';
import type { RunKey } from '../../../../streams/messages/runs.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { HistoryRow } from '../history.ts';
import type { Connection, Row } from './connection.ts';
import { entryIn, runTags } from './points.ts';
import { hasDatabase } from './set-up.ts';
import { readVersion } from './version.ts';

const POINTS_PER_PAGE = 10_000;

/** A condition whose placeholders are a run's tags. */
export const OF_RUN = '"universe" = $universe AND "run" = $run';

/** None if the database is not there, which it does not create. */
export async function storedRuns(connection: Connection): Promise<RunKey[]> {
  const unlisted = await unlistedSources(connection);
  if (!(await hasDatabase(connection))) return [];
  const valuesIn = (rows: Row[]): Set<string> => new Set(rows.map(({ value }) => String(value)));
  const runs: RunKey[] = [];
  for (const universe of valuesIn(
    await connection.query('SHOW TAG VALUES WITH KEY = "universe"'),
  )) {
    const statement = 'SHOW TAG VALUES WITH KEY = "run" WHERE "universe" = $universe';
    for (const run of valuesIn(await connection.query(statement, { universe }))) {
      runs.push({ universe: decodeText(universe), run: decodeText(run) });
    }
  }
  for (const source of unlisted) {
    const statement = `SELECT "status" FROM ${source} GROUP BY "universe", "run" LIMIT 1`;
    for (const { universe, run } of await connection.query(statement)) {
      runs.push({ universe: decodeText(String(universe)), run: decodeText(String(run)) });
    }
  }
  return [...new Map(runs.map((key) => [JSON.stringify(key), key])).values()];
}

/** What SHOW leaves out: on InfluxDB 2 it looks only in the default bucket. */
async function unlistedSources(connection: Connection): Promise<string[]> {
  const { major } = await readVersion(connection);
  return major === 1 ? [] : [INTRADAY, REPLAYED].map((policy) => `"${policy}"./.*/`);
}

/** A reading is copied aside before it is replaced, so the superseded are read last. */
export async function* scanRun(connection: Connection, key: RunKey): AsyncIterable<HistoryRow> {
  // Of the measurements with a run's tags, only those of readings have a subject and no rule.
  const condition = `${OF_RUN} AND "subject" != '' AND "rule" = ''`;
  const listed = await connection.query(`SHOW MEASUREMENTS WHERE ${OF_RUN}`, runTags(key));
  const names = new Set(listed.map(({ name }) => String(name)));
  for (const source of await unlistedSources(connection)) {
    const statement = `SELECT "status" FROM ${source} WHERE ${OF_RUN} LIMIT 1`;
    for (const row of await connection.query(statement, runTags(key)))
      names.add(String(row.measurement));
  }
  const measures = [...names].filter((name) => /^\w+$/.test(name) && name !== SUPERSEDED);
  for (const name of [...measures, SUPERSEDED]) {
    for (const policy of [FOR_GOOD, INTRADAY, REPLAYED]) {
      const source = policy === FOR_GOOD ? `"${name}"` : `"${policy}"."${name}"`;
      const select = `SELECT * FROM ${source} WHERE ${condition}`;
      for await (const page of pagesOf(connection, select, key)) yield* rowsIn(page);
    }
  }
}

/** Oldest first, and with all the points of one time in one page. */
async function* pagesOf(connection: Connection, select: string, key: RunKey): AsyncIterable<Row[]> {
  for (let later = ''; ;) {
    const page = await connection.query(`${select}${later} LIMIT ${POINTS_PER_PAGE}`, runTags(key));
    if (page.length < POINTS_PER_PAGE) {
      yield page;
      return;
    }
    const last = Number(page[page.length - 1].time);
    const instant = `'${new Date(last).toISOString()}'`;
    yield page.filter(({ time }) => time !== last);
    yield await connection.query(`${select} AND time = ${instant}`, runTags(key));
    later = ` AND time > ${instant}`;
  }
}

function rowsIn(page: Row[]): HistoryRow[] {
  const entries = page.map((row) => ({ ...entryIn(row), phase: row.phase as Phase }));
  const moments = groupBy(entries, ({ measure, phase, time, revision, simulated }) =>
    [measure, phase, time, revision, simulated].join(),
  );
  return Array.from(moments.values(), (same) => {
    const [{ measure, phase, time, revision, simulated }] = same;
    const readings = same.map(({ subject, value, status, standardError }) => ({
      subject,
      value,
      status,
      standardError,
    }));
    const moment = { phase, time: new Date(time).toISOString(), revision, simulated };
    return { measure: measure as MeasureName, ...moment, readings };
  });
}
