import { expect, it } from 'vitest';
import { weekday } from '../../../../../streams/dates.ts';
import { pearson } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, simulatedDays } from '../../../../support/simulated-market.ts';

const valueOf = (readings, measure) => readingOf(readings, measure, 'system').value;

// Expected values are plain recomputations from the prices, or from other readings.
it('procyclicality correlates the weekly shock with mean risk, wherever the warm-up ends', () => {
  const pairs = { procyclicality: 'covar_state', procyclicality_mes: 'mes' };
  const measures = Object.entries(pairs).flatMap(([name, of]) => [name, `${name}_lagged`, of]);
  const settings = { solvency: { windowMonths: 6 }, equity: { windowDays: 60, stateWeeks: 30 } };
  const start = () =>
    foldOf(testUniverse(['A', 'B'], [...measures, 'equity_shock_type_1'], settings));
  const days = simulatedDays(['A', 'B'], 500).map((day, at) => ({
    ...day,
    facts: [{ type: 'state_variable', name: 'V', value: Math.sin(at) }],
  }));
  const fold = start();
  const fridays = days
    .map(({ date, prices, facts }) => fold.close(date, quotesOf(prices), facts))
    .filter((_, day) => weekday(days[day].date) === 5);
  const last = fridays.at(-1);
  expect(closeAll(start(), days)).toEqual(last);
  for (const [name, risk] of Object.entries(pairs)) {
    for (const lag of [0, 1]) {
      const known = fridays
        .slice(lag)
        .map((now, week) => [valueOf(fridays[week], 'equity_shock_type_1'), valueOf(now, risk)])
        .filter((pair) => !pair.includes(null));
      const expected = pearson(...[0, 1].map((side) => known.map((pair) => pair[side])));
      expect(valueOf(last, lag ? `${name}_lagged` : name)).toBeCloseTo(expected, 9);
    }
  }
});
