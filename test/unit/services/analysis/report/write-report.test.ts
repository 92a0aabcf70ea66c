import { describe, expect, it } from 'vitest';
import { CloseRecord } from '../../../../../services/analysis/report/close-record.ts';
import { datasetFacts } from '../../../../../services/analysis/report/dataset-facts.ts';
import { spanOf } from '../../../../../services/analysis/report/facts.ts';
import { writeReport } from '../../../../../services/analysis/report/write-report.ts';
import { openSlice } from '../../../../../services/config/open-slice.ts';
import { readRules } from '../../../../../services/data/rules/rules-file.ts';
import { isTradingDay } from '../../../../../services/platform/calendar/sessions.ts';
import { scratchFolder } from '../../../../support/cli.ts';
import { weekdays } from '../../../../support/data-files.ts';
import { testUniverse } from '../../../../support/fold.ts';
import { alertAt } from '../../../../support/gateway.ts';
import { simulatedPrices, writePrices } from '../../../../support/prices.ts';
import { sheetsOf, wordsOf } from '../../../../support/report.ts';

describe("a report's period", () => {
  const calendar = {
    ...testUniverse([], []).calendar,
    weekdays: [1, 2, 3, 4, 5],
    exchange: 'XNYS',
  };
  const closes = weekdays(100, '2023-01-02').filter((date) => isTradingDay(calendar, date));
  const span = (date, period, known = closes) => spanOf({ date, period }, known, { calendar });

  it.each([
    ['2023-03-13', 'day', '2023-03-10', '2023-03-13', 1],
    ['2023-03-12', 'day', '2023-03-09', '2023-03-10', 1],
    ['2023-03-15', 'week', '2023-03-08', '2023-03-15', 5],
    // Good Friday ends one week early, and leaves the next without a Friday before it.
    ['2023-04-07', 'week', '2023-03-31', '2023-04-06', 4],
    ['2023-04-14', 'week', '2023-04-06', '2023-04-14', 5],
    ['2023-04-30', 'month', '2023-03-31', '2023-04-28', 19],
    ['2023-03-13', 'month', '2023-02-13', '2023-03-13', 19],
    ['2023-01-03', 'week', undefined, '2023-01-03', 1],
  ])('to %s, a %s, runs from the close of %s', (asked, period, since, date, count) => {
    expect(span(asked, period)).toMatchObject({ since, date, days: { length: count } });
  });

  it('refuses a day that has not closed, and says which have', () => {
    for (const date of ['2023-01-02', '2023-05-22'])
      expect(() => span(date, 'day')).toThrow('Give a date from 2023-01-03 to 2023-05-19');
    expect(span('2023-05-21', 'day').date).toBe('2023-05-19');
    expect(() => span(undefined, 'day', [])).toThrow('No day has closed yet');
  });
});

