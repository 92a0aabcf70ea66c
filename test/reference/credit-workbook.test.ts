import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { openDataset } from '../../services/data/datasets/open.ts';
import { systemicLoss } from '../../streams/measures/credit/systemic-loss.ts';
import { withDefaults } from '../../streams/measures/settings.ts';
import { foldOf, readingOf } from '../support/fold.ts';
import { agrees, csvRows } from '../support/portfolios.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

const MEASURES = ['pd', ...systemicLoss.measures];
const AFTER_LEHMAN = '2008-09-16';

const rows = csvRows(readFileSync(sharedPath('reference', 'us-financials.csv'), 'utf8')).filter(
  ([, measure]) => MEASURES.includes(measure),
);
const dates = [...new Set(rows.map(([date]) => date))];
const closes = new Map();

beforeAll(async () => {
  const dataset = await openDataset(workbookPath(), {
    warn() {},
  });
  const fold = foldOf({ ...dataset.universe, measures: MEASURES, settings: withDefaults() });
  dataset.dates.forEach((date, position) => {
    const { openingFacts, quotes, closingFacts } = dataset.day(position);
    fold.facts(openingFacts);
    closes.set(
      date,
      fold.close(date, quotes, closingFacts, ![...dates, AFTER_LEHMAN].includes(date)),
    );
  });
});

test.each(dates)('every credit row of the reference holds on %s', (day) => {
  const due = rows.filter(([date]) => date === day);
  const wrong = due
    .map(([, measure, subject, exact]) => ({
      ...readingOf(closes.get(day), measure, subject),
      exact: Number(exact),
    }))
    .filter(({ exact, ...reading }) =>
      reading.measure === 'pd'
        ? !(Math.abs(reading.value / exact - 1) < 1e-6)
        : !agrees(reading, exact),
    );
  expect(due.length).toBeGreaterThan(70);
  expect(wrong).toEqual([]);
  const { value, standardError } = readingOf(closes.get(day), 'dip', 'system');
  expect(standardError / value).toBeLessThanOrEqual(withDefaults().credit.precision);
});

test("Lehman's exit gives a reason, and the others go on", () => {
  const readings = closes.get(AFTER_LEHMAN);
  const statusesOf = (isLehman) =>
    new Set(
      readings
        .filter(({ subject }) => (subject === 'LEH') === isLehman)
        .map(({ status }) => status),
    );
  expect(statusesOf(true)).toEqual(new Set(['exited']));
  expect(statusesOf(false)).toEqual(new Set(['ok']));
  expect(readingOf(readings, 'dip', 'system').coverage).toEqual({
    firms: 19,
    of: 19,
    liabilityShare: 1,
  });
});
