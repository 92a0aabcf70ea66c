import { describe, expect, it } from 'vitest';
import { compositeLikelihood } from '../../../../models/correlation/composite-likelihood.ts';
import { advanceDcc } from '../../../../models/correlation/dcc.ts';
import { DiagonalPath, residualsOn, startDcc } from '../../../../models/correlation/dcc-target.ts';
import { fitDcc } from '../../../../models/correlation/fit-dcc.ts';
import { correlationLikelihood } from '../../../../models/correlation/joint-likelihood.ts';
import {
  correlationIn,
  dccShocks,
  normalShocks,
  plainDcc,
  slopeOf,
} from '../../../support/simulated-garch.ts';

describe.each(['cdcc', 'engle'])('%s', (model) => {
  const parameters = { model, a: 0.06, b: 0.9 };
  const panel = dccShocks(300, parameters);
  const gapped = panel.map((series, i) => series.map((z, day) => (day % (7 + i) ? z : NaN)));
  const likelihoodOf = (pair) => {
    const objective = compositeLikelihood([pair.map((z) => new DiagonalPath(z))], model);
    return (point, gradient = [0, 0]) => objective(point, gradient, new Float64Array(4));
  };

  it('steps as the recursion on Q does', () => {
    const filter = startDcc(parameters, panel);
    const { path } = plainDcc(panel[0], panel[1], parameters);
    for (let day = 0; day < 300; day++) {
      advanceDcc(filter, residualsOn(panel, day));
      expect(filter.correlations[0]).toBeCloseTo(correlationIn(path[day + 1]), 12);
    }
  });

  it('keeps the correlations of a series that has no return', () => {
    const filter = startDcc(parameters, [...panel, Float64Array.from(normalShocks(300))]);
    const [first, ...others] = filter.correlations;
    advanceDcc(filter, [2, -2, NaN]);
    expect(filter.correlations[0]).toBeLessThan(first);
    expect([...filter.correlations.slice(1)]).toEqual(others);
  });

  it.each([
    ['whole', panel],
    ['gapped', gapped],
  ])('has the joint likelihood for one %s pair, and its gradient', (_, pair) => {
    const [valueAt, point, gradient] = [likelihoodOf(pair), [0.06, 0.9], [0, 0]];
    expect(-valueAt(point, gradient)).toBeCloseTo(correlationLikelihood(parameters, pair), 9);
    for (const axis of [0, 1]) expect(gradient[axis]).toBeCloseTo(slopeOf(valueAt, point, axis), 5);
  });

  it('recovers the parameters that made a simulated pair', () => {
    const { a, b } = fitDcc(dccShocks(20_000, parameters), model).parameters;
    expect(Math.abs(a - 0.06)).toBeLessThan(0.01);
    expect(Math.abs(b - 0.9)).toBeLessThan(0.02);
  });

  it('ends at the same fit of many pairs from any earlier one', () => {
    const many = [1, 2, 3, 4, 5, 6].flatMap((seed) => dccShocks(300, parameters, seed));
    const cold = fitDcc(many, model).parameters;
    for (const previous of [parameters, { model, a: 0, b: 0 }]) {
      const { a, b } = fitDcc(many, model, previous).parameters;
      expect(a).toBeCloseTo(cold.a, 3);
      expect(b).toBeCloseTo(cold.b, 2);
    }
  });

  it('finds almost no dynamics in a constant correlation', () => {
    const constant = dccShocks(5_000, { model, a: 0, b: 0 });
    expect(fitDcc(constant, model).parameters.a).toBeLessThan(0.02);
  });

  it('leaves out a pair of copies, and keeps its correlation within 1', () => {
    expect(fitDcc([panel[0], panel[0]], model)).toBe('no_pairs');
    expect(fitDcc([panel[0], ...panel], model).pairs).toBe(2);
    const filter = startDcc(parameters, [panel[0], panel[0]]);
    for (const z of panel[0]) {
      advanceDcc(filter, [z, z]);
      expect(filter.correlations[0]).toBeLessThanOrEqual(1);
    }
  });
});

it.each([
  [4, 6],
  [25, 300],
  [100, 300],
  [400, 400],
])('fits %i series on %i pairs', (count, pairs) => {
  const panel = Array.from({ length: count }, (_, i) => Float64Array.from(normalShocks(30, i)));
  expect(fitDcc(panel, 'cdcc').pairs).toBe(pairs);
});
