import { expect, test } from 'vitest';
import { figureOf, ordinal, textOf } from '../../../../streams/text/figures.ts';

const usd = { unit: 'money', moneyUnit: 'USD million' };

test.each([
  [0.03861, { unit: 'percent' }, '3.86%'],
  [0.000123, { unit: 'percent' }, '0.012%'],
  [1e-9, { unit: 'percent' }, '<0.0001%'],
  [0, { unit: 'percent' }, '0.00%'],
  [-0.1, { unit: 'percent', isShort: true }, '−10%'],
  [0.0031, { unit: 'percent', isChange: true }, '+0.31 pp'],
  [-1e-9, { unit: 'percent', isChange: true }, '0.00 pp'],
  [0.00634, { unit: 'basis_points' }, '63.4 bp'],
  [319_540, usd, '$319.5 bn'],
  [-8_310, usd, '−$8.31 bn'],
  [1_631_936, usd, '$1.63 tn'],
  [870, { ...usd, like: 86_000 }, '$0.87 bn'],
  [2, { ...usd, like: 86_000 }, '$2.00 m'],
  [0, usd, '$0'],
  [1_500, { unit: 'money', moneyUnit: 'CHF thousands' }, '1.50 m CHF'],
  [1_500, { unit: 'money' }, '1.50 k'],
  [0.7964, { unit: 'number' }, '0.796'],
  [1325.04, { unit: 'number' }, '1,325.0'],
  [3, { unit: 'count' }, '3'],
  [-1, { unit: 'count', isChange: true }, '−1'],
  [2.5, { unit: 'count' }, '2.5'],
  [90, { unit: 'seconds' }, '90 s'],
  [10_800, { unit: 'seconds' }, '3 h'],
])('%d in %o reads as %s', (value, style, text) => {
  expect(textOf(figureOf(value, style)).replace('\u00a0', ' ')).toBe(text);
});

test('ordinals', () => {
  expect([1, 2, 3, 4, 11, 12, 21, 93].map(ordinal).join(' ')).toBe(
    '1st 2nd 3rd 4th 11th 12th 21st 93rd',
  );
});
