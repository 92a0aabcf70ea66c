import { expect, test } from 'vitest';
import { Random } from '../../../../../models/random.ts';
import { systemicLoss } from '../../../../../streams/measures/credit/systemic-loss.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';

const FIRMS = ['A', 'B', 'C', 'D', 'E', 'F'];
const DAYS = 30;
const TODAY = '2020-02-01';
const SETTINGS = { credit: { correlationDays: 20, scenarios: 4096, precision: 0.02 } };

const sheetOf = (firm, more = {}) => ({
  type: 'balance_sheet',
  firm,
  periodEnd: '2019-09-30',
  assets: 110 + 10 * FIRMS.indexOf(firm),
  equity: 10,
  ...more,
});
const spreads = (level) => FIRMS.map((instrument) => ({ instrument, spread: level }));

/** Thirty closes, of which `alter` may change firm F's quotes. */
function warmed({
  firms = FIRMS,
  measures = ['pd', ...systemicLoss.measures],
  alter = (quote) => quote,
  sheets = FIRMS,
  warmUp = true,
} = {}) {
  const members = firms.map((id) => ({ id, sector: id < 'D' ? 'bank' : 'insurer' }));
  const fold = foldOf(testUniverse(members, measures, SETTINGS));
  const random = new Random('prices');
  fold.facts([{ type: 'rate', value: 0.02 }, ...sheets.map((firm) => sheetOf(firm))]);
  let readings;
  for (let day = 1; day <= DAYS; day++) {
    const common = random.normal();
    const quotes = spreads(0.02).map((quote) => ({
      ...quote,
      price: 100 + common + random.normal(),
    }));
    const date = `2020-01-${String(day).padStart(2, '0')}`;
    readings = fold.close(date, quotes.with(5, alter(quotes[5], day)), [], warmUp && day < DAYS);
  }
  return { fold, readings };
}

const valueOf = (readings, measure, subject = 'system') =>
  readingOf(readings, measure, subject).value;

test('firms and sectors add up to the system, at the close and intraday', () => {
  const { fold, readings } = warmed();
  for (const all of [readings, fold.frame(TODAY, 0.5, spreads(0.022))]) {
    const total = (measure, subjects) =>
      subjects.reduce((sum, subject) => sum + valueOf(all, measure, subject), 0);
    expect(total('dip', FIRMS)).toBeCloseTo(valueOf(all, 'dip'), 10);
    expect(total('dip_unit', ['sector:bank', 'sector:insurer'])).toBeCloseTo(
      valueOf(all, 'dip') / 750,
      12,
    );
    expect(total('dip_share', FIRMS)).toBeCloseTo(1, 12);
    expect(Math.exp(-0.02) * valueOf(all, 'psd') * valueOf(all, 'etl')).toBeCloseTo(
      valueOf(all, 'dip'),
      10,
    );
    expect(readingOf(all, 'dip', 'system').coverage).toEqual({
      firms: 6,
      of: 6,
      liabilityShare: 1,
    });
    expect(readingOf(all, 'copsd', 'A').standardError).toBeGreaterThan(0);
  }
});

test('the day sets out from the close, and only spreads move it', () => {
  const { fold, readings } = warmed();
  expect(fold.frame(TODAY, 0.1, [{ instrument: 'A', price: 90 }])).toEqual(readings);
  expect(fold.frame(TODAY, 0.2, [{ instrument: 'A', price: 80 }])).toEqual([]);
  const wider = fold.frame(TODAY, 0.3, [{ instrument: 'A', spread: 0.025 }]);
  expect(valueOf(wider, 'dip')).toBeGreaterThan(valueOf(readings, 'dip'));
  expect(readingOf(wider, 'pd', 'B')).toBeUndefined();
  expect(valueOf(fold.frame(TODAY, 0.4, spreads(0.02)), 'dip')).toBe(valueOf(readings, 'dip'));
});

test.each([0.023, 0.2, 0.001])('a nowcast at spreads of %d agrees with a close there', (level) => {
  const { fold } = warmed();
  const nowcast = readingOf(fold.frame(TODAY, 0.9, spreads(level)), 'dip', 'system');
  const closed = warmed().fold;
  // Moving the last close's spreads in place keeps its correlations.
  for (const firm of closed.state.market.firms) firm.spread.close = level;
  const direct = readingOf(closed.frame(TODAY, 0, []), 'dip', 'system');
  expect(Math.abs(nowcast.value - direct.value)).toBeLessThanOrEqual(
    4 * Math.hypot(nowcast.standardError, direct.standardError),
  );
});

