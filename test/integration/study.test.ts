import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { Random } from '../../models/random.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { weekdays } from '../support/data-files.ts';

const FIRMS = ['A', 'B', 'C', 'D', 'E', 'F'];

/** Prices alone, from 2015 to mid-2020. */
function pricesIn(folder) {
  const random = new Random('study');
  let levels = ['MKT', ...FIRMS].map(() => 100);
  const lines = weekdays(1_420, '2015-01-05').map((date) => {
    const common = 0.01 * random.normal();
    levels = levels.map((level, n) => level * Math.exp(common + 0.003 * n * random.normal()));
    return [date, ...levels.map((level) => level.toFixed(4))].join();
  });
  const path = join(folder, 'prices.csv');
  writeFileSync(path, [`Date,MKT,${FIRMS.join()}`, ...lines, ''].join('\n'));
  return path;
}

async function study(...args) {
  const [table, out] = ['rows.csv', 'study.html'].map((name) => join(scratchFolder(), name));
  const run = await tailwatch(['study', ...args, '--json', '--table', table, '--out', out]);
  expect(run.code, run.stderr).toBe(0);
  const page = readFileSync(out, 'utf8');
  expect(page).not.toMatch(/NaN|undefined|Infinity|<script/);
  const rows = parse(readFileSync(table), { columns: true, cast: true });
  return { ...JSON.parse(run.stdout), rows, page };
}

/** The slope of a least-squares line, by the textbook's sums. */
function slopeOf(rows, y, x) {
  const mean = (of) => rows.reduce((total, row) => total + of(row), 0) / rows.length;
  const [meanX, meanY] = [x, y].map((name) => mean((row) => row[name]));
  return mean((row) => (row[x] - meanX) * (row[y] - meanY)) / mean((row) => (row[x] - meanX) ** 2);
}

it("studies compute's readings on prices alone, and says what more data would add", async () => {
  const folder = scratchFolder();
  const prices = pricesIn(folder);
  const measures = 'mes,drawdown,crash_probability,equity_shock_type_1';
  const computed = await tailwatch([
    'compute',
    prices,
    `--measures=${measures}`,
    '--from=2018-12-31',
  ]);
  const readings = new Map(parse(computed.stdout).map((row) => [row.slice(0, 3).join(), +row[3]]));
  const reading = (...key) => readings.get(key.join());

  const traits = join(folder, 'traits.csv');
  const lines = FIRMS.flatMap((firm, n) => [`${firm},2018-01-01,0`, `${firm},2019-03-31,${n}`]);
  writeFileSync(traits, ['firm,date,Rating', ...lines, ''].join('\n'));
  const flags = ['--by=drawdown,rating', `--traits=${traits}`, '--from=2019-01-01'];
  const panel = await study('panel', prices, ...flags);
  // The last quarter is not over.
  expect(panel.scope).toBe('6 firms, 5 quarters, 2019-03-29 to 2020-03-31');
  expect(panel.rows.filter(({ firm }) => firm === 'C').slice(0, 2)).toEqual(
    [
      ['2019-03-29', '2018-12-31', 0],
      ['2019-06-28', '2019-03-29', 2],
    ].map(([date, before, rating]) => {
      const [mes, drawdown] = [reading(date, 'mes', 'C'), reading(before, 'drawdown', 'C')];
      return { date, firm: 'C', mes, drawdown, rating };
    }),
  );

  const cycle = await study('procyclicality', prices);
  const week = cycle.rows.find(({ date }) => date === '2019-06-28');
  expect(week.shock_lag).toBe(reading('2019-06-21', 'equity_shock_type_1', 'system'));
  const total = FIRMS.reduce((sum, firm) => sum + reading(week.date, 'mes', firm), 0);
  expect(week.mes).toBeCloseTo(total / 6, 12);
  expect(cycle.notes.join()).toContain('Add state variables');

  const merger = await study('merger', prices, '--firms=B,F', '--to=2020-03-31');
  const [{ crash }] = merger.pairs;
  expect(crash.second).toBe(reading('2020-03-31', 'crash_probability', 'F'));
  expect(crash.both).toBeLessThanOrEqual(Math.min(crash.first, crash.merged));
  expect(merger.notes.join()).toMatch(/Add capitalisations.*Add CDS spreads/);
});

it("prints what its table gives when refitted, and labels the demo's outputs simulated", async () => {
  const found = await study('drivers', 'demo', '--from=2025-08-01');
  const system = found.rows.filter(({ firm }) => firm === 'system');
  expect(found.regressions[0].terms[1].estimate).toBeCloseTo(slopeOf(system, 'dip_unit', 'pd'), 9);

  expect([found.simulated, found.rows[0].simulated]).toEqual([true, 'true']);
  expect(found.page).toContain('(simulated)');
});

it.each([
  [['drivers'], /Add CDS spreads and balance sheets/],
  [['panel'], /Add balance sheets to get size/],
  [['panel', '--by=drawdown', '--from=2020-01-01'], /too few periods/],
])('gives no number for %j', async ([name, ...flags], message) => {
  const run = await tailwatch(['study', name, pricesIn(scratchFolder()), ...flags]);
  expect(run).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});
