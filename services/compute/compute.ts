import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ABSENCES, type Absence } from '../../streams/catalogue/statuses.ts';
import { InputError, messageOf } from '../errors.ts';
import { ProgressLine, warn } from '../output/terminal.ts';
import { openStudy, type StudyFlags } from '../study/open-study.ts';
import type { Study } from '../study/study.ts';
import { headerOf } from './rows.ts';
import { computeDays } from './shared-work.ts';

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

async function* csvOf(study: Study, details: boolean): AsyncIterable<string> {
  const progress = new ProgressLine(study.last + 1);
  const absences = new Map<Absence, number>();
  yield headerOf(details);
  for await (const { date, parts } of computeDays(study, details)) {
    for (const reason of parts.flatMap((rows) => rows.absences)) {
      absences.set(reason, (absences.get(reason) ?? 0) + 1);
    }
    progress.advance(date);
    const text = parts.map((rows) => rows.text).join('');
    if (text !== '') yield text;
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
