import { describe, expect, it } from 'vitest';
import { demoDataset } from '../../../../services/data/demo/demo-dataset.ts';
import { withDefaults } from '../../../../streams/measures/settings.ts';
import { WHAT_IF_INPUTS, whatIf } from '../../../../streams/what-if/what-if.ts';
import { foldOf, readingOf } from '../../../support/fold.ts';

const { dataset } = demoDataset({ firms: 8, warmUpDays: 800, playedDays: 20 });
const universe = { ...dataset.universe, measures: WHAT_IF_INPUTS, settings: withDefaults() };
const [firm] = universe.firms.map(({ id }) => id);
const today = dataset.day(800);

const eve = foldOf(universe);
for (let position = 0; position < 800; position++) {
  const { date, quotes, openingFacts, closingFacts } = dataset.day(position);
  eve.close(date, quotes, [...openingFacts, ...closingFacts], true);
}

function closedOn(quotes) {
  const fold = eve.restored();
  return { state: fold.state, live: fold.close(today.date, quotes) };
}

const { state, live } = closedOn(today.quotes);
const shockedValue = (shock, measure, subject) =>
  readingOf(whatIf(state, live, shock), measure, subject).shocked;

it.each(['at the close', 'intraday'])('with no shock equals the live values %s', (phase) => {
  const fold = eve.restored();
  const readings =
    phase === 'intraday'
      ? fold.frame(today.date, 0.5, today.quotes)
      : fold.close(today.date, today.quotes);
  const compared = whatIf(fold.state, readings, {});
  expect(compared.filter(({ live: value }) => value !== null).length).toBeGreaterThan(30);
  expect(compared.map(({ shocked }) => shocked)).toEqual(compared.map(({ live: value }) => value));
});

describe('a shock', () => {
  it('to spreads equals a close on those spreads, and leaves the models alone', () => {
    const before = structuredClone(state);
    const wider = today.quotes.map((quote) =>
      quote.spread
        ? { ...quote, spread: quote.spread * (quote.instrument === firm ? 6 : 2) }
        : quote,
    );
    const spreads = [
      { subject: 'system', factor: 2 },
      { subject: firm, factor: 3 },
    ];
    const expected = closedOn(wider).live;
    for (const { measure, subject, shocked } of whatIf(state, live, { spreads })) {
      expect(shocked).toBe(readingOf(expected, measure, subject).value);
    }
    expect(state.market.firms[0].spread).toEqual(before.market.firms[0].spread);
  });

  it('to the market gives the adjustment of a close at that level', () => {
    const lower = today.quotes.map((quote) => ({ ...quote, price: quote.price * 0.8 }));
    const { value } = readingOf(closedOn(lower).live, 'symmetric_adjustment_raw', 'system');
    expect(shockedValue({ market: -0.2 }, 'symmetric_adjustment_raw', 'system')).toBeCloseTo(
      value,
      12,
    );
  });

  it("to the market takes a firm's equity down by its beta, and a default takes all of it", () => {
    const [now, beta] = ['srisk', 'beta'].map((measure) => readingOf(live, measure, firm).value);
    const { assets, equity, separateAccounts = 0 } = state.market.firms[0].balanceSheets.at(-1);
    const needed = 0.08 * (assets - equity - 0.6 * separateAccounts);
    expect(shockedValue({ defaults: [firm] }, 'srisk', firm)).toBeCloseTo(needed, 6);
    expect(shockedValue({ market: -0.2 }, 'srisk', firm)).toBeCloseTo(
      needed - (needed - now) * 0.8 ** beta,
      6,
    );
  });

  it('keeps a probability within 1 when the live one came from other scenarios', () => {
    const higher = live.map((each) =>
      each.measure === 'psd' ? { ...each, value: 1.02 * each.value } : each,
    );
    const defaults = universe.firms.map(({ id }) => id);
    expect(readingOf(whatIf(state, higher, { defaults }), 'psd', 'system').shocked).toBe(1);
  });

  it('to correlations, or a default, raises the expected loss in a systemic event', () => {
    const now = readingOf(live, 'dip', 'system').value;
    expect(shockedValue({ correlation: 0.5 }, 'dip', 'system')).toBeGreaterThan(now);
    expect(shockedValue({ defaults: [firm] }, 'dip', 'system')).toBeGreaterThan(now);
  });
});
