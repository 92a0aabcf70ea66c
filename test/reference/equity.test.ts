import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { computed, readingsIn } from '../support/readings.ts';
import { sharedPath } from '../support/shared-data.ts';

/** Every row of a reference file for these measures, to 1e-6 relative. */
async function expectReference(file, measures, args) {
  const rows = [...readingsIn(readFileSync(sharedPath('reference', file), 'utf8'))].filter(
    ([key]) => measures.includes(key.split(',')[1]),
  );
  expect(new Set(rows.map(([key]) => key.split(',')[1]))).toEqual(new Set(measures));
  const dates = rows.map(([key]) => key.slice(0, 10)).sort();
  const range = ['--from', dates[0], '--to', dates.at(-1)];
  const actual = await computed([...args, ...range, '--measures', measures.join()]);
  expect(rows.filter(([key, value]) => !(Math.abs(actual.get(key) / value - 1) < 1e-6))).toEqual(
    [],
  );
}

const ADJUSTMENTS = ['symmetric_adjustment', 'symmetric_adjustment_raw'];

it('matches the US reference for the equity, Solvency II and tail measures', async () => {
  const tails = ['tail_index', 'crash_probability', 'failure_measure'];
  const workbook = sharedPath('data/us-financials/Example_Large.xlsx');
  await expectReference(
    'us-financials.csv',
    ['mes', 'delta_covar', ...ADJUSTMENTS, ...tails],
    [workbook],
  );
});

it("matches the weighted index with EIOPA's preset", async () => {
  const args = [sharedPath('data/indices'), '--equity-index', 'eiopa'];
  await expectReference('weighted-index.csv', ADJUSTMENTS, args);
});

// The commands of docs/measures, against the figures that the reference folder's README gives.
describe("Eling and Pankoke's figures", () => {
  const msci = (...args) =>
    computed([
      sharedPath('data/msci-world/msci-world.csv'),
      '--every-weekday',
      '--to',
      '2012-01-31',
      ...args,
    ]);

  it('table 3', async () => {
    const readings = await msci('--from', '2012-01-31', '--measures', 'empirical_stress');
    expect(readings.get('2012-01-31,empirical_stress,system')).toBeCloseTo(0.4425, 4);
  });

  it.each([
    [260, [], 0.2187, 0.0939],
    [780, ['--config', 'docs/measures/qis5-780.yaml'], 0.5775, 0.1189],
  ])('table A1, %i days', async (_, config, atCap, atFloor) => {
    const values = [...(await msci('--measures', 'symmetric_adjustment_qis5', ...config)).values()];
    const shareAt = (bound) => values.filter((value) => value === bound).length / values.length;
    expect(shareAt(0.1)).toBeCloseTo(atCap, 4);
    expect(shareAt(-0.1)).toBeCloseTo(atFloor, 4);
  });
});

it("gives Slijkerman's figures", async () => {
  const readings = await computed([
    sharedPath('data/eu-financials/returns.csv'),
    ...['--config', 'docs/measures/slijkerman.yaml', '--from', '2005-06-30', '--to', '2005-06-30'],
  ]);
  const expected = {
    'failure_measure,region:first-four': 1.481,
    'failure_measure,sector:reinsurer': 1.333,
    'failure_measure,sector:insurer': 1.951,
    'joint_crash,sector:insurer': 0.193,
    'joint_crash,sector:reinsurer': 0.134,
    'joint_crash,sector:insurer/sector:reinsurer': 0.144,
  };
  for (const [key, value] of Object.entries(expected)) {
    expect(readings.get(`2005-06-30,${key}`), key).toBeCloseTo(value, 3);
  }
});
