import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CREDIT_MEASURES } from '../../streams/measures/credit/catalogue.ts';
import { computed, readingsIn } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

/** The rows of a reference file, to 1e-6 relative, asking for the measures as the file spells them. */
async function expectReference(file, args) {
  const measureOf = ([key]) => key.split(',')[1];
  // credit-workbook.test.ts takes exactly the rows that are left out here.
  const rows = [...readingsIn(readFileSync(sharedPath('reference', file), 'utf8'))].filter(
    (row) => CREDIT_MEASURES[measureOf(row)]?.pace !== 'tick',
  );
  expect(rows.length).toBeGreaterThan(100);
  const measures = [...new Set(rows.map(measureOf))];
  const dates = rows.map(([key]) => key.slice(0, 10)).sort();
  const range = ['--from', dates[0], '--to', dates.at(-1)];
  const actual = await computed([...args, ...range, '--measures', measures.join()]);
  expect(rows.filter(([key, value]) => !(Math.abs(actual.get(key) / value - 1) < 1e-6))).toEqual(
    [],
  );
}

it('matches the US reference for the equity, Solvency II, tail and intensity measures', () =>
  expectReference('us-financials.csv', [workbookPath()]));

it("matches the weighted index with EIOPA's preset", () =>
  expectReference('weighted-index.csv', [sharedPath('data/indices'), '--equity-index', 'eiopa']));
