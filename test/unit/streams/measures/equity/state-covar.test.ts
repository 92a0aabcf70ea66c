import { describe, expect, it } from 'vitest';
import { addDays } from '../../../../../streams/dates.ts';
import peer from '../../../../fixtures/state-covar.json';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf } from '../../../../support/simulated-market.ts';

const MEASURES = ['covar_state', 'delta_covar_state'];
const start = () => foldOf(testUniverse(['A', 'FLAT', 'LATE'], MEASURES));
const variable = (name, value) => ({ type: 'state_variable', name, value });

/** Fridays. The variables FIXED and DOUBLE add nothing to the other two, and must be ignored. */
const fridays = [];
for (let week = 0, prices = { MKT: 100, A: 50, FLAT: 70 }; week <= peer.firm.length; week++) {
  const [first, second] = peer.state.map((values) => values[week] ?? 0);
  const facts = Object.entries({ FIXED: 3, V: first, DOUBLE: 2 * first, R: 1e9 * second });
  fridays.push({
    date: addDays('2001-01-05', 7 * week),
    prices: { ...prices, LATE: week > 100 ? prices.A : undefined },
    facts: facts.map(([name, value]) => variable(name, value)),
  });
  const [MKT, A] = [prices.MKT * (1 + peer.market[week]), prices.A * (1 + peer.firm[week])];
  prices = { ...prices, MKT, A };
}

describe('state CoVaR', () => {
  it.each(peer.expected)('agrees with statsmodels after $weeks weeks', (expected) => {
    const readings = closeAll(start(), fridays.slice(0, expected.weeks + 1));
    // statsmodels iterates towards the solution, and stops within about 1e-6 of it.
    expect(readingOf(readings, 'covar_state', 'A').value).toBeCloseTo(expected.covar, 5);
    expect(readingOf(readings, 'delta_covar_state', 'A').value).toBeCloseTo(expected.deltaCovar, 5);
    expect(readingOf(readings, 'covar_state', 'FLAT').status).toBe('no_variation');
    expect(readingOf(readings, 'covar_state', 'LATE').status).toBe('warming_up');
  });

  it('waits for 156 weeks', () => {
    const readings = closeAll(start(), fridays.slice(0, 156));
    expect(readingOf(readings, 'covar_state', 'A').status).toBe('warming_up');
  });

  it('gives the same bits week by week as from a restore, and nothing in frames', () => {
    const fold = start();
    closeAll(fold, fridays.slice(0, 160));
    for (const { date, prices, facts } of fridays.slice(160)) {
      const framed = fold.frame(date, 0.5, quotesOf(prices, 0.9));
      expect(framed.filter(({ measure }) => MEASURES.includes(measure))).toEqual([]);
      const restored = fold.restored().close(date, quotesOf(prices), facts);
      expect(fold.close(date, quotesOf(prices), facts)).toEqual(restored);
    }
  });

  it('ends a week whose Friday was a holiday at the next close, on its own prices', () => {
    const last = fridays.at(-1);
    const thursday = { ...last, date: addDays(last.date, -1) };
    const monday = { date: addDays(last.date, 3), prices: { MKT: 1, A: 1 } };
    const valueAfter = (...days) =>
      readingOf(closeAll(start(), [...fridays.slice(0, -1), ...days]), 'covar_state', 'A').value;
    expect(valueAfter(thursday)).toBe(valueAfter());
    expect(valueAfter(thursday, monday)).toBe(valueAfter(last));
  });
});
