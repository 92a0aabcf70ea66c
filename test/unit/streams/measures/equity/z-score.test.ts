import { describe, expect, it } from 'vitest';
import { addMonths } from '../../../../../streams/dates.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, weekdaysFrom } from '../../../../support/simulated-market.ts';

function zScoreOf(months, incomes) {
  const facts = incomes.flatMap((netIncome, period) => {
    const periodEnd = addMonths('2000-12-31', months * period);
    const sheet = { type: 'balance_sheet', firm: 'A', periodEnd, assets: 1_000, equity: 80 };
    return netIncome === null ? [] : [{ ...sheet, netIncome }];
  });
  const readings = foldOf(testUniverse(['A'], ['z_score'])).close('2010-01-04', [], facts);
  return readingOf(readings, 'z_score', 'A');
}

// Expected values are worked out from the formula.
describe('z_score', () => {
  it('takes five annual reports, and no older one', () => {
    const expected = (0.05 + 0.08) / (0.01 * Math.sqrt(2.5));
    expect(zScoreOf(12, [10, 20, 30, 40, 50]).value).toBeCloseTo(expected, 10);
    expect(zScoreOf(12, [-500, 10, 20, 30, 40, 50]).value).toBeCloseTo(expected, 10);
  });

  it('adds quarters up to years', () => {
    // Incomes of 1 to 20 give 17 years, of 10, 14, …, 74.
    const incomes = Array.from({ length: 20 }, (_, quarter) => quarter + 1);
    const expected = (0.074 + 0.08) / (0.004 * Math.sqrt((17 * 18) / 12));
    expect(zScoreOf(3, incomes).value).toBeCloseTo(expected, 10);
    expect(zScoreOf(3, incomes.with(18, null)).status).toBe('warming_up');
  });

  it.each([
    ['warming_up', [10, 20, 30, 40]],
    ['no_variation', [10, 10, 10, 10, 10]],
    ['no_balance_sheet', [undefined]],
  ])('says %s', (status, incomes) => expect(zScoreOf(12, incomes).status).toBe(status));
});

it('z_score_market is the mean of five quarterly returns over their standard deviation', () => {
  const levels = [1, 1.1, 1.1 * 1.2, 1.1 * 1.2 * 1.3, 1.1 * 1.2 * 1.3, 1.1 * 1.2 * 1.3 * 0.9];
  const days = weekdaysFrom('2001-01-01', 326).map((date, day) => ({
    date,
    prices: { A: levels[Math.ceil(day / 65)], FLAT: 7 },
  }));
  const readings = closeAll(foldOf(testUniverse(['A', 'FLAT'], ['z_score_market'])), days);
  expect(readingOf(readings, 'z_score_market', 'A').value).toBeCloseTo(1 / Math.sqrt(2.5), 10);
  expect(readingOf(readings, 'z_score_market', 'FLAT').status).toBe('no_variation');
});
