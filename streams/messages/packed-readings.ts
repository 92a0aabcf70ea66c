import type { MeasureName } from '../measures/catalogue.ts';
import { columnsOf, newColumns, type ReadingColumns, readingsIn } from './reading-columns.ts';
import type { Coverage, ReadingBatch } from './readings.ts';
import type { Status } from './statuses.ts';

/** A batch as threads pass it and logs store it. docs/reference/storage.md gives the layout of its bytes. */
export interface PackedBatch extends Omit<ReadingBatch, 'readings'> {
  packed: Uint8Array;
}

/** A batch as roles work on it. */
export interface ColumnBatch extends Omit<ReadingBatch, 'readings'> {
  columns: ReadingColumns;
}

interface Index {
  rows: number;
  measures: MeasureName[];
  subjects: string[];
  statuses: Status[];
  /** Each coverage's `firms` and `of`. */
  counts: number[];
}

/** The lengths of the index and of the steps. */
const PREFIX_BYTES = 8;

/** A row's form says what it has, and above these bits, its status. */
const HAS_VALUE = 1;
const HAS_ERROR = 2;
const HAS_COVERAGE = 4;
const HAS_SHARE = 8;
const STATUS_SHIFT = 4;

export function packBatch({ readings, ...heading }: ReadingBatch): PackedBatch {
  return { ...heading, packed: packColumns(columnsOf(readings)) };
}

export function unpackBatch({ packed, ...heading }: PackedBatch): ReadingBatch {
  return { ...heading, readings: readingsIn(unpackColumns(packed)) };
}

export function inColumns({ packed, ...heading }: PackedBatch): ColumnBatch {
  return { ...heading, columns: unpackColumns(packed) };
}

/**
 * Operators go through the firms in order, so a row can mostly be guessed: its measure is the one
 * that followed last time, with that measure's next subject and last form. Only the others are told.
 */
interface Guess {
  position: number;
  measure: MeasureName;
  follower: Guess;
  subject: number;
  status: Status;
  parts: number;
}

function newGuess(position: number, measure: MeasureName): Guess {
  const guess = { position, measure, follower: {} as Guess, subject: 0, status: 'ok', parts: -1 };
  return (guess.follower = guess as Guess);
}

/** Room for a batch's numbers until their count is known. */
let scratch = new DataView(new ArrayBuffer(0));

export function packColumns(columns: ReadingColumns): Uint8Array {
  const { measures, subjects, statuses, values, errors, coverages } = columns;
  const rows = values.length;
  const index: Index = { rows, measures: [], subjects: [], statuses: [], counts: [] };
  const [measureAt, statusAt] = [numbering(index.measures), numbering(index.statuses)];
  const [subjectAt, known] = [numbering(index.subjects), index.subjects];
  if (scratch.byteLength < 24 * rows) scratch = new DataView(new ArrayBuffer(24 * rows));
  const numbers = scratch;
  const guesses: Guess[] = [];
  const steps: number[] = [];
  let bytes = 0;
  for (let row = 0, guessed = 0, last = newGuess(-1, measures[0]); row < rows; row++) {
    const value = values[row];
    const error = errors[row];
    const coverage = coverages[row];
    let parts = 0;
    if (!Number.isNaN(value)) {
      parts = HAS_VALUE;
      numbers.setFloat64((bytes += 8) - 8, value, true);
    }
    if (!Number.isNaN(error)) {
      parts |= HAS_ERROR;
      numbers.setFloat64((bytes += 8) - 8, error, true);
    }
    if (coverage) {
      const { firms, of, liabilityShare } = coverage;
      index.counts.push(firms, of);
      parts |= liabilityShare === undefined ? HAS_COVERAGE : HAS_COVERAGE | HAS_SHARE;
      if (liabilityShare !== undefined) numbers.setFloat64((bytes += 8) - 8, liabilityShare, true);
    }
    let next = last.follower;
    if (
      next.parts === parts &&
      next.measure === measures[row] &&
      next.status === statuses[row] &&
      next.subject + 1 < known.length &&
      known[next.subject + 1] === subjects[row]
    ) {
      next.subject += 1;
      guessed += 1;
    } else {
      const position = measureAt(measures[row]);
      next = last.follower = guesses[position] ??= newGuess(position, measures[row]);
      next.subject = subjectAt(subjects[row]);
      next.status = statuses[row];
      next.parts = parts;
      pushVarint(steps, guessed);
      pushVarint(steps, position);
      pushVarint(steps, next.subject);
      pushVarint(steps, (statusAt(next.status) << STATUS_SHIFT) | parts);
      guessed = 0;
    }
    last = next;
  }
  return joined(index, steps, new Uint8Array(numbers.buffer, 0, bytes));
}

