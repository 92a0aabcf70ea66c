import { expect, it } from 'vitest';
import { scoreRule } from '../../../../../../services/analysis/rules/backtest/score.ts';
import { ruleBench, rulesFrom } from '../../../../../support/rules.ts';
import { weekdaysFrom } from '../../../../../support/simulated-market.ts';

it('scores episodes against crises, as counted by hand', () => {
  const rules = rulesFrom([{ name: 'r', measure: 'price', above: 2 }]);
  const bench = ruleBench(rules);
  const [A, B] = ['2112221111', '1111211122'].map((text) => [...text].map(Number));
  A.forEach((price, day) => bench.close({ A: price, B: B[day] }));
  const dates = weekdaysFrom('2021-01-04', 10);
  const crisis = (name, from, to) => ({ name, from: dates[from], to: dates[to] });
  const crises = [
    crisis('led', 5, 5),
    crisis('missed', 6, 6),
    crisis('lagged', 7, 8),
    crisis('next', 9, 9),
  ];
  const score = scoreRule(rules[0], bench.alerts, { dates, measured: dates }, crises);
  expect(score.episodes.map(({ days }) => days)).toEqual([1, 3, 1, 2]);
  expect(score).toMatchObject({ firingDays: 6, firingShare: 0.6, outsideCrises: 2 });
  expect(score.alertsPerYear).toBeCloseTo(4 / (12 / 365.25), 9);
  expect(score.crises.map(({ leadDays }) => leadDays)).toEqual([2, null, -1, null]);
  expect(score.crises.map(({ outcome }) => outcome)).toEqual([
    'caught',
    'missed',
    'caught',
    'carried_over',
  ]);

  const begun = [{ name: 'begun', from: '2020-06-01', to: dates[9] }];
  expect(scoreRule(rules[0], bench.alerts, { dates, measured: dates }, begun).crises).toMatchObject(
    [{ outcome: 'caught', leadDays: null }],
  );
});
