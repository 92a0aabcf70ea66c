import { expect, it } from 'vitest';
import { contributionsTo } from '../../../../streams/alerts/contributions.ts';
import { brief, ruleBench, rulesFrom } from '../../../support/rules.ts';

const sheet = (firm, liabilities, periodEnd = '2020-09-30') => ({
  type: 'balance_sheet',
  firm,
  periodEnd,
  assets: liabilities + 1,
  equity: 1,
});
const PRICES = { A: 10, B: 10, C: 10 };

/** The system's leverage is 1 + liabilities / capitalisations: here 1 + 2,400 / 200 = 13. */
function leveraged(above, liabilitiesOfC = 0.001) {
  const rules = rulesFrom([{ name: 'r', measure: 'leverage', above }]);
  const world = { firms: ['A', 'B', 'C'], measures: ['leverage'], settings: { carryDays: 0 } };
  const bench = ruleBench(rules, world);
  const sizes = Object.entries({ A: 100, B: 100, C: 1e-6 });
  const facts = [
    ...sizes.map(([firm, value]) => ({ type: 'capitalisation', firm, value })),
    ...[sheet('A', 2000), sheet('B', 400), sheet('C', liabilitiesOfC)],
  ];
  bench.close(PRICES, { facts });
  return bench;
}

it('does not resolve an aggregate that fell because a large firm went stale', () => {
  const bench = leveraged(12);
  expect(bench.close({ B: 10, C: 10 })).toEqual([]);
  expect(bench.book().open).toMatchObject([{ missing: 'partial' }]);
  const [alert] = bench.close({ B: 10, C: 10 }, { facts: [{ type: 'exit', firm: 'A' }] });
  expect(alert.resolution).toBe('cleared');
});

it('resolves an aggregate while only a small firm is stale', () => {
  expect(brief(leveraged(12).close({ A: 20, B: 20 }))).toEqual(['system cleared']);
});

it('resolves an aggregate whose large firm was stale before it fired', () => {
  const bench = leveraged(14);
  const statuses = [10, 1, 10].flatMap((B) => brief(bench.close({ B, C: 10 })));
  expect(statuses).toEqual(['system firing', 'system cleared']);
});

it('explains a market move, with its quotes, their age and a link', () => {
  const bench = leveraged(15);
  bench.frame(10, { B: 10, C: 10 });
  const [alert] = bench.frame(30, { A: 5 });
  expect(alert.summary).toMatch(
    /^Leverage of the system is 17, at or above 15; the rise since 2021-01-04 is led by A\b/,
  );
  const { move, quotes, dataAgeSeconds } = alert.explanation;
  expect(move).toMatchObject({ market: expect.closeTo(4, 4), membership: 0, balanceSheet: 0 });
  expect(quotes[0]).toMatchObject({ instrument: 'A', value: 5, before: 10, ageSeconds: 0 });
  expect(dataAgeSeconds).toBe(20 * 60);
  const link = new URLSearchParams(alert.link.replace('/#/alerts', ''));
  expect(Object.fromEntries(link)).toEqual({ universe: 'test', alert: alert.id, at: alert.time });
});

it('names the largest parts of an aggregate that has no earlier close', () => {
  const [{ summary, explanation }] = leveraged(12).alerts;
  expect(summary).toBe('Leverage of the system is 13, at or above 12; A, B and C add most to it.');
  // Half the capitalisation each, at leverages of 21 and 5.
  expect(explanation.largestParts.slice(0, 2)).toEqual([
    { firm: 'A', value: expect.closeTo(10.5, 4) },
    { firm: 'B', value: expect.closeTo(2.5, 4) },
  ]);
});

it.each([
  ['balanceSheet', sheet('B', 1400, '2020-12-31'), 5, 'new balance sheets'],
  ['membership', { type: 'exit', firm: 'B' }, 8, 'a change of membership'],
])('tells %s apart from the market', (cause, fact, change, words) => {
  const [{ explanation, summary }] = leveraged(15).close(PRICES, { facts: [fact] });
  expect(explanation.move.change).toBeCloseTo(change, 4);
  expect(explanation.move.contributors.find(({ firm }) => firm === 'B')[cause]).toBeGreaterThan(0);
  expect(explanation.move[cause]).toBeCloseTo(change, 4);
  expect(summary).toContain(`mostly through ${words}`);
});

it("shares PSD's move out by the firms' premiums, so that the parts add up", () => {
  const snapshot = (psd, premiums) => ({
    values: new Map([
      ['psd', new Map([['system', psd]])],
      ['dip_unit', new Map(Object.entries(premiums))],
    ]),
    instruments: new Map(['A', 'B'].map((firm) => [firm, { liabilities: 100 }])),
  });
  const [before, after] = [snapshot(0.02, { A: 1, B: 1 }), snapshot(0.05, { A: 4, B: 1 })];
  const members = ['A', 'B'];
  expect(
    contributionsTo({ measure: 'psd', subject: 'system', members, before, after }),
  ).toMatchObject([
    { firm: 'A', market: expect.closeTo(0.03, 12) },
    { firm: 'B', change: expect.closeTo(0, 12) },
  ]);
});
