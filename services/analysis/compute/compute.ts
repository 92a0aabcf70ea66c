import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type Cell, csvLine } from '../../../streams/messages/csv.ts';
import {
  type Absence,
  ABSENCES,
  type Caveat,
  CAVEATS,
} from '../../../streams/messages/statuses.ts';
import { openSliceOrDemo, type SliceFlags } from '../../config/open-slice.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { ProgressLine, warn } from '../../platform/terminal/status.ts';
import { checkWritable } from '../document/output-file.ts';
import { headerOf } from './rows.ts';
import { computeDays } from './shared-work.ts';
import { wideFile } from './wide.ts';

export interface ComputeFlags extends SliceFlags {
  out?: string;
  /** Adds each reading's status and standard error, and a row for each one that is absent. */
  details?: boolean;
  wide?: boolean;
}

export async function compute(source: string, flags: ComputeFlags): Promise<void> {
  const { out, details = false, wide } = flags;
  if (out !== undefined) await checkWritable(out, [source]);
  const { slice } = await openSliceOrDemo(source, flags);
  if (slice.universe.simulated) warn('This dataset is simulated.');
  const output = out === undefined ? process.stdout : createWriteStream(out);
  const days = rowsByDay(slice, details);
  const content = wide ? wideFile(slice, days, out) : longCsv(days, details);
  await pipeline(content, output, { end: output !== process.stdout });
}

async function* longCsv(days: AsyncIterable<Cell[][]>, details: boolean): AsyncIterable<string> {
  yield csvLine(headerOf(details));
  for await (const rows of days) if (rows.length > 0) yield rows.map(csvLine).join('');
}

async function* rowsByDay(slice: DatasetSlice, details: boolean): AsyncIterable<Cell[][]> {
  const progress = new ProgressLine(slice.last + 1);
  const absences = new Map<Absence, number>();
  const caveats = new Map<Caveat, Set<string>>();
  for await (const { date, parts } of computeDays(slice, details)) {
    for (const reason of parts.flatMap((rows) => rows.absences)) {
      absences.set(reason, (absences.get(reason) ?? 0) + 1);
    }
    for (const { measure, caveat } of parts.flatMap((rows) => rows.caveats)) {
      caveats.set(caveat, (caveats.get(caveat) ?? new Set<string>()).add(measure));
    }
    progress.advance(date);
    yield parts.flatMap((rows) => rows.cells);
  }
  progress.end();
  for (const [reason, count] of absences) {
    warn(`${count} absent, ${reason}: ${ABSENCES[reason]} --details lists them.`);
  }
  for (const [caveat, measures] of caveats) {
    const names = [...measures].join(', ');
    warn(`Readings of ${names} are marked ${caveat}: ${CAVEATS[caveat]} --details shows which.`);
  }
}
