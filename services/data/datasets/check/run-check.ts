import { warn } from '../../../platform/terminal/status.ts';
import type { DatasetOptions } from '../dataset.ts';
import { isDatasetFolder } from '../folder/format.ts';
import { openPanel } from '../open.ts';
import { howToMend, proposedMends } from './doubts.ts';
import { reportText } from './report-text.ts';
import { reportOn } from './report.ts';

export interface CheckFlags extends Omit<DatasetOptions, 'warn'> {
  json?: boolean;
  mend?: boolean;
}

export async function runDataCheck(sources: string[], flags: CheckFlags): Promise<void> {
  const panel = await openPanel(sources, { ...flags, warn });
  if (flags.mend) {
    const mends = proposedMends(panel);
    process.stdout.write(mends);
    if (!mends) warn('There is nothing to mend.');
    else if (!sources.every(isDatasetFolder))
      warn(`Mends belong in a dataset folder. ${howToMend(sources)}`);
    return;
  }
  const report = reportOn(panel);
  console.log(flags.json ? JSON.stringify(report, null, 2) : reportText(report));
  if (!flags.json && report.findings.some(({ mend }) => mend))
    console.log(`\nSome of these figures look like slips. ${howToMend(sources)}`);
}
