import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { InputError } from '../../platform/errors.ts';
import { warn } from '../../platform/terminal/status.ts';
import { checkWritable } from '../document/output-file.ts';
import { openSliceOrDemo } from '../open-slice-or-demo.ts';
import { driversStudy } from './drivers/drivers.ts';
import { mergerStudy } from './merger/merger.ts';
import type { StudyFlags, StudyName } from './options.ts';
import { studyCsv, studyJson, studyPage, studyText } from './outputs.ts';
import { panelStudy } from './panel/panel.ts';
import { procyclicalityStudy } from './procyclicality/procyclicality.ts';
import type { Study } from './study.ts';

type Run = (slice: DatasetSlice, flags: StudyFlags) => Study | Promise<Study>;

const STUDIES: Record<StudyName, Run> = {
  drivers: driversStudy,
  panel: panelStudy,
  procyclicality: procyclicalityStudy,
  merger: mergerStudy,
};

export async function runStudy(name: StudyName, source: string, flags: StudyFlags): Promise<void> {
  const { json, out, table, traits } = flags;
  const paths = [source, traits, table, out].flatMap((path) => (path ? [resolve(path)] : []));
  for (const [flag, path] of Object.entries({ '--out': out, '--table': table })) {
    if (path === undefined) continue;
    await checkWritable(path, flag);
    if (paths.filter((each) => each === resolve(path)).length > 1) {
      throw new InputError(`${path} is named twice, and would be lost. Pass another ${flag}.`);
    }
  }
  // Any dataset allows `price`, and the study chooses its own measures.
  const { slice } = await openSliceOrDemo(source, { ...flags, measures: ['price'] });
  const finished = { ...(await STUDIES[name](slice, flags)), name, universe: slice.universe };
  if (out !== undefined) await writeFile(out, studyPage(finished));
  if (table !== undefined) await writeFile(table, studyCsv(finished));
  process.stdout.write(json ? studyJson(finished) : studyText(finished));
  if (out !== undefined) warn(`The page is in ${out}.`);
  if (table !== undefined) warn(`The rows are in ${table}.`);
}