function joined(index: Index, steps: readonly number[], numbers: Uint8Array): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(index));
  const start = PREFIX_BYTES + text.length + steps.length;
  const packed = new Uint8Array(start + numbers.length);
  const view = new DataView(packed.buffer);
  view.setUint32(0, text.length, true);
  view.setUint32(4, steps.length, true);
  packed.set(text, PREFIX_BYTES);
  packed.set(steps, PREFIX_BYTES + text.length);
  packed.set(numbers, start);
  return packed;
}

export function unpackColumns(packed: Uint8Array): ReadingColumns {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.byteLength);
  const stepsAt = PREFIX_BYTES + view.getUint32(0, true);
  const start = stepsAt + view.getUint32(4, true);
  const text = new TextDecoder().decode(packed.subarray(PREFIX_BYTES, stepsAt));
  const index = JSON.parse(text) as Index;
  const steps = varintsIn(packed.subarray(stepsAt, start));
  const columns = newColumns(index.rows);
  const { measures, subjects, statuses, values, errors, coverages } = columns;
  const guesses = index.measures.map((measure, position) => newGuess(position, measure));
  let guess = guesses[0];
  for (let row = 0, step = 0, guessed = 0, counted = 0, at = start - 8; row < index.rows; row++) {
    if (step < steps.length && guessed === steps[step]) {
      guess.follower = guesses[steps[step + 1]];
      guess = guess.follower;
      guess.subject = steps[step + 2];
      guess.status = index.statuses[steps[step + 3] >> STATUS_SHIFT];
      guess.parts = steps[step + 3];
      step += 4;
      guessed = 0;
    } else {
      guess = guess.follower;
      guess.subject += 1;
      guessed += 1;
    }
    const { parts } = guess;
    measures[row] = guess.measure;
    subjects[row] = index.subjects[guess.subject];
    statuses[row] = guess.status;
    values[row] = parts & HAS_VALUE ? view.getFloat64((at += 8), true) : NaN;
    errors[row] = parts & HAS_ERROR ? view.getFloat64((at += 8), true) : NaN;
    if (!(parts & HAS_COVERAGE)) continue;
    const coverage: Coverage = { firms: index.counts[counted++], of: index.counts[counted++] };
    if (parts & HAS_SHARE) coverage.liabilityShare = view.getFloat64((at += 8), true);
    coverages[row] = coverage;
  }
  return columns;
}

/** Gives each name its position in `names`, and adds those that are new. */
function numbering<Name>(names: Name[]): (name: Name) => number {
  const positions = new Map<Name, number>();
  return (name) => {
    let position = positions.get(name);
    if (position === undefined) positions.set(name, (position = names.push(name) - 1));
    return position;
  };
}

/** Unsigned LEB128. */
function pushVarint(bytes: number[], whole: number): void {
  for (; whole > 0x7f; whole >>>= 7) bytes.push((whole & 0x7f) | 0x80);
  bytes.push(whole);
}

function varintsIn(bytes: Uint8Array): number[] {
  const wholes: number[] = [];
  for (let at = 0, whole = 0, shift = 0; at < bytes.length; at++) {
    whole |= (bytes[at] & 0x7f) << shift;
    shift += 7;
    if (bytes[at] > 0x7f) continue;
    wholes.push(whole);
    whole = shift = 0;
  }
  return wholes;
}
