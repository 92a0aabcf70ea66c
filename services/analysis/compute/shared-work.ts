import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { IsoDate } from '../../../streams/dates.ts';
import { CONTAGION_MEASURES } from '../../../streams/measures/contagion/catalogue.ts';
import { CREDIT_MEASURES } from '../../../streams/measures/credit/catalogue.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { packageFile } from '../../platform/package-files.ts';
import { closeFold, type SliceDay, sliceDays } from '../closes.ts';
import { type Rows, rowsOf } from './rows.ts';

/** One thread's part of the work. */
export interface Share {
  universe: Universe;
  details: boolean;
}

export interface ComputedDay {
  date: IsoDate;
  parts: Rows[];
}

/** How far either thread may get ahead: enough to ride out a month's refits. It bounds memory. */
const MOST_DAYS_AHEAD = 24;

/**
 * Each day's rows. The credit measures cost about as much as all the others, and no reading depends
 * on which others are asked for, so they get an engine and a thread of their own.
 */
export async function* computeDays(
  slice: DatasetSlice,
  details: boolean,
): AsyncIterable<ComputedDay> {
  const { universe } = slice;
  const [others, credit] = [false, true].map((isCredit) =>
    universe.measures.filter(
      (name) => (name in CREDIT_MEASURES || name in CONTAGION_MEASURES) === isCredit,
    ),
  );
  const fold = closeFold(others.length > 0 ? { ...universe, measures: others } : universe);
  const compute = (day: SliceDay): ComputedDay => ({
    date: day.date,
    parts: [rowsOf(fold(day).step, details)],
  });
  if (others.length > 0 && credit.length > 0) {
    yield* besideThread(slice, compute, { universe: { ...universe, measures: credit }, details });
  } else {
    for (const day of sliceDays(slice)) yield compute(day);
  }
}

async function* besideThread(
  slice: DatasetSlice,
  compute: (day: SliceDay) => ComputedDay,
  share: Share,
): AsyncIterable<ComputedDay> {
  const worker = new Worker(packageFile('dist/compute-worker.js'), { workerData: share });
  const answers = on(worker, 'message') as AsyncIterator<Rows[], never>;
  const send = (day: SliceDay): SliceDay => {
    worker.postMessage(day);
    return day;
  };
  try {
    // A day is sent well before this thread computes it, and its answer is awaited well after.
    const sent = ahead(sliceDays(slice), send);
    for (const { date, parts } of ahead(sent, compute)) {
      const [rows] = (await answers.next()).value;
      yield { date, parts: [...parts, rows] };
    }
  } finally {
    await worker.terminate();
  }
}

/** Maps each item some days before its result is asked for. */
function* ahead<In, Out>(items: Iterable<In>, map: (item: In) => Out): Iterable<Out> {
  const ready: Out[] = [];
  for (const item of items) {
    if (ready.push(map(item)) > MOST_DAYS_AHEAD) yield* ready.splice(0, 1);
  }
  yield* ready;
}
