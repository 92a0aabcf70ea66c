import type { ReportRequest } from '../../../streams/messages/rest/report.ts';
import { openSliceOrDemo, type SliceFlags } from '../../config/open-slice.ts';
import { readRules } from '../../data/rules/rules-file.ts';
import { asArgument, printable } from '../../platform/terminal/names.ts';
import { warn } from '../../platform/terminal/status.ts';
import { wrapped } from '../../platform/terminal/wrap.ts';
import { checkWritable, writeOutput } from '../document/output-file.ts';
import { isWorkbook } from '../document/workbook.ts';
import { datasetFacts } from './dataset-facts.ts';
import { writeReport } from './write-report.ts';

export interface ReportFlags extends SliceFlags, ReportRequest {
  out: string;
}

/** `typed` are the command's own arguments, which the report repeats for whoever makes it again. */
export async function runReport(
  source: string,
  flags: ReportFlags,
  typed: string[],
): Promise<void> {
  const { out } = flags;
  await checkWritable(out, [source]);
  const notes: [string, string][] = [];
  const { slice, universeConfig } = await openSliceOrDemo(source, flags, (note) => {
    warn(note);
    notes.push(['Noted on reading', note]);
  });
  const facts = datasetFacts(slice, readRules(universeConfig.rules), flags);
  const { dates, fingerprint } = slice.dataset;
  const again = [...typed.filter(isNoOutput), ...(flags.date ? [] : ['--date', facts.date])];
  const report = writeReport({
    ...facts,
    origin: [
      ['Command', `tailwatch ${again.map(asArgument).join(' ')}`],
      ['Dataset', `${source}, from ${dates[0]} to ${dates[dates.length - 1]}`],
      ['Fingerprint of the data', fingerprint],
      ...notes,
    ],
  });
  await writeOutput(out, (await report.file(isWorkbook(out) ? 'xlsx' : 'html')).content);
  const lines = [report.title, ...report.summary].map((text) => wrapped(text).join('\n'));
  process.stdout.write(`${lines.join('\n\n')}\n\nThe report is in ${printable(out)}\n`);
}

function isNoOutput(word: string, at: number, words: string[]): boolean {
  return !/^--out(=|$)/.test(word) && words[at - 1] !== '--out';
}
