import { describe, expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, simulatedDays } from '../../../../support/simulated-market.ts';

const FIRMS = ['WEAK', 'STRONG', 'NO_SHEET', 'NO_CAP'];
const MEASURES = ['beta', 'mes', 'lrmes', 'srisk', 'leverage'];
const sheet = { type: 'balance_sheet', periodEnd: '2001-12-31' };
const days = simulatedDays(FIRMS, 301);
const today = days.pop();
days.at(-1).facts = [
  { ...sheet, firm: 'WEAK', assets: 2_100, equity: 100, separateAccounts: 500 },
  { ...sheet, firm: 'STRONG', assets: 400, equity: 300 },
  { ...sheet, firm: 'NO_CAP', assets: 1_000, equity: 100 },
  { type: 'capitalisation', firm: 'WEAK', value: 50 },
  { type: 'capitalisation', firm: 'STRONG', value: 450 },
  { type: 'capitalisation', firm: 'NO_SHEET', value: 100 },
];

function closed(equity = {}) {
  const fold = foldOf(testUniverse(FIRMS, MEASURES, { equity }));
  return { fold, readings: closeAll(fold, days) };
}
const valuesIn = (readings) => (measure, subject) => readingOf(readings, measure, subject).value;

// Expected values are the formulas worked out on the facts above.
describe('LRMES, SRISK and leverage', () => {
  it('follow from beta, the balance sheet and the capitalisation', () => {
    const value = valuesIn(closed().readings);
    const kept = 0.6 ** value('beta', 'WEAK');
    expect(value('lrmes', 'WEAK')).toBeCloseTo(1 - kept, 12);
    expect(value('srisk', 'WEAK')).toBeCloseTo(0.08 * 1_700 - 0.92 * kept * 50, 10);
    expect(value('leverage', 'WEAK')).toBe(41);
    expect(value('leverage', 'system')).toBe((2_100 + 500) / 500);
  });

  it('add up shortfalls alone, and say what they leave out', () => {
    const { readings } = closed();
    expect(valuesIn(readings)('srisk', 'STRONG')).toBeLessThan(0);
    expect(readingOf(readings, 'srisk', 'system')).toMatchObject({
      value: valuesIn(readings)('srisk', 'WEAK'),
      coverage: { firms: 2, of: 4, liabilityShare: 0.7 },
    });
    for (const measure of ['srisk', 'leverage']) {
      expect(readingOf(readings, measure, 'NO_SHEET').status).toBe('no_balance_sheet');
      expect(readingOf(readings, measure, 'NO_CAP').status).toBe('no_capitalisation');
    }
  });

  it("take LRMES from MES as an option, with the thesis's undiminished debt", () => {
    const value = valuesIn(closed({ lrmesFrom: 'mes', separateAccountsDeducted: 0 }).readings);
    const kept = Math.exp(-18 * value('mes', 'WEAK'));
    expect(value('lrmes', 'WEAK')).toBeCloseTo(1 - kept, 12);
    expect(value('srisk', 'WEAK')).toBeCloseTo(0.08 * 2_000 - 0.92 * kept * 50, 10);
  });

  it('move with one price in a frame, leave the other firms out of it, and restore exactly', () => {
    const { fold } = closed();
    const { prices } = days.at(-1);
    fold.frame(today.date, 0.1, quotesOf(prices));
    const halved = quotesOf({ WEAK: prices.WEAK / 2 });
    const restored = fold.restored().frame(today.date, 0.2, halved);
    const readings = fold.frame(today.date, 0.2, halved);
    const value = valuesIn(readings);
    expect(value('leverage', 'WEAK')).toBe(81);
    expect(value('srisk', 'WEAK')).toBeCloseTo(136 - 0.92 * 0.6 ** value('beta', 'WEAK') * 25, 10);
    expect(readingOf(readings, 'srisk', 'STRONG')).toBeUndefined();
    expect(restored).toEqual(readings);
  });
});
