import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../models/random.ts';
import { addDays, weekday } from '../../streams/dates.ts';

/** Simulated closes of the market MKT and the firms A, B and C, on weekdays from 2004-01-05. */
export function simulatedPrices(days) {
  const random = new Random('prices');
  const rows = [];
  let levels = [1000, 50, 20, 80];
  for (let date = '2004-01-05'; rows.length < days; date = addDays(date, 1)) {
    if (weekday(date) > 5) continue;
    const common = 0.006 * random.normal();
    levels = levels.map((level, n) => level * Math.exp(common + (n && 0.01 * random.normal())));
    rows.push([date, ...levels.map((level) => Number(level.toFixed(4)))]);
  }
  return rows;
}

export function writePrices(folder, rows, name = 'prices.csv') {
  const path = join(folder, name);
  writeFileSync(path, ['Date,MKT,A,B,C', ...rows, ''].join('\n'));
  return path;
}
