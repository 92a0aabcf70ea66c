import { expect, it } from 'vitest';
import { tailwatch } from '../support/cli.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

async function backtest(dataset, ...flags) {
  const run = await tailwatch(['rules', 'backtest', dataset, '--json', ...flags]);
  expect(run.code, run.stderr).toBe(0);
  return JSON.parse(run.stdout).rules;
}

async function episodes(rule, dataset, ...flags) {
  return (await backtest(dataset, ...flags)).find((each) => each.rule === rule).episodes;
}

it('makes one episode of the four touches of the floor in September 2008', async () => {
  const flags = [
    '--from',
    '2007-06-01',
    '--to',
    '2008-09-29',
    '--measures',
    'symmetric_adjustment',
  ];
  expect(await episodes('symmetric-adjustment-floor', workbookPath(), ...flags)).toMatchObject([
    {
      fired: '2008-09-15',
      resolved: null,
      summary: 'Symmetric adjustment has reached its floor of -10%.',
    },
  ]);
});

it("fires on SVB's fall of 60%, with prices alone and on the first day", async () => {
  const flags = ['--from', '2023-03-09', '--market', 'none'];
  const [first] = await episodes(
    'firm-price-fall',
    sharedPath('data/us-banks-2023/SIVB.csv'),
    ...flags,
  );
  expect(first).toMatchObject({
    fired: '2023-03-09',
    summary: expect.stringMatching(/down 60\.4/),
  });
});

// `feed-silent` needs a feed, and has a unit test.
it.each([
  [
    ['--measures', 'symmetric_adjustment', '--to', '2014-02-28'],
    ['floor', 'cap', 'near-floor', 'near-cap'].map((end) => `symmetric-adjustment-${end}`),
  ],
  [
    [
      '--from',
      '2011-08-01',
      '--to',
      '2013-03-31',
      '--measures',
      'psd,dip_unit,mes,delta_covar,pd,price',
    ],
    [
      ...['psd-warning', 'psd-critical', 'dip-warning', 'dip-critical'],
      ...['system-mes', 'system-delta-covar', 'firm-pd', 'firm-price-fall'],
    ],
  ],
])('fires and clears the default rules on the workbook, with %j', async (flags, names) => {
  const cleared = (await backtest(workbookPath(), ...flags))
    .filter((score) => score.episodes.some(({ resolution }) => resolution === 'cleared'))
    .map(({ rule }) => rule);
  expect(cleared).toEqual(expect.arrayContaining(names));
});
