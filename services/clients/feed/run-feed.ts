import type { IsoDate } from '../../../streams/dates.ts';
import { idNamed } from '../../data/datasets/import/identify.ts';
import { listFiles } from '../../data/datasets/import/list-files.ts';
import type { ImportOptions } from '../../data/datasets/import/options.ts';
import { instrumentNamedBy, stemOf } from '../../data/datasets/import/vocabulary.ts';
import type { DateRange } from '../../data/datasets/slice.ts';
import { STANDARD_INPUT } from '../../data/files/bytes.ts';
import { InputError } from '../../platform/errors.ts';
import { StatusLine, warn } from '../../platform/terminal/status.ts';
import { type Destination, STANDARD_OUTPUT } from './destination.ts';
import { connectToMonitor } from './monitor-destination.ts';
import type { Sourced, TickOptions } from './options.ts';
import { readTicks } from './read-ticks.ts';

const MOST_SHOWN = 20;

export interface FeedFlags
  extends Omit<TickOptions, 'instrumentOf' | 'skip'>, ImportOptions, DateRange {
  url: string;
  universe?: string;
  kafka?: string[];
  config?: string;
  print?: boolean;
  instrument?: string;
  close?: IsoDate;
  closes?: boolean;
}

export async function runFeed(paths: string[], flags: FeedFlags): Promise<void> {
  if (flags.closes ? !flags.from || paths.length === 0 : (flags.from ?? flags.to)) {
    throw new InputError('To fill in missed days, give a dataset, --closes and --from together.');
  }
  if (paths.length === 0 && process.stdin.isTTY)
    throw new InputError('Give files of ticks, or pipe them in.');
  // Files can be sent again, but what a pipe has brought cannot.
  const isPipe = paths.length === 0 || paths.includes(STANDARD_INPUT);
  const destination = await destinationOf(flags, isPipe ? Infinity : undefined);
  const counts = { sent: 0, rejected: 0, unreadable: 0, suspect: 0 };
  let shown = 0;
  const show = (message: string): void => {
    if (++shown <= MOST_SHOWN) warn(message);
    if (shown === MOST_SHOWN + 1) warn('Further problems are only counted.');
  };
  const skip: TickOptions['skip'] = (reason, message) => {
    counts[reason]++;
    if (reason === 'unreadable') show(message);
  };
  // A pipe may run for days, so a log is spared the count.
  const status = process.stderr.isTTY ? new StatusLine() : undefined;
  try {
    for await (const batch of batchesOf(paths, flags, destination, skip)) {
      const { rejected, listed } = await destination.send(batch);
      counts.sent += batch.length;
      counts.rejected += rejected;
      status?.show(`Messages sent: ${counts.sent}`);
      for (const { sent, message } of listed)
        show(`${sent.source}${sent.row ? `, row ${sent.row}` : ''}: ${message}`);
    }
  } finally {
    status?.end();
    await destination.close?.();
    if (Object.values(counts).some(Boolean)) warn(summaryOf(counts));
  }
  if (counts.sent === 0 && counts.unreadable === 0)
    throw new InputError('There was nothing to send. Check the input.');
  if (counts.rejected + counts.unreadable > 0) process.exitCode = 2;
}

async function destinationOf(
  { print, kafka, url, universe, config }: FeedFlags,
  patienceMs?: number,
): Promise<Destination> {
  if (print) return STANDARD_OUTPUT;
  if (!kafka) return connectToMonitor(url, universe, patienceMs);
  const { connectToKafka } = await import('./kafka-destination.ts');
  return connectToKafka(kafka, universe, config, patienceMs);
}

async function* batchesOf(
  paths: string[],
  flags: FeedFlags,
  { instruments }: Destination,
  skip: TickOptions['skip'],
): AsyncIterable<Sourced[]> {
  if (flags.closes) {
    const { openDataset } = await import('../../data/datasets/open.ts');
    const { closesOf } = await import('./dataset-closes.ts');
    yield* closesOf(await openDataset(paths, { ...flags, warn }), flags, instruments);
    return;
  }
  const instrumentOf = (path: string): string => {
    if (flags.instrument) return flags.instrument;
    if (path === STANDARD_INPUT)
      throw new InputError('standard input: its rows name no instrument. Pass --instrument.');
    const name = instrumentNamedBy(stemOf(path));
    return idNamed(name, instruments) ?? name.toUpperCase();
  };
  const files = await listFiles(paths.length > 0 ? paths : [STANDARD_INPUT]);
  yield* readTicks(
    files.map(({ path }) => path),
    { ...flags, instrumentOf, skip },
  );
  if (flags.close)
    yield [{ message: { type: 'close', date: flags.close }, source: '--close', time: Infinity }];
}

function summaryOf({ sent, rejected, unreadable, suspect }: Record<string, number>): string {
  const parts: [string, number][] = [
    ['rejected', rejected],
    ['unreadable rows', unreadable],
    ['suspect rows left out', suspect],
  ];
  const problems = parts
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `; ${name}: ${count}`);
  return `Messages sent: ${sent}${problems.join('')}.`;
}