describe('what a report says', () => {
  const [EVE, DAY] = ['2020-03-02', '2020-03-03'];
  const NAME = '=<b>&"B"';

  /** Each reading is [measure, subject, before, now], with a value, or a status, or both. */
  async function reportOf(readings, more = {}) {
    const record = new CloseRecord();
    for (const [measure, subject, ...both] of readings) {
      for (const [at, given] of both.entries()) {
        const entry =
          typeof given === 'string' ? { status: given } : given.value ? given : { value: given };
        record.add(measure, subject, [EVE, DAY][at], {
          value: null,
          status: 'ok',
          revision: 0,
          ...entry,
        });
      }
    }
    const firms = [
      { id: 'A', name: 'A' },
      { id: 'B', name: NAME },
      { id: 'C', name: 'C' },
    ];
    const universe = {
      ...testUniverse([], []),
      firms,
      market: 'MKT',
      moneyUnit: 'EUR million',
      simulated: true,
    };
    const span = { period: 'day', date: DAY, days: [DAY], since: EVE };
    const none = { rules: [], alerts: [], actions: [], unquoted: new Map(), origin: [] };
    const report = writeReport({ ...span, ...none, universe, record, ...more });
    const page = Buffer.from((await report.file('html')).content).toString();
    return { ...report, page, words: wordsOf(page) };
  }

  it('does not take a split for a fall, nor a halted share for a steady one', async () => {
    const { words } = await reportOf(
      [
        ['price', 'A', 100, 45],
        ['price', 'B', 10, 8],
        ['price', 'C', 7, 7],
        ['price', 'MKT', 200, 201],
      ],
      { actions: [{ type: 'split', instrument: 'A', date: DAY, ratio: 2 }] },
    );
    expect(words).toContain(
      `shares fell by 15.0% on average, and the market rose by 0.5%. ${NAME} (−20.0%) and A (−10.0%) fell most.`,
    );
    expect(words).toContain('stale for C. The last price equals the one before');
  });

  it('does not let a failed firm that drops out of a total pass for good news', async () => {
    const { words } = await reportOf([
      ['srisk', 'A', 5_000, 'exited'],
      ['srisk', 'B', 1_000, 2_500],
      ['srisk', 'C', -300, -900],
      ['srisk', 'system', 6_000, 2_500],
    ]);
    expect(words).toContain(
      'fell by €3.50 bn to €2.50 bn. No longer counting A took off €5.00 bn.',
    );
  });

  it("gives an insurer the room to each bound, and the holdings' charge", async () => {
    const { words } = await reportOf(
      Object.entries({
        symmetric_adjustment: -0.04,
        symmetric_adjustment_bound: 0.1,
        symmetric_adjustment_month_end: -0.043,
        equity_index: 100,
        equity_index_at_floor: 88,
        equity_index_at_cap: 128,
        equity_scr: 350,
      }).map(([measure, value]) => [measure, 'system', value, value]),
    );
    expect(words).toContain(
      "is −4.0% (before: −4.0%). It points to −4.3% at the month's end. Your equity holdings require €350.0 m (before: €350.0 m). This is an estimate from MKT",
    );
    expect(words).toContain(
      '6.0 points from its floor of −10.0%: the index would have to fall by 12.0%',
    );
    expect(words).toContain(
      '14.0 points from its cap of +10.0%: the index would have to rise by 28.0%',
    );
  });

  it('leads with the adjustment where there are indices and no firms', async () => {
    const { words } = await reportOf(
      [
        ['symmetric_adjustment', 'system', -0.058, -0.1],
        ['symmetric_adjustment_bound', 'system', 0.1, 0.1],
      ],
      { universe: testUniverse([], []) },
    );
    expect(words).toContain('The symmetric adjustment is −10.0%, its floor. Alerts');
    expect(words).toContain('its floor (before: −5.8%).');
    expect(words).not.toMatch(/How stressed|What moved|Firms with|0 firms/);
  });

  it('lists what was stale, missing, modelled or revised', async () => {
    const { words } = await reportOf(
      [
        ['price', 'A', 10, 10],
        ['mes', 'B', 0.1, 'warming_up'],
        ['dip_equity', 'system', 0.01, { value: 0.02, status: 'modelled', revision: 1 }],
      ],
      { unquoted: new Map([[DAY, { price: ['A'], spread: ['A'] }]]) },
    );
    expect(words).toContain(
      `stale for A; missing for ${NAME}; modelled for the system; revised for 3 March 2020.`,
    );
    expect(words).toContain('The day had no price, so the one before was used.');
    expect(words).not.toMatch(/no CDS spread|trading is halted/);
  });

  it('follows each alert to its end as of the day, and puts the firms with critical ones first', async () => {
    const firing = (seq, date, more) => alertAt(seq, { date, summary: `Alert ${seq}.`, ...more });
    const end = (seq, date) => alertAt(seq, { date, status: 'resolved' });
    const alerts = [
      ...[firing(1, '2020-01-06'), end(1, EVE), firing(2, EVE), end(2, DAY), firing(3, EVE)],
      ...[
        firing(4, DAY, { subject: 'C', severity: 'critical' }),
        end(4, '2020-03-04'),
        firing(5, '2020-03-04'),
      ],
    ];
    const acknowledgements = new Map([['alert-4', { by: 'Desk', reason: 'Seen' }]]);
    const { words, file } = await reportOf([['drawdown', 'B', 0.1, 0.3]], {
      alerts,
      acknowledgements,
    });
    expect(words).toContain(
      '1 new alert (1 critical), and ended with 2 open alerts (1 critical). Of those still open, 1 awaits',
    );
    expect(words).toContain(`${DAY} Critical Alert 4. Open Desk: Seen`);
    expect(words).toContain(
      `${EVE} Warning Alert 2. ${DAY} Nobody ${EVE} Warning Alert 3. Open Nobody`,
    );
    expect(words).not.toMatch(/Alert [15]/);
    const { 'All firms': firms } = await sheetsOf((await file('xlsx')).content);
    expect(firms.map(([name]) => name)).toEqual(['Firm', 'C', 'A', `${NAME} (B)`]);
    expect(firms[3]).toContain(0.3);
  });

  it('keeps names as text, and labels simulated data wherever it goes', async () => {
    const { page, title, file } = await reportOf([['price', 'B', 10, 8]]);
    expect(page).not.toContain('<b>&');
    const [[, about]] = (await sheetsOf((await file('xlsx')).content)).About;
    for (const text of [page, title, (await file('xlsx')).filename, about])
      expect(text).toContain('simulated');
  });
});

it("is the same whether or not the dataset goes on after the report's day", async () => {
  const rows = simulatedPrices(560);
  const request = { date: rows[549][0], period: 'week' };
  const pageOf = async (kept) => {
    const flags = { market: 'MKT', measures: ['price', 'stress_index', 'drawdown', 'mes'] };
    const { slice } = await openSlice(writePrices(scratchFolder(), kept), flags, () => {});
    const facts = datasetFacts(slice, readRules(undefined), request);
    return Buffer.from(
      (await writeReport({ ...facts, origin: [] }).file('html')).content,
    ).toString();
  };
  const page = await pageOf(rows);
  expect(page).toBe(await pageOf(rows.slice(0, 550)));
  // There is no index for the first 250 days.
  expect(wordsOf(page)).toContain('of the 299 trading days since 20 December 2004');
});
