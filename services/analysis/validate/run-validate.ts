import type { SliceFlags } from '../../config/open-slice.ts';
import { printable } from '../../platform/terminal/names.ts';
import { wrapped } from '../../platform/terminal/wrap.ts';
import { checkWritable, writeOutput } from '../document/output-file.ts';
import { gatherEvidence } from './evidence/gather.ts';
import { openValidation } from './open-validation.ts';
import type { ValidateOptions } from './options.ts';
import { reportPage } from './report-page.ts';
import type { Finding, Report, Section } from './report.ts';
import { reportOf } from './sections/index.ts';

export interface ValidateFlags extends SliceFlags, ValidateOptions {
  out: string;
}

export async function runValidate(source: string, flags: ValidateFlags): Promise<void> {
  const { out, sections } = flags;
  await checkWritable(out, [source]);
  const slice = await openValidation(source, flags);
  const report = reportOf(gatherEvidence(slice, flags), sections);
  process.stdout.write(summaryText(report));
  await writeOutput(out, reportPage(report));
  process.stdout.write(`\nThe report is in ${out}\n`);
}

function summaryText({ name, simulated, scope, sections }: Report): string {
  const heading = printable(`${name}${simulated ? ' (simulated data)' : ''}: ${scope}`);
  return [`${heading}\n`, ...sections.map(sectionText)].join('\n');
}

function sectionText({ title, assessment }: Section): string {
  if (typeof assessment === 'string') return `${title}: not tested. ${assessment}\n`;
  return `${title}\n${assessment.findings.map(findingText).join('')}`;
}

function findingText({ verdict, text }: Finding): string {
  const label = verdict === 'fail' ? 'FAIL' : verdict;
  return `  ${label}  ${wrapped(text).join('\n        ')}\n`;
}
