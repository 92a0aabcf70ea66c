import { describe, expect, it } from 'vitest';
import { Random } from '../../../../../models/random.ts';
import { addDays, weekday } from '../../../../../streams/dates.ts';
import { systemicLoss } from '../../../../../streams/measures/credit/systemic-loss.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';

const FIRMS = [...'ABCDEFGHIJ'].map((id, n) => ({ id, sector: n < 5 ? 'bank' : 'insurer' }));

/**
 * Simulated closes. Share returns are correlated by 0.5. Banks' spreads share 80% of their
 * variance, and insurers' follow the banks' a week later.
 */
function folded(days, firms, measures, settings = {}, unlisted = []) {
  const random = new Random('groups');
  const fold = foldOf(testUniverse(firms, measures, settings));
  const sheet = ({ id }, n) => ({
    type: 'balance_sheet',
    firm: id,
    periodEnd: '2000-12-31',
    assets: 100 + n,
    equity: 5,
  });
  fold.facts([{ type: 'rate', value: 0.02 }, ...FIRMS.map(sheet)]);
  const levels = FIRMS.map((_, n) => ({ price: 100, spread: 0.02 + 0.002 * n }));
  const banks = [0, 0, 0, 0, 0];
  let [date, market, readings] = ['2001-01-01', 100, []];
  for (let day = 0; day < days; day++, date = addDays(date, weekday(date) === 5 ? 3 : 1)) {
    const common = random.normal();
    banks.push(random.normal());
    const quotes = FIRMS.map(({ id, sector }, n) => {
      const level = levels[n];
      level.price *= Math.exp(0.01 * (common + random.normal()));
      level.spread *= Math.exp(
        0.005 * (2 * banks.at(sector === 'bank' ? -1 : -6) + random.normal()),
      );
      return { instrument: id, ...level, price: unlisted.includes(id) ? undefined : level.price };
    });
    quotes.push({ instrument: 'MKT', price: (market *= Math.exp(0.01 * common)) });
    readings = fold.close(date, quotes, [], day < days - 2);
  }
  const { operators, market: state } = fold.state;
  const model = () => systemicLoss.inspect(operators.get('systemic-loss'), state);
  const correlation = (i, j) => {
    const firmModels = model();
    return firmModels[i].loadings.reduce((sum, f, k) => sum + f * firmModels[j].loadings[k], 0);
  };
  return { readings, correlation, fold };
}

it("gives a group's standalone DIP as a universe of that group alone does", () => {
  const alone = folded(270, FIRMS.slice(0, 5), ['dip_unit']).readings;
  const { readings } = folded(270, FIRMS, ['dip_standalone']);
  expect(readingOf(readings, 'dip_standalone', 'sector:bank').value).toBe(
    readingOf(alone, 'dip_unit', 'system').value,
  );
});

it('sorts firms into fifths by their DIP, and tallies the time near the top', () => {
  const { readings } = folded(270, FIRMS, ['dip', 'rank_bucket', 'rank_top_share']);
  const valueOf =
    (measure) =>
    ({ id }) =>
      readingOf(readings, measure, id).value;
  const ranked = FIRMS.toSorted((a, b) => valueOf('dip')(b) - valueOf('dip')(a));
  expect(ranked.map(valueOf('rank_bucket'))).toEqual([1, 1, 2, 2, 3, 3, 4, 4, 5, 5]);
  expect([ranked[0], ranked[9]].map(valueOf('rank_top_share'))).toEqual([1, 0]);
});

describe('asset correlations', () => {
  const near = (value, truth) => expect(Math.abs(value - truth)).toBeLessThan(0.13);

  it('come from spreads for an unlisted firm, and from shares for the rest', () => {
    const { readings, correlation } = folded(270, FIRMS.slice(0, 5), ['dip'], {}, ['A']);
    expect(readingOf(readings, 'dip', 'A').status).toBe('ok');
    expect(correlation(0, 1)).toBeGreaterThan(0.6);
    near(correlation(2, 3), 0.5);
  });

  it('come from spreads for all, when asked', () => {
    const { correlation, fold } = folded(270, FIRMS, ['dip'], { credit: { correlations: 'cds' } });
    near(correlation(6, 7), 0.8);
    expect(fold.state.operators.has('dcc')).toBe(false);
  });

  it('come from the DCC, when asked', () => {
    const settings = { credit: { correlations: 'dcc', factors: 3 } };
    const { readings, correlation } = folded(
      300,
      FIRMS.slice(0, 4),
      ['dip', 'correlation'],
      settings,
    );
    expect(correlation(1, 2)).toBeCloseTo(readingOf(readings, 'correlation', 'B/C').value, 3);
  });
});

it('finds that banks lead insurers, and not the other way round', () => {
  const { readings } = folded(800, FIRMS, ['granger_p', 'granger_p_adjusted']);
  expect(
    readingOf(readings, 'granger_p_adjusted', 'sector:bank/sector:insurer').value,
  ).toBeLessThan(0.001);
  expect(readingOf(readings, 'granger_p', 'sector:insurer/sector:bank').value).toBeGreaterThan(
    0.05,
  );
});
