import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { foldCloses } from '../../services/analysis/closes.ts';
import { recordDaily, seriesOf } from '../../services/analysis/validate/evidence/daily.ts';
import { assessDistressCovar } from '../../services/analysis/validate/sections/covar.ts';
import { assessVar } from '../../services/analysis/validate/sections/var.ts';
import { openSlice } from '../../services/config/open-slice.ts';
import { readingsIn } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';
import { workbookPath } from '../support/workbook.ts';

const MEASURES = ['volatility', 'var', 'es', 'var_zone', 'covar_distress'];

/** The validation report's evidence on these forecasts alone, which spares the DCC's fits. */
async function evidenceOf(path) {
  const { slice } = await openSlice(path, {
    measures: MEASURES,
  });
  const { universe, dataset } = slice;
  const { kept, observe } = recordDaily(dataset.dates.length);
  let day = 0;
  for (const { step } of foldCloses(slice)) observe(step, day++);
  return { universe, dates: dataset.dates, daily: kept };
}

const percentIn = ({ findings }) => Number(/ on ([\d.]+)%/.exec(findings[0].text)[1]);

/** The percentage in a row of the documented results, where column 1 is the US and 2 is Europe. */
function documented(row, column) {
  const lines = readFileSync('docs/why/validation.md', 'utf8').split('\n');
  return parseFloat(lines.find((line) => line.startsWith(`| ${row}`)).split('|')[column + 1]);
}

function expectLevelsHeld(evidence, column) {
  const [valueAtRisk, covar] = [assessVar(evidence), assessDistressCovar(evidence)].map(percentIn);
  expect(valueAtRisk).toBeLessThanOrEqual(1.12);
  expect(covar).toBeGreaterThanOrEqual(4);
  expect(covar).toBeLessThanOrEqual(6.5);
  expect(documented('Days that breached', column)).toBe(valueAtRisk);
  expect(documented('Breaches of `covar_distress`', column)).toBe(covar);
}

describe('in the US', () => {
  let evidence;
  beforeAll(async () => {
    evidence = await evidenceOf(workbookPath());
  });

  it("var, es and covar_distress are within 2% of another GARCH fit's", () => {
    const rows = [...readingsIn(readFileSync(sharedPath('reference/forecasts.csv'), 'utf8'))];
    const errors = rows.map(([key, expected]) => {
      const [date, measure, firm] = key.split(',');
      const actual = seriesOf(evidence.daily, measure, firm)[evidence.dates.indexOf(date)];
      return [key, actual / expected - 1];
    });
    expect(errors).toHaveLength(63);
    expect(errors.filter(([, error]) => !(Math.abs(error) < 0.02))).toEqual([]);
  });

  it('var and covar_distress hold their levels, as documented', () =>
    expectLevelsHeld(evidence, 1));
});

it('var and covar_distress hold their levels in Europe, as documented', async () => {
  expectLevelsHeld(await evidenceOf(sharedPath('data/eu-financials')), 2);
});
