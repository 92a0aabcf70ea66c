import { describe, expect, it } from 'vitest';
import { fitGarch } from '../../../../models/volatility/fit-garch.ts';
import { persistenceOf } from '../../../../models/volatility/garch.ts';
import { garchLikelihood, gjrLikelihood } from '../../../../models/volatility/normal-likelihood.ts';
import {
  gjrReturns,
  normalShocks,
  plainVariances,
  slopeOf,
  TRUE_GJR,
} from '../../../support/simulated-garch.ts';

const returns = gjrReturns(normalShocks(1_000));

function plainLikelihood(values, parameters) {
  const variances = plainVariances(values, parameters);
  const term = (value, day) =>
    Math.log(2 * Math.PI * variances[day]) + (value - parameters.mean) ** 2 / variances[day];
  return values.reduce((sum, value, day) => sum - term(value, day) / 2, 0);
}

describe('the Gaussian likelihood', () => {
  const shocks = Float64Array.from(normalShocks(300));

  it.each([
    ['gjr', 'presample', gjrLikelihood, [0.1, 0.1, 0.05, 0.2, 0.8]],
    ['gjr', 'first-day', gjrLikelihood, [0.1, 0.1, 0.05, 0.2, 0.8]],
    ['garch', 'presample', garchLikelihood, [-0.1, 0.2, 0.1, 0.7]],
  ])('of %s from the %s has the derivatives of central differences', (_, start, build, point) => {
    const objective = build(shocks, start);
    const at = (where) => {
      const [gradient, hessian] = [where.map(() => 0), new Float64Array(where.length ** 2)];
      return { value: objective(where, gradient, hessian), gradient, hessian };
    };
    const { gradient, hessian } = at(point);
    for (const i of point.keys()) {
      expect(gradient[i]).toBeCloseTo(
        slopeOf((where) => at(where).value, point, i),
        5,
      );
      for (const j of point.keys()) {
        const bend = slopeOf((where) => at(where).gradient[i], point, j);
        expect(hessian[i * point.length + j]).toBeCloseTo(bend, 4);
      }
    }
  });
});

describe('fitGarch', () => {
  it.each([
    ['gjr', TRUE_GJR],
    ['gjr', { ...TRUE_GJR, alpha: 0.15, gamma: -0.12 }],
    ['garch', { ...TRUE_GJR, alpha: 0.09, gamma: 0 }],
  ])('recovers the %s parameters that made a simulated series', (model, truth) => {
    const { parameters } = fitGarch(gjrReturns(normalShocks(40_000), truth), model);
    for (const name of ['alpha', 'gamma', 'beta']) {
      expect(Math.abs(parameters[name] - truth[name])).toBeLessThan(0.015);
    }
    expect(Math.abs(parameters.omega / truth.omega - 1)).toBeLessThan(0.25);
    expect(Math.abs(parameters.mean - truth.mean)).toBeLessThan(2e-4);
  });

  it('reports the likelihood of a plain recomputation, above that of the truth', () => {
    const { parameters, logLikelihood } = fitGarch(returns, 'gjr');
    expect(logLikelihood).toBeCloseTo(plainLikelihood(returns, parameters), 7);
    expect(logLikelihood).toBeGreaterThan(plainLikelihood(returns, TRUE_GJR));
  });

  it.each([100, 1e-4, 1e6])('fits alike when returns are multiplied by %d', (scale) => {
    const { parameters } = fitGarch(returns, 'gjr');
    const scaled = fitGarch(
      returns.map((value) => scale * value),
      'gjr',
    ).parameters;
    for (const name of ['alpha', 'gamma', 'beta']) {
      expect(scaled[name]).toBeCloseTo(parameters[name], 6);
    }
    expect(scaled.mean / scale / parameters.mean).toBeCloseTo(1, 5);
    expect(scaled.omega / scale ** 2 / parameters.omega).toBeCloseTo(1, 5);
  });

  it('skips days without a return', () => {
    const gapped = returns.flatMap((value, day) => (day % 7 ? value : [NaN, value]));
    expect(fitGarch(gapped, 'gjr')).toEqual(fitGarch(returns, 'gjr'));
  });

  it('stops at persistence 1 when volatility explodes', () => {
    const exploding = normalShocks(1_000).map((shock, day) => 0.01 * shock * 1.005 ** day);
    expect(persistenceOf(fitGarch(exploding, 'gjr').parameters)).toBeCloseTo(1, 10);
  });

  it.each([
    ['has no clustering', (_, shock) => 0.01 * shock],
    ['ends in a collapse', (value, _, day) => (day === 999 ? -2.9 : value)],
    ['has one wrong print', (value, _, day) => ({ 500: 4.6, 501: -4.6 })[day] ?? value],
    ['is flat on nine days in ten', (value, _, day) => (day % 10 ? 0 : value)],
    ['is flat for its first half', (value, _, day) => (day < 500 ? 0 : value)],
    ['is flat for its second half', (value, _, day) => (day < 500 ? value : 0)],
    ['moves by whole steps', (value) => Math.round(value / 0.03) * 0.03],
  ])('finds a feasible fit, as good as constant variance, to a series that %s', (_, change) => {
    for (let seed = 1; seed <= 5; seed++) {
      const shocks = normalShocks(1_000, seed);
      const values = gjrReturns(shocks).map((value, day) => change(value, shocks[day], day));
      const fit = fitGarch(values, 'gjr');
      expect(fit).toHaveProperty('parameters');
      const { omega, alpha, gamma, beta } = fit.parameters;
      expect(omega).toBeGreaterThan(0);
      expect(Math.min(alpha, alpha + gamma, beta)).toBeGreaterThanOrEqual(0);
      expect(persistenceOf(fit.parameters)).toBeLessThan(1 + 1e-9);
      const meanSquare = values.reduce((sum, value) => sum + value ** 2, 0) / values.length;
      const constant = { mean: 0, omega: meanSquare, alpha: 0, gamma: 0, beta: 0 };
      expect(fit.logLikelihood).toBeGreaterThan(plainLikelihood(values, constant));
    }
  });

  it.each([
    ['no_variation', []],
    ['no_variation', returns.map(() => 0)],
    ['no_variation', returns.map((_, day) => Math.log(1.001 ** (day + 1) / 1.001 ** day))],
    ['few_moves', returns.map((value, day) => (day % 100 ? 0 : value))],
  ])('gives the reason %s instead of a fit', (reason, values) => {
    expect(fitGarch(values, 'gjr')).toBe(reason);
  });
});
