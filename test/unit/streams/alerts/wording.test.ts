import { expect, it } from 'vitest';
import { readRules } from '../../../../services/data/rules/rules-file.ts';
import { ruleBench, rulesFrom } from '../../../support/rules.ts';
import { simulatedDays } from '../../../support/simulated-market.ts';

it.each([
  [
    { above: 110, clear: 105 },
    [100, 1234.5, 104],
    ['is 1,235, at or above 110', 'is 104, back below 105'],
  ],
  [
    { relativeChange: '1d', below: -0.2, clear: -0.1 },
    [100, 75, 75],
    [
      'is down 25% over 1 trading day, a fall of 20% or more',
      'is unchanged over 1 trading day, no longer a fall of 10% or more',
    ],
  ],
  [
    { change: '2d', above: 5, clear: -1 },
    [100, 100, 106, 98],
    [
      'is up 6 over 2 trading days, a rise of 5 or more',
      'is down 2 over 2 trading days, a change back below -1',
    ],
  ],
  [
    { percentile: '3d', above: 0.5 },
    [1, 2, 3, 4],
    ['is 4, above 2 (percentile 50 of its last 3 closes)'],
  ],
])('says what %j found', (condition, prices, sentences) => {
  const bench = ruleBench(
    rulesFrom([{ name: 'r', measure: 'price', subjects: 'A', ...condition }]),
  );
  for (const A of prices) bench.close({ A });
  expect(bench.alerts.map(({ summary }) => summary)).toEqual(
    sentences.map((sentence) => `Price of A ${sentence}.`),
  );
});

it('says where the symmetric adjustment stands to its bound', () => {
  const rules = rulesFrom([
    { name: 'near', measure: 'symmetric_adjustment', at: 'floor', within: 0.02 },
    { name: 'raw', measure: 'symmetric_adjustment_raw', at: 'floor' },
    { name: 'floor', measure: 'symmetric_adjustment', at: 'floor' },
  ]);
  const measures = ['symmetric_adjustment', 'symmetric_adjustment_raw'];
  const bench = ruleBench(rules, { measures, first: '2021-01-04' });
  for (let day = 0; day < 800; day++) bench.close({ MKT: 100 }, { warmUp: true });
  // Half of (the index over its mean, less 8%): -9% and -19%, less a day's share in the mean.
  const alerts = [...bench.frame(1, { MKT: 90 }), ...bench.frame(2, { MKT: 70 })];
  expect(alerts.map(({ summary }) => summary)).toEqual([
    expect.stringMatching(/ is -(8\.99\d|9)%, within 2 percentage points of its floor of -10%\.$/),
    expect.stringMatching(/ is -(18\.9\d|19)%, beyond its floor of -10%\.$/),
    'Symmetric adjustment has reached its floor of -10%.',
  ]);
});

it("explains the symmetric adjustment by the index's quote, and by no firm's", () => {
  const rules = rulesFrom([{ name: 'floor', measure: 'symmetric_adjustment', at: 'floor' }]);
  const bench = ruleBench(rules, { measures: ['symmetric_adjustment'], first: '2021-01-04' });
  for (let day = 0; day < 800; day++) bench.close({ MKT: 100, A: 10, B: 10 }, { warmUp: true });
  const [{ explanation }] = bench.frame(1, { MKT: 70 });
  expect(explanation.quotes).toMatchObject([{ instrument: 'MKT', value: 70 }]);
  expect(explanation.dataAgeSeconds).toBe(0);
});

it("puts a reading in its measure's own words, and leaves a firm's name as it is", () => {
  const firms = [{ id: 'A', name: 'The {value} Bank' }];
  const rules = rulesFrom([
    { name: 'deep', measure: 'drawdown', above: 0.5 },
    { name: 'green', measure: 'var_zone', below: 0 },
  ]);
  const bench = ruleBench(rules, {
    firms,
    measures: ['drawdown', 'var_zone'],
    first: '2020-01-01',
  });
  const days = simulatedDays(['A'], 300);
  for (const { prices } of days) bench.close(prices, { warmUp: true });
  const peak = Math.max(...days.slice(-249).map(({ prices }) => prices.A));
  expect(bench.close({ A: 0.4 * peak }).map(({ summary }) => summary)).toEqual([
    'The {value} Bank (A) is 60% below its highest close of the past year (at or above 50%).',
    'The {value} Bank (A) has lost more than its value at risk (VaR) no more often than expected: the green zone.',
  ]);
});

it('names the true span of a fall across a halt', () => {
  const bench = ruleBench(readRules());
  for (const A of [100, 100, undefined, undefined]) bench.close({ A, B: 100 });
  expect(bench.frame(1, { A: 70 })[0].summary).toBe(
    'Price of A is down 30% over 3 trading days, a fall of 20% or more.',
  );
});
