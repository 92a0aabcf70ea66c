import { expect, test } from 'vitest';
import { creditGradesSpread } from '../../../../../models/credit/credit-grades.ts';
import { standardDeviationOf } from '../../../../../models/statistics/moments.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import {
  closeAll,
  quotesOf,
  returnsOf,
  simulatedDays,
} from '../../../../support/simulated-market.ts';

const FIRMS = ['A', 'B', 'C', 'D', 'E', 'F'];
const SUBJECTS = ['system', 'sector:bank', 'sector:insurer'];
const MODELLED = ['pd_equity', 'dip_equity'];
const ALL_DAYS = simulatedDays(FIRMS, 280);
const DAYS = ALL_DAYS.slice(0, -1);
const TODAY = ALL_DAYS.at(-1);

const liabilitiesOf = (firm) => 1000 + 200 * FIRMS.indexOf(firm);
/** Each firm has one share, so its capitalisation is its price. */
const factsOf = (firm, { prices }) => [
  {
    type: 'balance_sheet',
    firm,
    periodEnd: '2000-09-30',
    assets: liabilitiesOf(firm) + 80,
    equity: 80,
  },
  { type: 'capitalisation', firm, value: prices[firm] },
];

function warmed({ measures = MODELLED, days = DAYS, credit, known = FIRMS } = {}) {
  const firms = FIRMS.map((id) => ({ id, sector: id < 'D' ? 'bank' : 'insurer' }));
  const settings = { credit: { scenarios: 4096, precision: 0.02, ...credit } };
  const fold = foldOf(testUniverse(firms, measures, settings));
  const last = days.at(-1);
  const facts = [{ type: 'rate', value: 0.02 }, ...known.flatMap((firm) => factsOf(firm, last))];
  return { fold, readings: closeAll(fold, days.with(-1, { ...last, facts })) };
}

const modelledIn = (readings) => readings.filter(({ measure }) => MODELLED.includes(measure));

/** The firm's modelled spread if today ended at this price, by plain recomputation. */
function spreadAt(firm, price) {
  const returns = returnsOf([...DAYS, { prices: { [firm]: price } }], firm).slice(-261);
  const volatility = Math.sqrt(252) * standardDeviationOf(returns.map(Math.log1p));
  return creditGradesSpread(price, liabilitiesOf(firm), volatility);
}

function expectAgreement(first, second) {
  expect(Math.abs(first.value - second.value)).toBeLessThanOrEqual(
    4 * Math.hypot(first.standardError, second.standardError),
  );
}

test('at the same spreads, the modelled measures are the quoted ones with a caveat', () => {
  const quotes = FIRMS.map((instrument) => {
    const price = TODAY.prices[instrument];
    return { instrument, price, spread: spreadAt(instrument, price) };
  });
  const { fold } = warmed({ measures: [...MODELLED, 'pd', 'dip_unit'] });
  const readings = fold.close(TODAY.date, quotes);
  const pairs = [
    ...FIRMS.map((firm) => ['pd_equity', 'pd', firm]),
    ...SUBJECTS.map((subject) => ['dip_equity', 'dip_unit', subject]),
  ];
  expect(modelledIn(readings)).toHaveLength(pairs.length);
  for (const [name, quotedName, subject] of pairs) {
    const [modelled, quoted] = [name, quotedName].map((each) => readingOf(readings, each, subject));
    expect(modelled.value / quoted.value).toBeCloseTo(1, 9);
    expect([modelled.status, quoted.status]).toEqual(['modelled', 'ok']);
    expect(modelled.coverage).toEqual(quoted.coverage);
  }
});

test('the last frame meets the close', () => {
  const { fold } = warmed();
  const quotes = quotesOf(TODAY.prices);
  fold.frame(TODAY.date, 0.1, []);
  const [frame, close] = [fold.frame(TODAY.date, 1, quotes), fold.close(TODAY.date, quotes)];
  for (const firm of FIRMS) {
    expect(readingOf(frame, 'pd_equity', firm)).toEqual(readingOf(close, 'pd_equity', firm));
  }
  expect(readingOf(frame, 'dip_equity', 'system').status).toBe('modelled');
  expectAgreement(...[frame, close].map((all) => readingOf(all, 'dip_equity', 'system')));
});

