import { firstValueFrom, map, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../../../../streams/measures/catalogue.ts';
import { measureEvents } from '../../../../../streams/measures/pipeline.ts';
import { correlationMatrix } from '../../../../../streams/measures/volatility/dcc-views.ts';
import { foldOf, readingOf } from '../../../../support/fold.ts';
import {
  DAYS,
  foldTo,
  LATER_DAY,
  quotesWithSpreads,
  REFIT_DAY,
  universeOf,
} from '../../../../support/volatility-market.ts';

const keyOf = ({ measure, subject }) => `${measure} ${subject}`;
const withoutPairs = (readings) => readings.filter(({ subject }) => !subject.includes('/'));
const hasNowcast = ({ measure }) => CATALOGUE[measure].pace === 'tick';

function expectSameValues(actual, expected) {
  const byKey = new Map(actual.map((reading) => [keyOf(reading), reading]));
  expect([...byKey.keys()].sort()).toEqual(expected.map(keyOf).sort());
  for (const reading of expected) {
    expect(byKey.get(keyOf(reading)).value, keyOf(reading)).toBeCloseTo(reading.value, 12);
  }
}

describe.each([
  ['a refit day', REFIT_DAY],
  ['the day after one', REFIT_DAY + 1],
  ['another day', LATER_DAY],
])('on %s', (_, day) => {
  const { fold: eve } = foldTo(day - 1);
  const { date, prices } = DAYS[day];
  const quotes = quotesWithSpreads(prices);

  it('the nowcast meets the close when the day is gone', () => {
    const fold = eve.restored();
    const crash = quotesWithSpreads(prices, 0.9);
    expectSameValues(
      fold.frame(date, 1, crash),
      withoutPairs(fold.close(date, crash)).filter(hasNowcast),
    );
  });

  it('ticks one by one end where one frame of them all does', () => {
    const fold = eve.restored();
    const early = fold.frame(date, 0.1, quotesWithSpreads({ A: 90, MKT: 95 }));
    const oneByOne = [...early, ...quotes.flatMap((quote) => fold.frame(date, 0.5, [quote]))];
    expectSameValues(oneByOne, eve.restored().frame(date, 0.5, quotes));
  });

  it('a checkpoint taken between two frames goes on bit for bit', () => {
    const { fold } = foldTo(day - 1);
    fold.frame(date, 0.2, quotes.slice(0, 3));
    fold.frame(date, 0.3, quotes.slice(3, 4));
    const rest = (from) => [
      from.frame(date, 0.6, quotes.slice(4, 5)),
      DAYS.slice(day).map((next) => from.close(next.date, quotesWithSpreads(next.prices))),
    ];
    expect(rest(fold.restored())).toEqual(rest(fold));
  });
});

describe('frames', () => {
  const { fold: eve, closes, readings } = foldTo(LATER_DAY);
  const { date, prices } = DAYS[LATER_DAY + 1];

  it('never change a close reading, and nor does warming up', () => {
    const fold = foldOf(universeOf());
    DAYS.slice(0, LATER_DAY + 1).forEach((today, day) => {
      const isWarmUp = day < 100;
      if (!isWarmUp) fold.frame(today.date, 0.4, quotesWithSpreads(today.prices, 0.7));
      const close = fold.close(today.date, quotesWithSpreads(today.prices), [], isWarmUp);
      if (!isWarmUp) expect(close).toEqual(closes[day]);
    });
  });

  it('leave an instrument without a quote at its close value', () => {
    const frame = eve.restored().frame(date, 0.5, quotesWithSpreads({ A: 1, MKT: prices.MKT }));
    for (const measure of ['volatility', 'cds_volatility', 'var', 'es', 'correlation']) {
      expect(readingOf(frame, measure, 'B')).toEqual(readingOf(readings, measure, 'B'));
    }
  });

  it("count a pair with an unquoted firm at its close value in a group's mean", () => {
    const fold = eve.restored();
    const quotes = quotesWithSpreads({ E: prices.E, F: prices.F });
    const { value } = readingOf(fold.frame(date, 1, quotes), 'correlation', 'sector:insurer');
    const pair = (among, subject) => readingOf(among, 'correlation', subject).value;
    const sum =
      pair(fold.close(date, quotes), 'E/F') + pair(readings, 'E/G') + pair(readings, 'F/G');
    expect(value).toBeCloseTo(sum / 3, 12);
  });

  it('give other operators the matrix that the close will publish', async () => {
    const quotes = quotesWithSpreads(prices);
    const steps = of({ type: 'frame', date, elapsed: 1, quotes }).pipe(
      measureEvents(eve.restored().state),
    );
    const matrix = await firstValueFrom(steps.pipe(map(correlationMatrix)));
    const { value } = readingOf(eve.restored().close(date, quotes), 'correlation', 'A/C');
    expect([matrix[0], matrix[2], matrix[2 * 7]]).toEqual([1, value, value]);
  });

  it('publish only what a tick changes', () => {
    const fold = eve.restored();
    fold.frame(date, 0.1, quotesWithSpreads(prices));
    const spreadTick = fold.frame(date, 0.2, [{ instrument: 'A', spread: 0.02 }]);
    expect(spreadTick.map(keyOf)).toEqual(['cds_volatility A']);
    const priceTick = fold.frame(date, 0.3, [{ instrument: 'A', price: 90 }]);
    const correlations = priceTick.filter(({ measure }) => measure === 'correlation');
    expect(correlations.map(({ subject }) => subject)).toEqual(['A', 'system', 'sector:bank']);
    expect(priceTick.some(({ subject }) => subject === 'B')).toBe(false);
  });
});
