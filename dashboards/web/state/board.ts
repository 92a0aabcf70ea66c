import type { DatedReading } from '../../../services/gateway/board.ts';
import type { ReadingsResponse } from '../../../services/gateway/routes/readings.ts';
import type { MeasureName } from '../../../streams/catalogue/index.ts';
import type { Moment, ReadingBatch } from '../../../streams/messages/readings.ts';
import { paintBeat } from './beats.ts';

export type LiveReading = DatedReading & { seq: number };

const readings = new Map<MeasureName, Map<string, LiveReading>>();
let newest: { seq: number; moment: Moment } | undefined;

/** The newest reading. A component that calls this follows the stream. */
export function readingOf(measure: MeasureName, subject: string): LiveReading | undefined {
  paintBeat.follow();
  return readings.get(measure)?.get(subject);
}

export function valueOf(measure: MeasureName, subject: string): number | null {
  return readingOf(measure, subject)?.value ?? null;
}

export function readingsOf(measure: MeasureName): LiveReading[] {
  paintBeat.follow();
  return [...(readings.get(measure)?.values() ?? [])];
}

/** The monitor's event time. */
export function now(): Moment | undefined {
  paintBeat.follow();
  return newest?.moment;
}

export function takeBatch(batch: ReadingBatch): void {
  const { seq, time, date, phase, revision, simulated } = batch;
  const moment = { time, date, phase, revision, simulated };
  for (const reading of batch.readings) keep({ ...moment, ...reading, seq });
  advance(seq, moment);
}

export function takeSnapshot(snapshot: ReadingsResponse): void {
  const { seq, moment } = snapshot;
  for (const reading of snapshot.readings) keep({ ...reading, seq });
  if (moment) advance(seq, moment);
}

export function clearBoard(): void {
  readings.clear();
  newest = undefined;
  paintBeat.request();
}

/** A snapshot and the stream race each other, so the later event wins. */
function keep(reading: LiveReading): void {
  let bySubject = readings.get(reading.measure);
  if (!bySubject) readings.set(reading.measure, (bySubject = new Map<string, LiveReading>()));
  const known = bySubject.get(reading.subject);
  if (!known || known.seq <= reading.seq) bySubject.set(reading.subject, reading);
}

function advance(seq: number, moment: Moment): void {
  if (!newest || newest.seq <= seq) newest = { seq, moment };
  paintBeat.request();
}
