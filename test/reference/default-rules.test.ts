import { expect, it } from 'vitest';
import { tailwatch } from '../support/cli.ts';
import { sharedPath } from '../support/shared-data.ts';

async function episodes(rule, dataset, ...flags) {
  const run = await tailwatch(['rules', 'backtest', sharedPath(dataset), '--json', ...flags]);
  expect(run.code, run.stderr).toBe(0);
  return JSON.parse(run.stdout).rules.find((each) => each.rule === rule).episodes;
}

it('makes one episode of the four touches of the floor in September 2008', async () => {
  const workbook = 'data/us-financials/Example_Large.xlsx';
  const flags = [
    '--from',
    '2007-06-01',
    '--to',
    '2008-09-29',
    '--measures',
    'symmetric_adjustment',
  ];
  expect(await episodes('symmetric-adjustment-floor', workbook, ...flags)).toMatchObject([
    {
      fired: '2008-09-15',
      resolved: null,
      summary: 'Symmetric adjustment has reached its floor of -10%.',
    },
  ]);
});

it("fires on SVB's fall of 60%, with prices alone and on the first day", async () => {
  const flags = ['--from', '2023-03-09', '--market', 'none'];
  const [first] = await episodes('firm-price-fall', 'data/us-banks-2023/SIVB.csv', ...flags);
  expect(first).toMatchObject({
    fired: '2023-03-09',
    summary: expect.stringMatching(/down 60\.4/),
  });
});
