import { expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  returnsOf,
  simulatedDays,
} from '../../../../support/simulated-market.ts';

const FIRMS = ['A', 'B', 'C'];
const MEASURES = [
  'stress_index',
  'stress_market',
  'stress_firms',
  'stress_relative',
  'stress_days',
  'drawdown',
];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const valuesOf = (readings) =>
  Object.fromEntries(
    readings
      .filter(({ subject }) => subject === 'system')
      .map(({ measure, value }) => [measure, value]),
  );

/** The definition, written out over all days, with no window but the ranks'. */
function recomputed(days) {
  const [market, ...firms] = ['MKT', ...FIRMS].map((id) => returnsOf(days, id));
  const m = market.map((change) => Math.log1p(change || 0));
  const f = days.map((_, t) =>
    Math.log1p(mean(firms.map((firm) => firm[t]).filter(Number.isFinite)) || 0),
  );
  const vol = (x) =>
    x.map((_, t) => {
      const known = x
        .slice(0, t + 1)
        .filter(Number.isFinite)
        .reverse();
      const weighted = (values) => values.reduce((sum, value, age) => sum + value * 0.7 ** age, 0);
      return known.length < 10
        ? NaN
        : Math.sqrt(weighted(known.map((each) => each ** 2)) / weighted(known.map(() => 1)));
    });
  const fall = (x) => {
    let sum = 0;
    const levels = x.map((each) => (sum += each));
    return levels.map(
      (level, t) => 1 - Math.exp(level - Math.max(...levels.slice(Math.max(0, t - 119), t + 1))),
    );
  };
  const rank = (x) => {
    const last = x.filter(Number.isFinite).slice(-1_500);
    const count = (holds) => last.filter(holds).length;
    return (
      (count((each) => each < x.at(-1)) + (count((each) => each === x.at(-1)) + 1) / 2) /
      last.length
    );
  };
  const excesses = firms.map((firm) => vol(firm.map((change, t) => Math.log1p(change) - m[t])));
  const parts = [
    mean([rank(vol(m)), rank(fall(m))]),
    mean([rank(vol(f)), rank(fall(f))]),
    mean([
      rank(fall(f.map((each, t) => each - m[t]))),
      rank(days.map((_, t) => mean(excesses.map((each) => each[t])))),
    ]),
  ];
  const [stress_market, stress_firms, stress_relative] = parts;
  return { stress_index: mean(parts) ** 2, stress_market, stress_firms, stress_relative };
}

it('follows its definition, across a gap in one firm', () => {
  const days = simulatedDays(FIRMS, 390);
  for (const day of days.slice(300, 303)) day.prices.B = undefined;
  const values = valuesOf(closeAll(foldOf(testUniverse(FIRMS, MEASURES)), days));
  for (const [measure, value] of Object.entries(recomputed(days)))
    expect(values[measure], measure).toBeCloseTo(value, 12);
  expect(values.stress_days).toBe(390);
});

it('is the same when switched on after the market has forgotten its first days, and after an exit', () => {
  const days = simulatedDays(FIRMS, 1_800);
  days[900].facts = [{ type: 'exit', firm: 'C' }];
  const universe = testUniverse(FIRMS, MEASURES);
  const [always, late] = [foldOf(universe), foldOf(testUniverse(FIRMS, ['drawdown']))];
  const readings = days.map(({ date, prices, facts }, day) => {
    if (day === days.length - 1) late.push({ type: 'universe', universe });
    always.facts(facts ?? []);
    return [always.close(date, quotesOf(prices)), late.close(date, quotesOf(prices), facts)];
  });
  expect(readings.at(-1)[1]).toEqual(readings.at(-1)[0]);
  expect(valuesOf(readings.at(-1)[0]).stress_days).toBe(1_500);
  expect(
    [249, 250].map((day) => readingOf(readings[day][0], 'stress_index', 'system').status),
  ).toEqual(['warming_up', 'ok']);
});

it("meets the close in a frame, and does not take the day's first tick for every firm's", () => {
  const days = simulatedDays(FIRMS, 300);
  const { date, prices } = days.pop();
  const fold = foldOf(testUniverse(FIRMS, MEASURES));
  closeAll(fold, days);
  const last = days.at(-1).prices;
  const alone = fold.restored().frame(date, 0.1, quotesOf({ A: 0.9 * last.A }));
  expect(valuesOf(alone)).toEqual(
    valuesOf(fold.restored().frame(date, 0.1, quotesOf({ ...last, A: 0.9 * last.A }))),
  );
  expect(fold.frame(date, 1, quotesOf(prices))).toEqual(fold.close(date, quotesOf(prices)));
});

it.each([
  ['is none', { market: undefined }],
  ['has gone stale', {}],
])('stands on the firms alone, and says so, where the market index %s', (_, overrides) => {
  const days = simulatedDays(FIRMS, 300);
  for (const day of days.slice(-6)) day.prices.MKT = undefined;
  const readings = closeAll(foldOf(testUniverse(FIRMS, MEASURES, {}, overrides)), days);
  const { stress_firms, stress_market } = valuesOf(readings);
  expect(stress_firms).toBeCloseTo(recomputed(days).stress_firms, 12);
  expect(readingOf(readings, 'stress_index', 'system')).toMatchObject({
    value: stress_firms ** 2,
    status: 'no_market',
  });
  expect(stress_market).toBeNull();
});
