import { type DipTerms, measurePortfolio } from '../../../models/credit/measure-portfolio.ts';
import type { Estimate } from '../../../models/statistics/estimate.ts';
import { csvLine } from '../../../streams/messages/csv.ts';
import type { ReadOptions } from '../../data/files/index.ts';
import { warn } from '../../platform/terminal/status.ts';
import { readPortfolio } from './read-portfolio.ts';

export type DipOptions = ReadOptions & DipTerms;

/** Prints a portfolio's credit measures as CSV. */
export async function runDip(path: string, options: DipOptions): Promise<void> {
  const { ids, portfolio, notes } = await readPortfolio(path, options);
  for (const note of notes) warn(note);
  const measures = measurePortfolio(portfolio, options);
  const dip = measures.dip();
  const lines = [
    csvLine(['measure', 'subject', 'value', 'standard_error']),
    line('dip', 'system', dip),
    line('dip_unit', 'system', measures.dipUnit()),
    line('psd', 'system', measures.psd()),
    line('etl', 'system', measures.etl()),
    ...ids.flatMap((id, firm) => [
      line('dip', id, measures.dip([firm])),
      line('copd', id, measures.copd(firm)),
      line('copsd', id, measures.copsd(firm)),
    ]),
  ];
  process.stdout.write(lines.join(''));
  if (dip.value === 0) {
    console.error('The losses never pass the systemic threshold, so etl and copd are left out.');
  } else if (dip.standardError > options.precision * dip.value) {
    const reached = (dip.standardError / dip.value).toPrecision(2);
    console.error(`Stopped at the limit on work, with a relative standard error of ${reached}.`);
  }
}

function line(measure: string, subject: string, { value, standardError }: Estimate): string {
  if (!Number.isFinite(value)) return '';
  return csvLine([measure, subject, value, Number(standardError.toPrecision(4))]);
}
