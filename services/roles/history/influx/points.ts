import type { IPoint } from 'influx';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import {
  ALERTS,
  DAYS,
  decodeText,
  encodeText,
  HEALTH,
  RUNS,
  SUPERSEDED,
} from '../../../../streams/messages/influx.ts';
import type { Phase, ReadingBatch } from '../../../../streams/messages/readings.ts';
import type { RunKey } from '../../../../streams/messages/runs.ts';
import type { Status } from '../../../../streams/messages/statuses.ts';
import type { Universe } from '../../../../streams/messages/universe.ts';
import type { HealthSample } from '../history.ts';
import type { Row } from './connection.ts';

/** A reading of one run and phase, with its moment. */
export interface Entry {
  measure: string;
  subject: string;
  time: number;
  revision: number;
  simulated: boolean;
  value: number | null;
  status: Status;
  standardError?: number;
}

/** The run and phase that entries belong to. */
export interface RunPhase extends RunKey {
  phase: Phase;
}

export function entriesOf({ time, revision, simulated, readings }: ReadingBatch): Entry[] {
  const moment = { time: Date.parse(time), revision, simulated };
  return readings.map(({ measure, subject, value, status, standardError }): Entry => {
    // InfluxDB refuses a number that is not finite, and would do so at every retry.
    if (value !== null && !Number.isFinite(value)) {
      return { measure, subject, value: null, status: 'not_computable', ...moment };
    }
    const finiteError = Number.isFinite(standardError) ? standardError : undefined;
    return { measure, subject, value, status, standardError: finiteError, ...moment };
  });
}

export function entryIn(row: Row): Entry {
  return {
    measure: String(row.measure ?? row.measurement),
    subject: decodeText(String(row.subject)),
    time: Number(row.time),
    revision: Number(row.revision),
    simulated: row.simulated === true,
    value: (row.value as number | null) ?? null,
    status: row.status as Status,
    standardError: (row.standard_error as number | null) ?? undefined,
  };
}

export function runTags({ universe, run }: RunKey): { universe: string; run: string } {
  return { universe: encodeText(universe), run: encodeText(run) };
}

/** An absent reading has its status, and no `value` at all. */
export function readingPoints(runPhase: RunPhase, entries: readonly Entry[]): IPoint[] {
  const { universe, run } = runTags(runPhase);
  return entries.map((entry) => {
    const { measure, subject, time, revision, simulated, value, status, standardError } = entry;
    const fields: IPoint['fields'] = { status, revision, simulated };
    if (value !== null) fields.value = value;
    if (standardError !== undefined) fields.standard_error = standardError;
    const tags = { phase: runPhase.phase, run, subject: encodeText(subject), universe };
    return { measurement: measure, tags, fields, timestamp: time };
  });
}

/** Here the revision is a tag, so that each has a point of its own. */
export function supersededPoints(runPhase: RunPhase, entries: readonly Entry[]): IPoint[] {
  return readingPoints(runPhase, entries).map(
    ({ measurement = '', tags, fields = {}, timestamp }) => {
      const { revision, ...rest } = fields;
      return {
        measurement: SUPERSEDED,
        tags: { ...tags, measure: measurement, revision: String(revision) },
        fields: rest,
        timestamp,
      };
    },
  );
}

/** One for each run, always at the same time, so that it is overwritten. */
export function runPoint(key: RunKey, universe: Universe): IPoint {
  const { name, simulated, moneyUnit = 'money' } = universe;
  const title = encodeText(name) + (simulated ? ' (simulated)' : '');
  const fields = { title, money_unit: encodeText(moneyUnit) };
  return { measurement: RUNS, tags: runTags(key), fields, timestamp: 0 };
}

/** One for each close, from which a dashboard learns a run's span. */
export function dayPoint(batch: ReadingBatch): IPoint {
  const timestamp = Date.parse(batch.time);
  const fields = { date: batch.date, close_ms: timestamp };
  return { measurement: DAYS, tags: runTags(batch), fields, timestamp };
}

/** Its timestamp is in ns, which `seq` fills, so that alerts of one millisecond stay apart. */
export function alertPoint(alert: Alert): IPoint {
  const { id, seq, measure, status, severity, phase, value, threshold } = alert;
  const [rule, subject] = [encodeText(alert.rule), encodeText(alert.subject)];
  // Grafana shows an annotation's text as HTML.
  const text =
    alert.summary.replace(/[&<>\\\p{Cc}]/gu, (character) => `&#${character.charCodeAt(0)};`) +
    (alert.simulated ? ' (simulated)' : '');
  const numbers = Object.entries({ seq, value, threshold }).filter(([, n]) => Number.isFinite(n));
  return {
    measurement: ALERTS,
    tags: { ...runTags(alert), rule, subject, measure, status, severity, phase },
    fields: { id: encodeText(id), text, ...Object.fromEntries(numbers) },
    timestamp: String(BigInt(Date.parse(alert.time)) * 1_000_000n + BigInt(seq % 1_000_000)),
  };
}

export function healthPoint(sample: HealthSample): IPoint {
  const { figures: fields, time: timestamp } = sample;
  return { measurement: HEALTH, tags: runTags(sample), fields, timestamp };
}
