import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { foldCloses } from '../../services/analysis/closes.ts';
import { gatherEvidence } from '../../services/analysis/validate/evidence/gather.ts';
import { openValidation } from '../../services/analysis/validate/open-validation.ts';
import { SECTION_NAMES } from '../../services/analysis/validate/options.ts';
import { reportPage } from '../../services/analysis/validate/report-page.ts';
import { reportOf } from '../../services/analysis/validate/sections/index.ts';
import { DatasetSlice } from '../../services/data/datasets/slice.ts';
import { scratchFolder, tailwatch } from '../support/cli.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

it("gives every section on the US workbook, from the monitor's own readings", async () => {
  const crisis = [{ name: 'Spring', from: '2003-03-03', to: '2003-03-12' }];
  const flags = {
    from: '2003-01-02',
    to: '2003-04-30',
    sections: SECTION_NAMES,
    dipDays: 1,
    crisis,
  };
  const slice = await openValidation(workbookPath(), flags);
  const evidence = gatherEvidence(slice, flags);
  const report = reportOf(evidence, SECTION_NAMES);
  expect(report.sections.filter(({ assessment }) => typeof assessment === 'string')).toEqual([]);
  expect(reportPage(report)).not.toMatch(/NaN|undefined|Infinity/);

  const expectAsMonitor = ({ day, readings }, measures, section = 'credit', changes = {}) => {
    const { dataset, universe } = slice;
    const settings = {
      ...universe.settings,
      [section]: { ...universe.settings[section], ...changes },
    };
    const range = { from: evidence.dates[day], to: evidence.dates[day] };
    const closes = [
      ...foldCloses(new DatasetSlice(dataset, { ...universe, measures, settings }, range)),
    ];
    const expected = closes.at(-1).step.readings;
    expect(expected.some(({ value }) => value > 0)).toBe(true);
    expect(readings.filter(({ measure }) => measures.includes(measure))).toEqual(expected);
  };
  const fromDcc = evidence.dip.find(({ label }) => label.includes('DCC'));
  expectAsMonitor(fromDcc.closes[0], ['dip_unit'], 'credit', { correlations: 'dcc' });
  const { model, closes } = evidence.adjustedVar[1];
  expectAsMonitor(closes.at(-1), ['market_var', 'credit_var'], 'adjustedVar', { model });
  expect(evidence.dates[evidence.eves[0].day]).toBe('2003-02-28');
  expectAsMonitor(evidence.eves[0], ['mes', 'srisk', 'copd']);
});

it('runs on the European returns, which have no spreads and name no crisis', async () => {
  const out = join(scratchFolder(), 'report.html');
  const flags = [
    '--from',
    '2001-08-01',
    '--to',
    '2002-01-31',
    '--crisis',
    '2001-09-11..2001-09-21',
  ];
  const run = await tailwatch([
    'validate',
    sharedPath('data/eu-financials'),
    '--out',
    out,
    ...flags,
  ]);
  expect(run.code, run.stderr).toBe(0);
  expect(run.stdout.match(/^.*not tested/gm)).toEqual(['DIP: not tested']);
  expect(readFileSync(out, 'utf8')).not.toMatch(/NaN|undefined|Infinity/);
});
