import { describe, expect, it } from 'vitest';
import { quantile } from '../../../../../models/statistics/quantile.ts';
import { covar } from '../../../../../streams/measures/equity/covar.ts';
import { bestLine } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  returnsOf,
  simulatedDays,
} from '../../../../support/simulated-market.ts';

const MEASURES = ['mes', 'covar', 'delta_covar'];
const WINDOW = 61;
const start = (firms) =>
  foldOf(testUniverse(firms, MEASURES, { equity: { windowDays: WINDOW, tailLevel: 0.1 } }));

/** The definitions, recomputed plainly on the last WINDOW days. */
function fromScratch(days, id) {
  const [market, firm] = ['MKT', id].map((of) => returnsOf(days, of).slice(-WINDOW));
  const quoted = [...market.keys()].filter((day) => !Number.isNaN(market[day]));
  const paired = quoted.filter((day) => !Number.isNaN(firm[day]));
  const worst = quoted.sort((a, b) => market[a] - market[b]).slice(0, 6);
  const tail = worst.map((day) => firm[day]).filter(Number.isFinite);
  const [xs, ys] = [firm, market].map((returns) => paired.map((day) => returns[day]));
  const { intercept, slope } = bestLine(xs, ys, 0.1);
  return {
    mes: -tail.reduce((a, b) => a + b) / tail.length,
    covar: -(intercept + slope * quantile(xs, 0.1)),
    delta_covar: slope * (quantile(xs, 0.5) - quantile(xs, 0.1)),
  };
}

function expectScratch(valueOf, days, id) {
  const expected = fromScratch(days, id);
  for (const measure of MEASURES) expect(valueOf(measure)).toBeCloseTo(expected[measure], 12);
}

describe('MES and CoVaR', () => {
  it('equal a plain recomputation in every frame and at every close, through gaps', () => {
    const days = simulatedDays(['A'], 110);
    for (const day of [30, 31, 75, 90]) days[day].prices.A = undefined;
    for (const day of [40, 82]) days[day].prices.MKT = undefined;
    const fold = start(['A']);
    closeAll(fold, days.slice(0, 70));
    const latest = new Map();
    const note = (readings) =>
      readings.forEach((r) => r.subject === 'A' && latest.set(r.measure, r.value));
    for (let day = 70; day < days.length; day++) {
      const { date, prices } = days[day];
      const live = {};
      for (const [id, factor] of Object.entries({ MKT: day % 2 ? 0.96 : 1.001, A: 0.98 })) {
        live[id] = (prices[id] ?? 100) * factor;
        note(fold.frame(date, 0.5, quotesOf({ [id]: live[id] })));
        expectScratch((m) => latest.get(m), [...days.slice(0, day), { prices: live }], 'A');
      }
      note(fold.close(date, quotesOf(prices)));
      expectScratch((m) => latest.get(m), days.slice(0, day + 1), 'A');
    }
  });

  it('do not depend on frames, the end of the warm-up or a restore, past the days kept', () => {
    const days = simulatedDays(['A', 'B'], 1_640);
    const [early, late] = [start(['A', 'B']), start(['A', 'B'])];
    closeAll(early, days.slice(0, 1_500));
    for (const { date, prices } of days.slice(1_500, 1_600)) {
      early.frame(date, 0.5, quotesOf(prices, 0.97));
      early.close(date, quotesOf(prices));
    }
    closeAll(late, days.slice(0, 1_600));
    for (const { date, prices } of days.slice(1_600)) {
      early.frame(date, 0.2, quotesOf(prices, 1.02));
      const restored = early.restored();
      const quotes = quotesOf({ A: prices.A * 0.9 });
      expect(restored.frame(date, 0.4, quotes)).toEqual(early.frame(date, 0.4, quotes));
      const [first, ...others] = [late, early, restored].map((fold) =>
        fold.close(date, quotesOf(prices)),
      );
      expect(others).toEqual([first, first]);
    }
  });

  it('give a reason for each firm that has no value, and leave the others alone', () => {
    const troubled = {
      FLAT: 'no_variation',
      LATE: 'warming_up',
      THIN: 'warming_up',
      HALTED: 'stale',
      GONE: 'exited',
      NEVER: 'no_quote',
    };
    const days = simulatedDays(['A', ...Object.keys(troubled)], 100);
    days.forEach(({ prices }, day) => {
      Object.assign(prices, { FLAT: 70, NEVER: undefined });
      if (day < 39) prices.LATE = undefined;
      if (day % 3) prices.THIN = undefined;
      if (day > 90) prices.HALTED = undefined;
    });
    days[80].facts = [{ type: 'exit', firm: 'GONE' }];
    const readings = closeAll(start(['A', ...Object.keys(troubled)]), days);
    for (const measure of MEASURES) {
      for (const [id, status] of Object.entries(troubled)) {
        expect(readingOf(readings, measure, id)).toMatchObject({ value: null, status });
      }
      expect(readingOf(readings, measure, 'system')).toMatchObject({
        value: readingOf(readings, measure, 'A').value,
        coverage: { firms: 1, of: 6 },
      });
    }
    expectScratch((measure) => readingOf(readings, measure, 'A').value, days, 'A');
  });

  it('begin on the first day with a full window of returns', () => {
    const days = simulatedDays(['A'], WINDOW + 1);
    const statuses = (count) =>
      closeAll(start(['A']), days.slice(0, count))
        .filter(({ measure }) => measure === 'mes')
        .map(({ status }) => status);
    expect(statuses(WINDOW)).toEqual(['warming_up', 'no_firms']);
    expect(statuses(WINDOW + 1)).toEqual(['ok', 'ok']);
  });

  it('show the regression to those who inspect it', () => {
    const days = simulatedDays(['A'], 70);
    const fold = start(['A']);
    closeAll(fold, days);
    const [xs, ys] = ['A', 'MKT'].map((id) => returnsOf(days, id).slice(-WINDOW));
    const [shown] = covar.inspect(undefined, fold.state.market).firms;
    expect(shown.slope).toBeCloseTo(bestLine(xs, ys, 0.1).slope, 12);
  });
});
