import { describe, expect, it } from 'vitest';
import { quantile } from '../../../../../models/statistics/quantile.ts';
import { fitGarch } from '../../../../../models/volatility/fit-garch.ts';
import { dcc } from '../../../../../streams/measures/volatility/dcc.ts';
import { plainDistressQuantile } from '../../../../support/brute-force.ts';
import { readingOf } from '../../../../support/fold.ts';
import {
  correlationIn,
  plainDcc,
  plainDccStep,
  plainVariances,
} from '../../../../support/simulated-garch.ts';
import { returnsOf } from '../../../../support/simulated-market.ts';
import {
  DAYS,
  foldTo,
  IDS,
  LATER_DAY,
  quotesWithSpreads,
  REFIT_DAY,
  WINDOW_DAYS,
} from '../../../../support/volatility-market.ts';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Fits the window that ends on the refit day, and runs the textbook recursion on from there. */
function fromScratch(id, last, model, sign = 1) {
  const all = returnsOf(DAYS, id).map((value) => sign * Math.log1p(value));
  const returns = all.slice(REFIT_DAY + 1 - WINDOW_DAYS, last + 1);
  const window = returns.slice(0, WINDOW_DAYS);
  const { parameters } = fitGarch(window, model);
  const { omega, alpha, gamma, beta } = parameters;
  const errors = returns.map((value) => value - parameters.mean);
  const variances = plainVariances(window, parameters);
  for (const error of errors.slice(WINDOW_DAYS)) {
    variances.push(
      omega + (alpha + gamma * Number(error < 0)) * error ** 2 + beta * variances.at(-1),
    );
  }
  const residuals = errors.map((error, day) => error / Math.sqrt(variances[day]));
  return { parameters, variances, residuals, sigma: Math.sqrt(variances.at(-1)) };
}

describe.each([
  ['gjr', 'cdcc'],
  ['garch', 'engle'],
])('%s with %s, against a recomputation from scratch', (model, dccModel) => {
  const { fold, readings } = foldTo(LATER_DAY, { model, dcc: dccModel, confidence: 0.975 });
  const { parameters } = dcc.inspect(fold.state.operators.get('dcc'), fold.state.market);
  const [firm, market] = ['A', 'MKT'].map((id) => fromScratch(id, LATER_DAY, model));
  const pairOf = (first, second) =>
    plainDcc(first.residuals, second.residuals, parameters, WINDOW_DAYS);
  const { path, target } = pairOf(firm, market);
  const rho = correlationIn(path.at(-1));
  const expectValue = (measure, subject, value, among = readings) =>
    expect(readingOf(among, measure, subject).value).toBeCloseTo(value, 8);

  it('gives volatility, VaR and expected shortfall', () => {
    const lossAt = (z) => 1 - Math.exp(firm.parameters.mean + firm.sigma * z);
    expectValue('volatility', 'A', firm.sigma);
    expectValue('volatility', 'MKT', market.sigma);
    expectValue('cds_volatility', 'A', fromScratch('A', LATER_DAY, model, -1).sigma);
    // With 129 residuals, the rank is 130 × 0.025 = 3.25.
    const [first, second, third, fourth] = firm.residuals.toSorted((a, b) => a - b);
    const limit = third + 0.25 * (fourth - third);
    expectValue('var', 'A', lossAt(limit));
    expectValue('es', 'A', lossAt(limit - mean([third - first, third - second])));
  });

  it('gives CoVaR in distress, from the days of the window alone', () => {
    const { readings: wide } = foldTo(LATER_DAY, {
      model,
      measures: ['covar_distress'],
      tail: 0.3,
    });
    const [own, common] = [firm, market].map(({ residuals }) => residuals.slice(-WINDOW_DAYS));
    const logReturn =
      market.parameters.mean + market.sigma * plainDistressQuantile(own, common, 0.3);
    expectValue('covar_distress', 'A', 1 - Math.exp(logReturn), wide);
  });

  it('gives correlation, beta and ΔCoVaR', () => {
    const distress = quantile(firm.residuals, 0.5) - quantile(firm.residuals, 0.05);
    expect(parameters.model).toBe(dccModel);
    expectValue('correlation', 'A', rho);
    expectValue('beta', 'A', (rho * firm.sigma) / market.sigma);
    expectValue('delta_covar_dcc', 'A', rho * market.sigma * distress);
  });

  it('gives MES, and its mean for the system', () => {
    const tail = [...market.residuals.keys()]
      .sort((a, b) => market.residuals[a] - market.residuals[b])
      .slice(0, 0.05 * WINDOW_DAYS);
    const own = tail.map((day) => {
      const then = correlationIn(path[day]);
      return (firm.residuals[day] - then * market.residuals[day]) / Math.sqrt(1 - then ** 2);
    });
    const common = mean(tail.map((day) => market.residuals[day]));
    expectValue('mes_dcc', 'A', -firm.sigma * (rho * common + Math.sqrt(1 - rho ** 2) * mean(own)));
    expectValue(
      'mes_dcc',
      'system',
      mean(IDS.map((id) => readingOf(readings, 'mes_dcc', id).value)),
    );
  });

  it("gives each pair's correlation, and a group's mean", () => {
    const [e, f, g] = ['E', 'F', 'G'].map((id) => fromScratch(id, LATER_DAY, model));
    const pairs = [pairOf(e, f), pairOf(e, g), pairOf(f, g)].map((pair) =>
      correlationIn(pair.path.at(-1)),
    );
    expectValue('correlation', 'E/G', pairs[1]);
    expectValue('correlation', 'sector:insurer', mean(pairs));
  });

  it('nowcasts with the rest of the day at its expected value', () => {
    const { date, prices } = DAYS[LATER_DAY + 1];
    const frame = fold.restored().frame(date, 0.25, quotesWithSpreads(prices));
    const [next, nextMarket] = ['A', 'MKT'].map((id) => fromScratch(id, LATER_DAY + 1, model));
    const { alpha, gamma } = firm.parameters;
    const toCome = (alpha + gamma / 2) * 0.75 * firm.sigma ** 2;
    const soFar = [next.residuals.at(-1), nextMarket.residuals.at(-1)];
    const q = plainDccStep(path.at(-1), target, soFar, parameters, 0.75);
    expectValue('volatility', 'A', Math.sqrt(next.sigma ** 2 + toCome), frame);
    expectValue('correlation', 'A', correlationIn(q), frame);
  });
});
