import { describe, expect, it } from 'vitest';
import { addDays, addMonths, weekday } from '../../../../../streams/dates.ts';
import { SOLVENCY_MEASURES } from '../../../../../streams/measures/solvency/catalogue.ts';
import { mean } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  simulatedDays,
  weekdaysFrom,
} from '../../../../support/simulated-market.ts';

const MEASURES = Object.keys(SOLVENCY_MEASURES).filter((name) => /^symm|_index/.test(name));
const RAW = 'symmetric_adjustment_raw';
const start = (solvency = {}) =>
  foldOf(testUniverse([], MEASURES, { solvency }, { otherInstruments: ['X', 'Y'] }));
const valueOf = (readings, measure) => readingOf(readings, measure, 'system').value;
const statusOf = (readings) => readingOf(readings, RAW, 'system').status;
const formula = (levels) => 0.5 * (levels.at(-1) / mean(levels) - 1 - 0.08);
const flat = (first, count) =>
  weekdaysFrom(first, count).map((date) => ({ date, prices: { MKT: 100 } }));

function fromScratch(days) {
  const after = addMonths(days.at(-1).date, -36);
  return formula(days.filter(({ date }) => date > after).map(({ prices }) => prices.MKT));
}

describe('the symmetric adjustment on the market', () => {
  const days = simulatedDays([], 1_600);

  it('equals a plain recomputation, whatever the frames and across a restore', () => {
    const [ticked, quiet] = [start(), start()];
    for (const fold of [ticked, quiet]) closeAll(fold, days.slice(0, 1_550));
    days.slice(1_550).forEach(({ date, prices }, offset) => {
      const past = days.slice(0, 1_550 + offset);
      const live = { MKT: prices.MKT * 0.95 };
      const nowcast = valueOf(ticked.frame(date, 0.5, quotesOf(live)), RAW);
      expect(nowcast).toBeCloseTo(fromScratch([...past, { date, prices: live }]), 12);
      const restored = ticked.restored().frame(date, 0.6, quotesOf(prices));
      expect(ticked.frame(date, 0.6, quotesOf(prices))).toEqual(restored);
      const close = ticked.close(date, quotesOf(prices));
      expect(close).toEqual(quiet.close(date, quotesOf(prices)));
      expect(valueOf(close, RAW)).toBeCloseTo(fromScratch([...past, { date, prices }]), 12);
    });
  });

  it('is absent until 36 months exist', () => {
    const until = (last) => days.filter(({ date }) => date <= last);
    expect(statusOf(closeAll(start(), until('2003-12-31')))).toBe('warming_up');
    expect(statusOf(closeAll(start(), until('2004-01-01')))).toBe('ok');
  });

  it('is absent after years of downtime, and while the index is stale', () => {
    const resumed = [...days.slice(0, 800), ...days.slice(1_500)];
    expect(statusOf(closeAll(start(), resumed))).toBe('warming_up');
    const silentFrom = (first) => days.map((day, i) => (i < first ? day : { ...day, prices: {} }));
    expect(statusOf(closeAll(start(), silentFrom(1_595)))).toBe('ok');
    expect(statusOf(closeAll(start(), silentFrom(1_594)))).toBe('stale');
  });

  it('reaches its bounds at the index levels that it names', () => {
    const fold = start();
    closeAll(fold, days.slice(0, 900));
    const at = (MKT) => fold.frame(days[900].date, 0.5, quotesOf({ MKT }));
    const readings = at(100);
    expect(valueOf(at(valueOf(readings, 'equity_index_at_cap')), RAW)).toBeCloseTo(0.1, 12);
    expect(valueOf(at(valueOf(readings, 'equity_index_at_floor')), RAW)).toBeCloseTo(-0.1, 12);
  });

  it("foretells the month's last value if prices stay where they are", () => {
    const past = days.filter(({ date }) => date <= '2005-04-06');
    const rest = weekdaysFrom('2005-04-07', 17).map((date) => ({ ...past.at(-1), date }));
    expect(rest.at(-1).date).toBe('2005-04-29');
    const readings = closeAll(start({ corridor: 0.2 }), past);
    const foretold = valueOf(readings, 'symmetric_adjustment_month_end');
    expect(foretold).toBeCloseTo(fromScratch([...past, ...rest]), 12);
  });

  it('follows the QIS5 rule, whose mean ends yesterday', () => {
    const levels = days.map(({ prices }) => prices.MKT);
    const expected = 0.5 * (levels.at(-1) / mean(levels.slice(-21, -1)) - 1);
    const readings = closeAll(start({ rule: 'qis5', qis5: { days: 20, beta: 0.5 } }), days);
    expect(valueOf(readings, RAW)).toBeCloseTo(expected, 12);
    expect(valueOf(readings, 'symmetric_adjustment_qis5')).toBeCloseTo(expected, 12);
  });
});

