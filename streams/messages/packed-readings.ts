import type { MeasureName } from '../measures/catalogue.ts';
import type { Reading, ReadingBatch } from './readings.ts';
import type { Status } from './statuses.ts';

/** Three 32-bit positions in `words` (measure, subject, status), then the value and its error. */
const ROW_BYTES = 28;

/**
 * A batch in a form that is cheap to copy between threads and to store. Thousands of small objects
 * take longer to clone than to compute.
 */
export interface PackedBatch extends Omit<ReadingBatch, 'readings'> {
  words: string[];
  rows: Uint8Array;
  /** The few readings that have a coverage too, with their positions. */
  whole: [number, Reading][];
}

export function packBatch({ readings, ...heading }: ReadingBatch): PackedBatch {
  const positions = new Map<string, number>();
  const positionOf = (word: string): number =>
    positions.get(word) ?? positions.set(word, positions.size).size - 1;
  const ok = positionOf('ok');
  const rows = new Uint8Array(readings.length * ROW_BYTES);
  const view = new DataView(rows.buffer);
  const whole: PackedBatch['whole'] = [];
  // Neighbours mostly share their subject.
  let [lastSubject, subjectAt] = ['ok', ok];
  for (let position = 0, at = 0; position < readings.length; position++, at += ROW_BYTES) {
    const { measure, subject, status, value, standardError, coverage } = readings[position];
    view.setUint32(at, positionOf(measure), true);
    if (subject !== lastSubject) {
      lastSubject = subject;
      subjectAt = positionOf(subject);
    }
    view.setUint32(at + 4, subjectAt, true);
    view.setUint32(at + 8, status === 'ok' ? ok : positionOf(status), true);
    view.setFloat64(at + 12, value ?? NaN, true);
    view.setFloat64(at + 20, standardError ?? NaN, true);
    if (coverage) whole.push([position, readings[position]]);
  }
  return { ...heading, words: [...positions.keys()], rows, whole };
}

export function unpackBatch({ words, rows, whole, ...heading }: PackedBatch): ReadingBatch {
  const view = new DataView(rows.buffer, rows.byteOffset, rows.byteLength);
  const readings: Reading[] = [];
  for (let at = 0; at < rows.byteLength; at += ROW_BYTES) {
    const measure = words[view.getUint32(at, true)] as MeasureName;
    const subject = words[view.getUint32(at + 4, true)];
    const status = words[view.getUint32(at + 8, true)] as Status;
    const number = view.getFloat64(at + 12, true);
    const value = Number.isNaN(number) ? null : number;
    const standardError = view.getFloat64(at + 20, true);
    readings.push(
      Number.isNaN(standardError)
        ? { measure, subject, value, status }
        : { measure, subject, value, status, standardError },
    );
  }
  for (const [position, reading] of whole) readings[position] = reading;
  return { ...heading, readings };
}
