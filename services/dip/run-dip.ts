import { CreditMeasures } from '../../models/credit/credit-measures.ts';
import { estimateTally } from '../../models/credit/estimate.ts';
import type { Portfolio } from '../../models/credit/portfolio.ts';
import type { Estimate } from '../../models/credit/tally.ts';
import { Random } from '../../models/random.ts';
import { csvLine } from '../csv-output.ts';
import type { ReadOptions } from '../files/index.ts';
import { readPortfolio } from './read-portfolio.ts';

export interface DipOptions extends ReadOptions {
  rate: number;
  precision: number;
  seed: number;
}

const EFFORT = { batches: 32, leastPoints: 128, draws: 256, distress: true };
/** Bounds a run to about a minute, whatever precision is asked for. */
const MOST_POINTS = 2 ** 15;
const MOST_POINTS_TIMES_FIRMS = 2 ** 22;

export function measurePortfolio(
  portfolio: Portfolio,
  { rate, precision, seed }: DipOptions,
): CreditMeasures {
  const mostPoints = Math.min(MOST_POINTS, MOST_POINTS_TIMES_FIRMS / portfolio.pds.length);
  const tally = estimateTally(
    portfolio,
    { ...EFFORT, mostPoints, precision },
    new Random(seed, 'dip'),
  );
  return new CreditMeasures(portfolio, tally, rate);
}

/** Prints a portfolio's credit measures as CSV. */
export async function runDip(path: string, options: DipOptions): Promise<void> {
  const { ids, portfolio } = await readPortfolio(path, options);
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
