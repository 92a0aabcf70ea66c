import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { simulatedPrices, writePrices } from '../support/prices.ts';

const oneLine = (text) => text.replace(/\s+/g, ' ');

async function validate(dataset, ...flags) {
  const out = join(scratchFolder(), 'report.html');
  const run = await tailwatch(['validate', dataset, '--out', out, ...flags]);
  const page = existsSync(out) ? readFileSync(out, 'utf8') : undefined;
  return { ...run, summary: oneLine(run.stdout), page };
}

it("finds the breaches that compute's VaR and the prices give, and says what it cannot test", async () => {
  const rows = simulatedPrices(520);
  const prices = writePrices(scratchFolder(), rows);
  const computed = await tailwatch(['compute', prices, '--measures', 'var']);
  const forecasts = new Map(
    computed.stdout
      .split('\n')
      .map((line) => [line.replace(/,[^,]*$/, ''), Number(line.split(',')[3])]),
  );
  const isBreach = rows.slice(300).flatMap((row, day) => {
    const before = rows[299 + day];
    return ['MKT', 'A', 'B', 'C'].map(
      (id, i) => 1 - row[i + 1] / before[i + 1] > forecasts.get(`${before[0]},var,${id}`),
    );
  });
  const rate = ((100 * isBreach.filter(Boolean).length) / 880).toFixed(2);

  const { code, summary, page } = await validate(prices, '--from', rows[300][0]);
  expect(code).toBe(0);
  expect(summary).toContain(`breached on ${rate}% of 880 days`);
  expect(summary).toContain('DIP: not tested. The data has no spreads or balance sheets.');
  expect(summary).toContain('Rankings before crises: not tested.');
  expect(summary).toContain('without credit_var');
  expect(page).not.toMatch(/NaN|undefined|Infinity|<script|src=|href="[^#]/);
});

it("keeps users' names as text", async () => {
  const folder = scratchFolder();
  const prices = writePrices(folder, simulatedPrices(300));
  writeFileSync(prices, readFileSync(prices, 'utf8').replace(',A,', ',<u>A&B,'));
  const config = join(folder, 'tailwatch.yaml');
  writeFileSync(config, 'universe: { name: "<u>Ours</u>" }\n');
  const { code, stderr, page } = await validate(prices, '--config', config);
  expect(code, stderr).toBe(0);
  expect(page).toContain('&#60;u&#62;Ours');
  expect(page).toContain('&#60;u&#62;A&#38;B');
  expect(page).not.toContain('<u>');
});

it('tests all three parts of lc_var on the demo, and calls it simulated', async () => {
  const config = join(scratchFolder(), 'tailwatch.yaml');
  writeFileSync(
    config,
    'settings: { adjustedVar: { refitDays: 260, paths: 100, windowDays: 250 } }\n',
  );
  const flags = ['--sections', 'adjusted-var', '--holdings', 'HARB', '--config', config];
  const { summary, page } = await validate('demo', ...flags);
  expect(summary).toContain('(simulated data)');
  expect(summary).toMatch(/All three parts of lc_var.*Dynamic vine.*Static vine.*DCC/);
  expect(oneLine(page)).toContain('all their data are simulated');
});

it('says so when the models never warm up', async () => {
  const { code, summary } = await validate(writePrices(scratchFolder(), simulatedPrices(40)));
  expect(code).toBe(0);
  expect(summary.match(/not tested/g)).toHaveLength(7);
});

it.each([
  [['--sections', 'vars'], /Give one or more of var, /],
  [['--crisis', '2008-09-15'], /first and last day/],
  [['--holdings', 'A,Z'], /--holdings: Z is no firm/],
  [['--out', '/no/such/folder/report.html'], /Cannot write .* Pass another --out/],
])('refuses %j', async (flags, message) => {
  const run = await validate(writePrices(scratchFolder(), simulatedPrices(5)), ...flags);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(message), page: undefined });
});