describe('the corridor', () => {
  it.each([
    ['2027-01-29', 'by_date', 0.1],
    ['2027-01-30', 'by_date', 0.13],
    ['2027-01-29', 0.13, 0.13],
    ['2027-02-01', 0.1, 0.1],
  ])('on %s, set to %s, is ±%f', (date, corridor, bound) => {
    const fold = start({ corridor });
    closeAll(fold, flat('2023-12-01', 820));
    const at = (MKT) => fold.frame(date, 0.5, quotesOf({ MKT }));
    expect(valueOf(at(100), 'symmetric_adjustment_bound')).toBe(bound);
    expect(valueOf(at(200), 'symmetric_adjustment')).toBe(bound);
    expect(valueOf(at(50), 'symmetric_adjustment')).toBe(-bound);
  });
});

describe('a weighted index', () => {
  const index = [
    { instrument: 'X', weight: 3 },
    { instrument: 'Y', weight: 1 },
  ];
  /** Some weekdays are missing altogether, Y has holidays of its own, and a few Saturdays trade. */
  const days = simulatedDays(['X', 'Y'], 860).flatMap((day, i) => {
    if (i % 17 === 5) return [];
    if (i % 11 === 3) day.prices.Y = undefined;
    const tradesOnSaturday = weekday(day.date) === 5 && i % 3 === 0;
    const saturday = { date: addDays(day.date, 1), prices: { Y: 90 } };
    return tradesOnSaturday ? [day, saturday] : [day];
  });

  function weightedFromScratch(known) {
    const today = known.at(-1).date;
    const first = addDays(addMonths(today, -36), 1);
    const window = weekdaysFrom(first, 800).filter((d) => d <= today);
    const level = (id, date) => known.findLast((d) => d.date <= date && d.prices[id]).prices[id];
    const [x, y] = ['X', 'Y'].map((id) => level(id, first));
    const weighted = (date) => (0.75 * level('X', date)) / x + (0.25 * level('Y', date)) / y;
    return 0.5 * (weighted(today) / mean(window.map(weighted)) - 1.08);
  }

  it('takes every weekday, carries levels forward and rebases on the first day of the window', () => {
    const fold = start({ index });
    closeAll(fold, days.slice(0, -25));
    for (let day = days.length - 25; day < days.length; day++) {
      const { date, prices } = days[day];
      const expected = weightedFromScratch(days.slice(0, day + 1));
      expect(valueOf(fold.frame(date, 0.9, quotesOf(prices)), RAW)).toBeCloseTo(expected, 12);
      expect(valueOf(fold.close(date, quotesOf(prices)), RAW)).toBeCloseTo(expected, 12);
    }
  });

  it('is absent if a component is unknown, listed late or long silent', () => {
    const without = (isMissing) =>
      days.map((day, i) => (isMissing(i) ? { ...day, prices: { X: day.prices.X } } : day));
    const status = (settings, history) => statusOf(closeAll(start(settings), history));
    expect(status({ index: 'eiopa' }, days)).toBe('no_quote');
    expect(
      status(
        { index },
        without((i) => i < 200),
      ),
    ).toBe('warming_up');
    expect(
      status(
        { index },
        without((i) => i > days.length - 30),
      ),
    ).toBe('stale');
  });
});
