import { openSliceOrDemo } from '../../config/open-slice.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { warn } from '../../platform/terminal/status.ts';
import { checkWritable, writeOutput } from '../document/output-file.ts';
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
  if (out !== undefined) await checkWritable(out, [source, traits]);
  if (table !== undefined) await checkWritable(table, [source, traits, out], '--table');
  // Any dataset allows `price`, and the study chooses its own measures.
  const { slice } = await openSliceOrDemo(source, { ...flags, measures: ['price'] });
  const finished = { ...(await STUDIES[name](slice, flags)), name, universe: slice.universe };
  if (out !== undefined) await writeOutput(out, studyPage(finished));
  if (table !== undefined) await writeOutput(table, studyCsv(finished), '--table');
  process.stdout.write(json ? studyJson(finished) : studyText(finished));
  if (out !== undefined) warn(`The page is in ${out}.`);
  if (table !== undefined) warn(`The rows are in ${table}.`);
}
