import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulatedPrices, writePrices } from './prices.ts';

export const rows = simulatedPrices(803);
const INSTRUMENTS = ['MKT', 'A', 'B', 'C'];

/** A live monitor warmed up on all but the last three days. */
export function serveIn(folder, [open, close] = ['09:00', '17:00']) {
  writePrices(folder, rows.slice(0, 800));
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(
    config,
    `universe:
  dataset: prices.csv
  backfillDays: 0
  calendar: { timeZone: UTC, open: "${open}", close: "${close}" }
  measures: [volatility, beta, mes, delta_covar, symmetric_adjustment]
`,
  );
  return ['serve', '--config', config, '--data-dir', join(folder, 'data')];
}

export const ticksOf = ([date, ...prices]) =>
  prices.map((price, n) => ({ instrument: INSTRUMENTS[n], time: `${date}T16:59:00Z`, price }));

export const closeOf = ([date, ...prices]) => ({
  type: 'close',
  date,
  quotes: prices.map((price, n) => ({ instrument: INSTRUMENTS[n], price })),
});