test('a close depends on neither frames, the warm-up, nor the other measures', () => {
  const closeOf = ({ fold }) => readingOf(fold.close(TODAY, spreads(0.03)), 'dip', 'A');
  const ticked = warmed();
  ticked.fold.frame(TODAY, 0.5, spreads(0.2));
  const plain = closeOf(warmed());
  expect(plain.status).toBe('ok');
  for (const other of [ticked, warmed({ warmUp: false }), warmed({ measures: ['dip'] })]) {
    expect(closeOf(other)).toEqual(plain);
  }
});

test('a restore in mid-day continues bit for bit from a small checkpoint', () => {
  const { fold } = warmed();
  for (const level of [0.021, 0.06, 0.055]) fold.frame(TODAY, 0.2, spreads(level));
  expect(JSON.stringify(fold.state.operators.get(systemicLoss.name)).length).toBeLessThan(2000);
  const restored = fold.restored();
  for (const spread of [0.05, 0.062, 0.4]) {
    const quotes = [{ instrument: 'B', spread }];
    expect(restored.frame(TODAY, 0.6, quotes)).toEqual(fold.frame(TODAY, 0.6, quotes));
  }
});

const staleSpread = (quote, day) => (day > 20 ? { ...quote, spread: undefined } : quote);

test.each([
  ['stale', { alter: staleSpread }],
  ['no_quote', { alter: (quote) => ({ ...quote, spread: undefined }) }],
  ['no_balance_sheet', { sheets: FIRMS.slice(0, 5) }],
  ['warming_up', { alter: (quote, day) => (day < 20 ? { ...quote, price: undefined } : quote) }],
  ['no_variation', { alter: (quote) => ({ ...quote, price: 100 }) }],
])('a firm that is %s says so, and the rest read as if it were not there', (status, options) => {
  const { readings } = warmed(options);
  const without = warmed({ firms: FIRMS.slice(0, 5) }).readings;
  expect(readingOf(readings, 'dip', 'F')).toMatchObject({ value: null, status });
  expect(readingOf(readings, 'dip', 'system').coverage).toMatchObject({ firms: 5, of: 6 });
  expect(readingOf(readings, 'copd', 'A')).toEqual(readingOf(without, 'copd', 'A'));
});

test('within a day, a firm joins on a fresh spread and leaves on its exit', () => {
  const { fold } = warmed({ alter: staleSpread });
  const before = fold.frame(TODAY, 0.1, []);
  expect(readingOf(before, 'dip', 'F').status).toBe('stale');
  expect(valueOf(fold.frame(TODAY, 0.2, spreads(0.02)), 'dip', 'F')).toBeGreaterThan(0);
  fold.facts([{ type: 'exit', firm: 'F' }]);
  const after = fold.frame(TODAY, 0.3, []);
  expect(readingOf(after, 'dip', 'F').status).toBe('exited');
  expect(valueOf(after, 'dip')).toBe(valueOf(before, 'dip'));
});

test('with no firm left, aggregates say so', () => {
  const { fold, readings } = warmed({ sheets: [] });
  for (const all of [readings, fold.frame(TODAY, 0.1, [])]) {
    expect(readingOf(all, 'psd', 'system')).toMatchObject({
      status: 'no_firms',
      coverage: { firms: 0 },
    });
  }
});

test('recovery goes by deposits where they are given, and else by sector', () => {
  const { fold } = warmed();
  fold.facts([sheetOf('A', { deposits: 25 })]);
  const recoveries = systemicLoss.inspect({}, fold.state.market).map(({ recovery }) => recovery);
  expect(recoveries).toEqual([0.25 * 0.8 + 0.75 * 0.4, 0.57, 0.57, 0.72, 0.72, 0.72]);
});

test('without a rate there is no pd, unless one is assumed', () => {
  const pdUnder = (credit) =>
    foldOf(testUniverse(['A'], ['pd'], { credit })).close(TODAY, spreads(0.02))[0];
  expect(pdUnder({}).status).toBe('no_rate');
  // At r = 0, a = 5 and b = 12.5.
  expect(pdUnder({ assumedRate: 0 }).value).toBeCloseTo(0.1 / (3 + 0.25), 15);
});
