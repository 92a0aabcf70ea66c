import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isMissing, parseNumber } from '../../../../../services/data/files/number-text.ts';

test.each([
  ['1,234.5', 'point', 1234.5],
  ['1.234,5', 'comma', 1234.5],
  ["1'234.5", 'point', 1234.5],
  ['12,34,567.8', 'point', 1234567.8],
  ['(12.5)', 'point', -12.5],
  ['12,5-', 'comma', -12.5],
  ['−3', 'point', -3],
  ['-$1,000', 'point', -1000],
  ['12,50 €', 'comma', 12.5],
  ['1.1%', 'point', 0.011],
  ['45 bp', 'point', 0.0045],
  ['665,27M', 'comma', 665_270_000],
  ['1,5E-3', 'comma', 0.0015],
  ['.5', 'point', 0.5],
])('%s with a decimal %s is %d', (text, mark, value) => {
  expect(parseNumber(text, mark)).toBe(value);
});

test.each([
  '1,23.4',
  '0,123.4',
  '1.2.3',
  '0x10',
  'Infinity',
  '1e999',
  '--1',
  '12abc',
  '.',
  '',
  '1 2',
])('"%s" is no number', (text) => expect(parseNumber(text, 'point')).toBeNaN());

test("reads back what Intl's number formats write", () => {
  const locales = {
    'en-US': 'point',
    'en-IN': 'point',
    'de-CH': 'point',
    de: 'comma',
    fr: 'comma',
    sv: 'comma',
  };
  for (const [locale, mark] of Object.entries(locales)) {
    const format = new Intl.NumberFormat(locale, { maximumFractionDigits: 4 });
    fc.assert(
      fc.property(fc.integer({ min: -1e13, max: 1e13 }), (units) => {
        expect(parseNumber(format.format(units / 1e4), mark)).toBe(units / 1e4);
      }),
    );
  }
});

test('any text gives a finite number or NaN, and no word for "missing" gives a number', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789.,-+e%() $M#NA') });
  fc.assert(
    fc.property(text, fc.constantFrom('point', 'comma'), (cell, mark) => {
      const value = parseNumber(cell, mark);
      expect(Math.abs(value)).not.toBe(Infinity);
      if (isMissing(cell)) expect(value).toBeNaN();
    }),
    { numRuns: 1_000 },
  );
});
