import { describe, expect, it } from 'vitest';
import { quantile } from '../../../../../models/statistics/quantile.ts';
import { mean, pearson } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, simulatedDays } from '../../../../support/simulated-market.ts';

const valueOf = (readings, measure) => readingOf(readings, measure, 'system').value;

// Expected values are plain recomputations from the prices, or from other readings.
describe('the calibration', () => {
  const MEASURES = [
    'empirical_stress',
    'empirical_stress_es',
    'implied_confidence',
    'basis_risk',
    'type_correlation',
    'type_correlation_tail',
    'equity_shock_type_1',
  ];
  const days = simulatedDays(['A', 'B'], 2_000);
  // A crash that all share, early enough to have left the days that the market keeps.
  days.slice(300, 312).forEach(({ prices }, day) => {
    for (const id of Object.keys(prices)) prices[id] *= 0.2 + 0.01 * day;
  });
  const holding = (instrument, value) => ({
    class: 'type_1',
    value,
    follows: { instrument, price: 1 },
  });
  const solvency = { type2Index: 'B', holdings: [holding('A', 30), holding('B', 10)] };
  const start = () => foldOf(testUniverse(['A', 'B'], MEASURES, { solvency }));
  const [index, a, b] = ['MKT', 'A', 'B'].map((id) =>
    days.slice(260).map(({ prices }, day) => prices[id] / days[day].prices[id] - 1),
  );
  const stress = (returns) => -quantile(returns, 0.005);

  it('takes all annual returns so far', () => {
    const readings = closeAll(start(), days);
    const shock = valueOf(readings, 'equity_shock_type_1');
    const tail = [...index.keys()].filter((d) => index[d] < -stress(index) && b[d] < -stress(b));
    const expected = {
      empirical_stress: stress(index),
      empirical_stress_es: -mean(index.filter((value) => value <= -stress(index))),
      implied_confidence: mean(index.map((value) => Number(-value <= shock))),
      basis_risk: stress(a.map((value, day) => 0.75 * value + 0.25 * b[day])) - stress(index),
      type_correlation: pearson(index.slice(-1_305), b.slice(-1_305)),
      type_correlation_tail: pearson(...[index, b].map((all) => tail.map((day) => all[day]))),
    };
    for (const [measure, value] of Object.entries(expected)) {
      expect(valueOf(readings, measure), measure).toBeCloseTo(value, 9);
    }
  });

  it('waits for enough history', () => {
    const status = (count, measure) =>
      readingOf(closeAll(start(), days.slice(0, count)), measure, 'system').status;
    expect(status(459, 'empirical_stress')).toBe('warming_up');
    expect(status(460, 'empirical_stress')).toBe('ok');
    expect(status(460, 'type_correlation_tail')).toBe('no_event');
    expect(status(1_564, 'type_correlation')).toBe('warming_up');
    expect(status(1_565, 'type_correlation')).toBe('ok');
  });

  it('starts again from the kept days when the index changes', () => {
    const fold = start();
    closeAll(fold, days.slice(0, 999));
    const settings = { solvency: { index: [{ instrument: 'B', weight: 1 }] } };
    fold.push({ type: 'universe', universe: testUniverse(['A', 'B'], MEASURES, settings) });
    const readings = closeAll(fold, [days[999]]);
    expect(valueOf(readings, 'empirical_stress')).toBeCloseTo(stress(b.slice(0, 740)), 10);
  });
});
