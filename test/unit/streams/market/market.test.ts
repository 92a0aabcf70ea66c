import { expect, it } from 'vitest';
import { addDays } from '../../../../streams/dates.ts';
import { capitalisationOf, liabilitiesOf } from '../../../../streams/market/market.ts';
import { foldOf, readingOf, testUniverse } from '../../../support/fold.ts';

const quote = (price, instrument = 'A') => ({ instrument, price });

it.each([
  [{ type: 'split', ratio: 4 }, 26, 0.04, 1040],
  [{ type: 'dividend', amount: 20 }, 84, 0.05, 840],
])("gives the holder's return across %j", (action, price, gain, capitalisation) => {
  const { close, facts, state } = foldOf(testUniverse(['A'], []));
  close('2008-09-15', [quote(100)], [{ type: 'capitalisation', firm: 'A', value: 1000 }]);
  facts([{ ...action, instrument: 'A', date: '2008-09-16' }]);
  close('2008-09-16', [quote(price)]);
  const [firm] = state.market.firms;
  expect(firm.price.returns.at(-1)).toBeCloseTo(gain, 12);
  expect(capitalisationOf(state.market, firm)).toBeCloseTo(capitalisation, 9);
});

it("converts a foreign firm's amounts at the newest rate, and gives a reason without one", () => {
  const firms = [{ id: 'A', currency: 'GBP' }];
  const { close, facts, state } = foldOf(testUniverse(firms, [], {}, { currency: 'EUR' }));
  const sheet = {
    type: 'balance_sheet',
    firm: 'A',
    periodEnd: '2008-06-30',
    assets: 110,
    equity: 10,
  };
  const rate = (value) => facts([{ type: 'exchange_rate', currency: 'GBP', value }]);
  const [firm] = state.market.firms;
  close('2008-09-15', [quote(5)], [sheet]);
  expect(liabilitiesOf(firm)).toBe('no_exchange_rate');
  rate(1.25);
  facts([{ type: 'capitalisation', firm: 'A', value: 8 }]);
  rate(1.5);
  expect(liabilitiesOf(firm)).toBeCloseTo(150, 9);
  expect(capitalisationOf(state.market, firm)).toBeCloseTo(12, 9);
});

it("withholds only an unconfirmed firm's close readings", () => {
  const { push } = foldOf(testUniverse(['A', 'B'], ['price']));
  const quotes = [quote(5), quote(6, 'B')];
  const readings = push({
    type: 'close',
    date: '2008-09-15',
    quotes,
    facts: [],
    unconfirmed: ['A'],
  });
  expect(readingOf(readings, 'price', 'A')).toMatchObject({ value: null, status: 'unconfirmed' });
  expect(readingOf(readings, 'price', 'B')).toMatchObject({ value: 6, status: 'ok' });
});

it("withholds what is computed from an unconfirmed index, but not the day's corridor", () => {
  const measures = ['price', 'equity_index', 'symmetric_adjustment_bound'];
  const universe = testUniverse(['A'], measures);
  const quotes = [quote(5), quote(900, universe.market)];
  const { push } = foldOf(universe);
  const close = (day) => ({ type: 'close', date: addDays('2005-01-01', day), quotes, facts: [] });
  for (let day = 0; day < 1_200; day++) push(close(day));
  const readings = push({ ...close(1_200), unconfirmed: [universe.market] });
  expect(readingOf(readings, 'equity_index', 'system').status).toBe('unconfirmed');
  expect(readingOf(readings, 'symmetric_adjustment_bound', 'system').value).toBe(0.1);
  expect(readingOf(readings, 'price', 'A').value).toBe(5);
});
