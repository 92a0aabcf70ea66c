import { describe, expect, it } from 'vitest';
import { adjustedVar } from '../../../../../streams/measures/adjusted-var/adjusted-var.ts';
import { ADJUSTED_VAR_MEASURES } from '../../../../../streams/measures/adjusted-var/catalogue.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { twoFirmDays } from '../../../../support/simulated-vine.ts';

const DAYS = twoFirmDays(130);
const PORTFOLIO = [
  { firm: 'A', value: 300 },
  { firm: 'B', value: 100 },
];
const LIGHT = {
  portfolio: PORTFOLIO,
  windowDays: 100,
  refitDays: 25,
  paths: 100,
  horizonDays: 5,
  lags: 1,
};
const PARTS = ['market_var', 'liquidity_var', 'credit_var'];

/** Closes the first `count` days, all but the last as warm-up. */
function foldTo(count, settings = {}, changed = (quote) => quote) {
  const all = { credit: { assumedRate: 0 }, adjustedVar: { ...LIGHT, ...settings } };
  const fold = foldOf(testUniverse(['A', 'B'], Object.keys(ADJUSTED_VAR_MEASURES), all));
  const readings = DAYS.slice(0, count)
    .map(({ date, quotes }, day) => fold.close(date, quotes.map(changed), [], day < count - 1))
    .at(-1);
  return { fold, readings };
}

const valueOf = (readings, measure, subject = 'system') =>
  readingOf(readings, measure, subject).value;
const statusesOf = (readings, subject) =>
  ['lc_var', ...PARTS].map((measure) => readingOf(readings, measure, subject).status);

describe.each(['dynamic-vine', 'static-vine', 'dcc'])('under %s', (model) => {
  it('adds up its parts, and depends on neither frames, checkpoints nor the warm-up', () => {
    let { fold } = foldTo(123, { model });
    let readings;
    for (const { date, quotes } of DAYS.slice(123, 128)) {
      fold.frame(date, 0.5, [{ instrument: 'A', price: 9, bid: 8, ask: 10, spread: 0.5 }]);
      fold = fold.restored();
      readings = fold.close(date, quotes);
    }
    expect(readings).toEqual(foldTo(128, { model }).readings);
    expect(new Set(readings.map(({ status }) => status))).toEqual(new Set(['ok']));
    const sum = PARTS.reduce((total, part) => total + valueOf(readings, part), 0);
    expect(valueOf(readings, 'lc_var')).toBeCloseTo(sum, 14);
    expect(readingOf(readings, 'lc_var', 'system').standardError).toBeGreaterThan(0);
  });
});

it("rescales the close's parts by live bids, asks and spreads", () => {
  const { fold, readings } = foldTo(120);
  const { price, bid, ask, spread } = DAYS[119].quotes[0];
  const half = (ask - bid) / 2;
  const wider = {
    instrument: 'A',
    price,
    bid: price - 3 * half,
    ask: price + 3 * half,
    spread: 2 * spread,
  };
  const live = fold.frame(DAYS[120].date, 0.3, [wider]);
  const ratioOf = (measure, subject) =>
    valueOf(live, measure, subject) / valueOf(readings, measure, subject);
  const lossAt = (cds, sold) => (sold / price) * (1 - Math.exp((-(cds / 0.6) * 5) / 252));
  expect(ratioOf('liquidity_var', 'A')).toBeCloseTo(3, 9);
  expect(ratioOf('credit_var', 'A')).toBeCloseTo(
    lossAt(2 * spread, wider.bid) / lossAt(spread, bid),
    9,
  );
  expect([ratioOf('market_var', 'A'), ratioOf('lc_var', 'B')]).toEqual([1, 1]);
  expect(ratioOf('lc_var', 'system')).toBeGreaterThan(1);
  expect(foldTo(120).fold.restored().frame(DAYS[120].date, 0.3, [wider])).toEqual(live);
});

