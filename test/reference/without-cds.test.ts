import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { correlationOf } from '../../models/statistics/moments.ts';
import { openDataset } from '../../services/data/datasets/open.ts';
import { withDefaults } from '../../streams/measures/settings.ts';
import { foldOf, readingOf } from '../support/fold.ts';
import { csvRows } from '../support/portfolios.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

/** The model cannot see the state's guarantee of these two. */
const GUARANTEED = ['FMCC', 'FNMA'];
const SAMPLE_DAYS = 21;

let dataset;
beforeAll(async () => (dataset = await openDataset(workbookPath(), { warn() {} })));

/** The close readings of the days that are due, by date. */
function closesOf(universe, isDue) {
  const fold = foldOf({ ...dataset.universe, settings: withDefaults(), ...universe });
  const closes = dataset.dates.map((date, position) => {
    const { openingFacts, quotes, closingFacts } = dataset.day(position);
    fold.facts(openingFacts);
    return [date, fold.close(date, quotes, closingFacts, !isDue(date, position))];
  });
  return new Map(closes.filter(([date], position) => isDue(date, position)));
}

test('pd_equity is given for the firms of the reference, and agrees to 1e-6', () => {
  const rows = csvRows(readFileSync(sharedPath('reference', 'stress.csv'), 'utf8')).filter(
    ([, measure]) => measure === 'pd_equity',
  );
  const closes = closesOf({ measures: ['pd_equity'] }, (day) =>
    rows.some(([date]) => date === day),
  );
  const wrong = rows
    .map(([date, measure, firm, exact]) => ({
      date,
      exact,
      ...readingOf(closes.get(date), measure, firm),
    }))
    .filter(
      ({ value, exact, status }) => !(Math.abs(value / exact - 1) < 1e-6 && status === 'modelled'),
    );
  expect(wrong).toEqual([]);
  expect(rows.length).toBeGreaterThan(100);
  expect([...closes.values()].flat().filter(({ value }) => value !== null)).toHaveLength(
    rows.length,
  );
});

test('dip_equity follows dip_unit as the docs say', () => {
  const firms = dataset.universe.firms.filter(({ id }) => !GUARANTEED.includes(id));
  const closes = closesOf(
    { firms, measures: ['dip_equity', 'dip_unit'] },
    (date, position) => date >= '2003' && position % SAMPLE_DAYS === 0,
  );
  for (const [from, to, correlation, lowest, highest] of [
    ['2003', '2011', 0.86, 0.6, 3.4],
    ['2011', '2020', 0.95, 0.6, 1.2],
  ]) {
    const days = [...closes].filter(([date]) => date >= from && date < to);
    const [modelled, quoted] = ['dip_equity', 'dip_unit'].map((measure) =>
      days.map(([, readings]) => readingOf(readings, measure, 'system').value ?? NaN),
    );
    // About 100 days give the correlation of all days only to a few hundredths.
    expect(Math.abs(correlationOf(modelled, quoted) - correlation)).toBeLessThan(0.03);
    const levels = modelled.map((value, day) => value / quoted[day]);
    const within = levels.filter((level) => level >= lowest && level <= highest);
    expect(within.length / days.length).toBeGreaterThan(2 / 3);
  }
});
