import { computed } from '@preact/signals';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { DatedReading, Moment, ReadingBatch } from '../../../streams/messages/readings.ts';
import { paintTrigger } from './triggers.ts';
import { SYSTEM } from './universe.ts';

const readings = new Map<MeasureName, Map<string, DatedReading>>();
let newest: Moment | undefined;

/** The newest reading. A component that calls this follows the stream. */
export function readingOf(measure: MeasureName, subject: string): DatedReading | undefined {
  paintTrigger.follow();
  return readings.get(measure)?.get(subject);
}

export function valueOf(measure: MeasureName, subject: string): number | null {
  return readingOf(measure, subject)?.value ?? null;
}

/** What a universe has goes by this, as a live one lists measures whose inputs never come. */
export function hasValue(measure: MeasureName, subject = SYSTEM): boolean {
  return valueOf(measure, subject) !== null;
}

export function readingsOf(measure: MeasureName): DatedReading[] {
  paintTrigger.follow();
  return [...(readings.get(measure)?.values() ?? [])];
}

/** The monitor's event time. */
export function now(): Moment | undefined {
  paintTrigger.follow();
  return newest;
}

/** Changes only when the first reading comes, so following it costs no redraws. */
export const hasReadings = computed(() => now() !== undefined);

/** A snapshot's readings bring their own moments, and the others take the batch's. */
export function takeBatch(batch: ReadingBatch): void {
  const { time, date, phase, revision, simulated } = batch;
  newest = { time, date, phase, revision, simulated };
  for (const reading of batch.readings) {
    let bySubject = readings.get(reading.measure);
    if (!bySubject) readings.set(reading.measure, (bySubject = new Map<string, DatedReading>()));
    bySubject.set(reading.subject, { time, date, phase, revision, simulated, ...reading });
  }
  paintTrigger.request();
}

export function clearReadings(): void {
  readings.clear();
  newest = undefined;
  paintTrigger.request();
}
