import { expect, it } from 'vitest';
import { CreditMeasures } from '../../../../models/credit/credit-measures.ts';
import { estimateTally } from '../../../../models/credit/estimate.ts';
import { Random } from '../../../../models/random.ts';
import { normalQuantile } from '../../../../models/statistics/normal.ts';

const portfolio = {
  liabilities: [30, 25, 20, 15, 10],
  recoveries: [0.7, 0.6, 0.5, 0.8, 0.4],
  recoveryConcentration: 10,
  pds: [0.03, 0.05, 0.02, 0.08, 0.1],
  loadings: [[0.7], [0.6], [0.8], [0.5], [0.6]],
  eventShare: 0.1,
  distressShare: 0.05,
};

/** With whole α and β, a Beta variable is the α-th smallest of α + β − 1 uniform ones. */
function plainSimulation(scenarios) {
  const random = new Random('plain');
  const { liabilities, recoveries, pds, loadings } = portfolio;
  const [thresholds, distress] = [pds.map(normalQuantile), normalQuantile(0.05)];
  const sums = {};
  const add = (name, value) => {
    const [total, squares] = sums[name] ?? [0, 0];
    sums[name] = [total + value, squares + value ** 2];
  };
  for (let scenario = 0; scenario < scenarios; scenario++) {
    const factor = random.normal();
    const returns = loadings.map(([f]) => f * factor + Math.sqrt(1 - f * f) * random.normal());
    const losses = returns.map((value, firm) => {
      if (value >= thresholds[firm]) return 0;
      const uniforms = Float64Array.from({ length: 9 }, () => random.uniform()).sort();
      return liabilities[firm] * (1 - uniforms[Math.round(10 * recoveries[firm]) - 1]);
    });
    const total = losses.reduce((sum, loss) => sum + loss);
    if (total <= 10) continue;
    add('psd', 1);
    add('dip', total);
    add('firmDip', losses[0]);
    add('copsd', returns[0] < distress ? 1 / 0.05 : 0);
  }
  return (name) => {
    const [mean, meanSquare] = sums[name].map((sum) => sum / scenarios);
    return { value: mean, standardError: Math.sqrt((meanSquare - mean ** 2) / scenarios) };
  };
}

it('agrees with a plain simulation, and not with fixed recoveries', () => {
  const effort = {
    batches: 16,
    leastPoints: 512,
    mostPoints: 512,
    draws: 32,
    precision: 1,
    distress: true,
  };
  const measuresOf = (each) =>
    new CreditMeasures(each, estimateTally(each, effort, new Random(1)), 0);
  const [ours, plain] = [measuresOf(portfolio), plainSimulation(300_000)];
  const errorsApart = (a, b) =>
    Math.abs(a.value - b.value) / Math.hypot(a.standardError, b.standardError);
  const estimates = {
    psd: ours.psd(),
    dip: ours.dip(),
    firmDip: ours.dip([0]),
    copsd: ours.copsd(0),
  };
  for (const [name, estimate] of Object.entries(estimates)) {
    expect(errorsApart(estimate, plain(name)), name).toBeLessThan(4);
  }
  const fixed = measuresOf({ ...portfolio, recoveryConcentration: undefined });
  expect(errorsApart(fixed.dip(), plain('dip'))).toBeGreaterThan(4);
});
