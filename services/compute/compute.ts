import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ABSENCES, type Absence } from '../../streams/catalogue/statuses.ts';
import { ProgressLine, warn } from '../cli/terminal.ts';
import { csvLine } from '../csv-output.ts';
import { InputError, messageOf } from '../errors.ts';
import { openStudy, type StudyFlags } from '../replay/open-study.ts';
import type { Study } from '../replay/study.ts';
import { foldCloses } from './closes.ts';

export interface ComputeFlags extends StudyFlags {
  out?: string;
  /** Adds each reading's status and standard error, and a row for each one that is absent. */
  details?: boolean;
}

export async function compute(source: string, flags: ComputeFlags): Promise<void> {
  const { study } = await openStudy(source, flags);
  if (study.universe.simulated) warn('This dataset is simulated.');
  const output = flags.out === undefined ? process.stdout : await create(flags.out);
  await pipeline(csvOf(study, flags.details ?? false), output, { end: output !== process.stdout });
}

function* csvOf(study: Study, details: boolean): Iterable<string> {
  const progress = new ProgressLine(study.last + 1);
  const absences = new Map<Absence, number>();
  const columns = ['date', 'measure', 'subject', 'value'];
  yield csvLine(details ? [...columns, 'standard_error', 'status'] : columns);
  for (const { step } of foldCloses(study)) {
    const { date } = step.market;
    let lines = '';
    for (const { measure, subject, value, standardError, status } of step.readings) {
      // It describes a feed, and there is none here.
      if (measure === 'feed_silence') continue;
      if (details) lines += csvLine([date, measure, subject, value, standardError, status]);
      else if (value !== null) lines += csvLine([date, measure, subject, value]);
      else absences.set(status as Absence, (absences.get(status as Absence) ?? 0) + 1);
    }
    progress.advance(date);
    if (lines !== '') yield lines;
  }
  progress.end();
  for (const [reason, count] of absences) {
    warn(`${count} absent, ${reason}: ${ABSENCES[reason]} --details lists them.`);
  }
}

async function create(path: string): Promise<Writable> {
  try {
    return (await open(path, 'w')).createWriteStream();
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}. Pass another --out.`);
  }
}