// A large move changes the correlations at the close, so this is against the last close's.
test.each([0.9, 0.3])('a frame at %d times the prices agrees with a fresh estimate', (factor) => {
  const frame = warmed().fold.frame(TODAY.date, 0.5, quotesOf(TODAY.prices, factor));
  const quoted = warmed({ measures: ['dip_unit'] }).fold;
  for (const { id, spread } of quoted.state.market.firms) {
    Object.assign(spread, { close: spreadAt(id, factor * TODAY.prices[id]), missedCloses: 0 });
  }
  expectAgreement(
    readingOf(frame, 'dip_equity', 'system'),
    readingOf(quoted.frame(TODAY.date, 0, []), 'dip_unit', 'system'),
  );
});

test('share prices move it, CDS do not, and the same prices give the same reading', () => {
  const { fold } = warmed();
  const dipAt = (price, target = fold) =>
    readingOf(target.frame(TODAY.date, 0.5, [{ instrument: 'F', price }]), 'dip_equity', 'system')
      .value;
  const { F: price } = DAYS.at(-1).prices;
  const before = dipAt(price);
  const lower = dipAt(0.8 * price);
  expect(lower).toBeGreaterThan(before);
  expect(fold.frame(TODAY.date, 0.5, [{ instrument: 'F', spread: 0.1 }])).toEqual([]);
  expect(dipAt(price) / before).toBeCloseTo(1, 12);
  expect(dipAt(0.8 * price, warmed().fold) / lower).toBeCloseTo(1, 12);
});

test('a close depends on neither frames, the warm-up, other measures nor CDS settings', () => {
  const closeOf = ({ fold }) => modelledIn(fold.close(TODAY.date, quotesOf(TODAY.prices)));
  const ticked = warmed();
  ticked.fold.frame(TODAY.date, 0.5, quotesOf(TODAY.prices, 0.5));
  const early = warmed({ days: DAYS.slice(0, -1) });
  closeAll(early.fold, DAYS.slice(-1));
  const plain = closeOf(warmed());
  const beside = warmed({ measures: [...MODELLED, 'dip', 'copsd', 'rank_bucket'] });
  for (const other of [ticked, beside, warmed({ credit: { correlations: 'cds' } })]) {
    expect(closeOf(other)).toEqual(plain);
  }
  closeOf(early).forEach(({ value }, at) => expect(value / plain[at].value).toBeCloseTo(1, 9));
});

test('a restore in mid-day continues bit for bit', () => {
  const { fold } = warmed();
  for (const factor of [0.98, 0.5]) fold.frame(TODAY.date, 0.2, quotesOf(TODAY.prices, factor));
  const restored = fold.restored();
  for (const price of [60, 20]) {
    const quotes = [{ instrument: 'B', price }];
    expect(restored.frame(TODAY.date, 0.6, quotes)).toEqual(fold.frame(TODAY.date, 0.6, quotes));
  }
});

const withF = (priceOn) =>
  DAYS.map((day, at) => ({ ...day, prices: { ...day.prices, F: priceOn(day.prices.F, at) } }));
const listedFor = (count) => withF((price, at) => (at < DAYS.length - count ? undefined : price));

test.each([
  ['no_capitalisation', { known: FIRMS.slice(0, 5) }],
  ['warming_up', { days: listedFor(250) }],
  ['no_variation', { days: withF(() => 100) }],
])('a firm that is %s says so, and is left out', (status, options) => {
  const { readings } = warmed(options);
  expect(readingOf(readings, 'pd_equity', 'F')).toMatchObject({ value: null, status });
  expect(readingOf(readings, 'dip_equity', 'system')).toMatchObject({
    status: 'modelled',
    coverage: { firms: 5, of: 6 },
  });
});

test('250 returns are enough for pd_equity', () => {
  const { readings } = warmed({ days: listedFor(251) });
  expect(readingOf(readings, 'pd_equity', 'F').status).toBe('modelled');
});