it('gives the exact costs where the width and the spread never move', () => {
  const steady = (quote) => ({ ...quote, price: 50, bid: 50, ask: 50, spread: 0.03 });
  const moving = (quote) => ({ ...quote, spread: 0.03 });
  const { readings } = foldTo(120, {}, (quote) =>
    (quote.instrument === 'A' ? steady : moving)(quote),
  );
  // A locked quote counts as one price step wide.
  expect(valueOf(readings, 'liquidity_var', 'A')).toBeCloseTo(0.005 / 50, 12);
  expect(valueOf(readings, 'credit_var', 'A')).toBeCloseTo(
    0.9999 * (1 - Math.exp((-0.05 * 5) / 252)),
    12,
  );
  expect(statusesOf(readings, 'A')).toEqual([
    'no_variation',
    'no_variation',
    'fallback',
    'fallback',
  ]);
  expect(readingOf(readings, 'lc_var', 'system').coverage).toEqual({ firms: 1, of: 2 });
  expect(valueOf(readings, 'lc_var')).toBe(valueOf(readings, 'lc_var', 'B'));
});

it('gives the market and credit parts without bids and asks, and says what is left out', () => {
  const { fold, readings } = foldTo(120, {}, ({ instrument, price, spread }) => ({
    instrument,
    price,
    spread,
  }));
  expect(statusesOf(readings, 'system')).toEqual(['no_bid_ask', 'ok', 'no_bid_ask', 'ok']);
  expect(readingOf(readings, 'tail_dependence_liquidity', 'A').status).toBe('no_bid_ask');
  const view = adjustedVar.inspect(fold.state.operators.get('adjusted_var'), fold.state.market);
  expect(view.horizonDays).toBe(5);
  expect(view.books[0].fitted).toBe(DAYS[99].date);
  expect(view.books[0].leftOut).toEqual(
    ['A', 'B'].map((firm) => ({ firm, risk: 'liquidity', status: 'no_bid_ask' })),
  );
});

it('says why there is no reading yet, or none today', () => {
  const statusAt = (count, settings) => statusesOf(foldTo(count, settings).readings, 'system')[0];
  expect([statusAt(1), statusAt(100), statusAt(101)]).toEqual(['warming_up', 'warming_up', 'ok']);
  expect(statusAt(119, { everyDays: 10 })).toBe('not_due');
  expect(foldTo(120, { everyDays: 10 }).readings).toEqual(foldTo(120).readings);
});

it('measures the loss from the mid to the bid, and keeps a firm that left in it', () => {
  const { fold, readings } = foldTo(120);
  const lossOf = (firm, from, to) => 1 - DAYS[to].quotes[firm].bid / DAYS[from].quotes[firm].price;
  expect(valueOf(readings, 'realised_loss')).toBeCloseTo(
    0.75 * lossOf(0, 114, 119) + 0.25 * lossOf(1, 114, 119),
    12,
  );

  const after = fold.close(DAYS[120].date, [DAYS[120].quotes[1]], [{ type: 'exit', firm: 'A' }]);
  expect(valueOf(after, 'realised_loss')).toBeCloseTo(
    0.75 * lossOf(0, 115, 119) + 0.25 * lossOf(1, 115, 120),
    12,
  );
  expect(statusesOf(after, 'A')).toEqual(['exited', 'exited', 'exited', 'exited']);
  expect(valueOf(after, 'lc_var')).toBe(valueOf(after, 'lc_var', 'B'));
});

it('measures each firm alone where there is no portfolio, or only those listed', () => {
  const subjectsWith = (settings) =>
    foldTo(1, settings)
      .readings.filter(({ measure }) => measure === 'lc_var')
      .map(({ subject }) => subject);
  expect(subjectsWith({ portfolio: [] })).toEqual(['A', 'B']);
  expect(subjectsWith({ portfolio: [], firms: ['B'] })).toEqual(['B']);
  expect(subjectsWith({ portfolio: PORTFOLIO.slice(1) })).toEqual(['system', 'B']);
});
