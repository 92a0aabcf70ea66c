import { describe, expect, it } from 'vitest';
import { tailwatch } from '../support/cli.ts';
import { sharedPath } from '../support/shared-data.ts';

async function fit(file, flags) {
  const path = sharedPath('data', 'benchmarks', file);
  const { code, stdout, stderr } = await tailwatch(['fit', path, '--json', ...flags.split(' ')]);
  expect(code, stderr).toBe(0);
  return { ...JSON.parse(stdout).fits[0], stderr };
}

function expectWithin(tolerance, actual, published) {
  for (const [name, value] of Object.entries(published)) {
    expect(Math.abs(actual[name] / value - 1), name).toBeLessThan(tolerance);
  }
}

// The published figures are those in reference/README.md.
describe('tailwatch fit', () => {
  it.each([1, 0.01])('gives the DEM/GBP benchmark to five digits at scale %d', async (scale) => {
    const [series] = (await fit('dem2gbp.csv', `--model garch --scale ${scale}`)).series;
    const [mean, omega] = [-0.00619041 * scale, 0.0107613 * scale ** 2];
    expectWithin(1e-5, series, { mean, omega, alpha: 0.153134, beta: 0.805974 });
    expect(series.logLikelihood + 1974 * Math.log(scale)).toBeCloseTo(-1106.608, 3);
  });

  it.each([
    ['first-day', 5e-4],
    ['presample', 1e-3],
  ])("gives rmgarch's DCC of Toyota and Nissan from the %s", async (start, tolerance) => {
    const flags = `--columns toyota,nissan --scale 100 --model garch --dcc engle --start ${start}`;
    const { series, dcc } = await fit('car-makers.csv', flags);
    const toyota = { mean: 0.040368, omega: 0.028452, alpha: 0.070391, beta: 0.920455 };
    const nissan = { mean: 0.01849, omega: 0.058844, alpha: 0.092924, beta: 0.895593 };
    expectWithin(tolerance, series[0], toyota);
    expectWithin(tolerance, series[1], nissan);
    expectWithin(tolerance, dcc[0], { a: 0.043275, b: 0.894212 });
    expectWithin(2e-5, dcc[0], { logLikelihood: -7258.016 });
  });

  it('says that it leaves out a counter', async () => {
    const { series, stderr } = await fit('car-makers.csv', '--model gjr');
    expect(series.map(({ name }) => name)).toEqual(['toyota', 'nissan', 'honda']);
    expect(stderr).toContain('left out t');
  });
});
