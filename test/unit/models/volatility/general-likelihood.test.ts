import { describe, expect, it } from 'vitest';
import { skewedStudentQuantile } from '../../../../models/statistics/skewed-student.ts';
import { StudentErrors } from '../../../../models/volatility/error-laws.ts';
import { fitGarch } from '../../../../models/volatility/fit-garch.ts';
import { filterGarch, nextMean } from '../../../../models/volatility/garch.ts';
import { generalLikelihood } from '../../../../models/volatility/general-likelihood.ts';
import { peerRows, peerValues } from '../../../support/peers.ts';
import { slopeOf } from '../../../support/simulated-garch.ts';

const returns = peerRows('returns').flat();
const fGarch = peerValues('garch-fgarch');

function likelihoodAt(specification, point, start = 'presample', gradient = [...point]) {
  const objective = generalLikelihood(Float64Array.from(returns), specification, start);
  return -objective(point, gradient, new Float64Array(point.length ** 2));
}

function pointOf({ model }, { mean, omega, alpha, gamma, beta, ar = [], degrees, skew }) {
  const news = model === 'gjr' ? [alpha, alpha + gamma] : [alpha];
  return [mean, omega, ...news, beta, ...ar, ...[1 / degrees, skew].filter(Number.isFinite)];
}

function expectNear(found, expected, specification, tolerance) {
  expect(Object.keys(found).sort()).toEqual(Object.keys(expected).sort());
  const wanted = pointOf(specification, expected);
  const gaps = pointOf(specification, found).map((value, i) => Math.abs(value - wanted[i]));
  expect(Math.max(...gaps)).toBeLessThan(tolerance);
}

describe.each(peerValues('garch-arch'))('against arch, $specification', (peer) => {
  const { specification, parameters, logLikelihood } = peer;

  it("has its likelihood and its forecast at arch's parameters", () => {
    expect(likelihoodAt(specification, pointOf(specification, parameters))).toBeCloseTo(
      logLikelihood,
      6,
    );
    const filter = filterGarch(parameters, returns);
    expect(nextMean(filter)).toBeCloseTo(peer.nextMean, 10);
    expect(filter.variance).toBeCloseTo(peer.nextVariance, 10);
  });

  it('finds the same peak', () => {
    const fit = fitGarch(returns, specification);
    expectNear(fit.parameters, parameters, specification, 2e-4);
    expect(fit.logLikelihood).toBeCloseTo(logLikelihood, 4);
  });
});

describe('against fGarch', () => {
  const [plain, gjr, withLags] = fGarch.fits;

  it.each(fGarch.laws)('has the skewed t with ν = $degrees and ξ = $skew', (peer) => {
    const law = new StudentErrors(1 / peer.degrees, peer.skew);
    peer.z.forEach((z, i) => expect(-law.surprise(z)).toBeCloseTo(Math.log(peer.density[i]), 9));
    const quantile = skewedStudentQuantile(peer.degrees, peer.skew);
    peer.p.forEach((p, i) => expect(quantile(p)).toBeCloseTo(peer.quantile[i], 6));
  });

  it('has the likelihood and the peak of GARCH with skewed t errors', () => {
    const { specification, parameters, logLikelihood } = plain;
    expect(likelihoodAt(specification, pointOf(specification, parameters))).toBeCloseTo(
      logLikelihood,
      6,
    );
    expectNear(fitGarch(returns, specification).parameters, parameters, specification, 2e-4);
  });

  // fGarch starts an asymmetric variance otherwise, and counts the first p days with errors of 0.
  it.each([
    [gjr, 1e-3],
    [withLags, 1e-2],
  ])('comes near its fit of GJR, case %#', ({ specification, parameters }, tolerance) => {
    const fit = fitGarch(returns, specification);
    expectNear(fit.parameters, parameters, specification, tolerance);
    const atPeers = likelihoodAt(specification, pointOf(specification, parameters));
    expect(fit.logLikelihood).toBeGreaterThanOrEqual(atPeers);
  });
});

const FULL = { model: 'gjr', lags: 2, errors: 'skewed-t' };

it.each(['presample', 'first-day'])('has the gradient of central differences, from %s', (start) => {
  const point = [0.1, 0.08, 0.05, 0.15, 0.8, 0.1, -0.2, 0.2, 1.2];
  const gradient = [...point];
  likelihoodAt(FULL, point, start, gradient);
  gradient.forEach((slope, axis) =>
    expect(slope).toBeCloseTo(-slopeOf((at) => likelihoodAt(FULL, at, start), point, axis), 3),
  );
});

it('depends on neither the unit of the returns nor days without one', () => {
  const { parameters } = fitGarch(returns, FULL);
  const gapped = returns.flatMap((value, day) =>
    day % 50 === 1 ? [NaN, value / 100] : [value / 100],
  );
  const small = fitGarch(gapped, FULL).parameters;
  expectNear(
    { ...small, mean: small.mean * 100, omega: small.omega * 1e4 },
    parameters,
    FULL,
    1e-6,
  );
  expect(filterGarch(small, gapped).variance * 1e4).toBeCloseTo(
    filterGarch(parameters, returns).variance,
    5,
  );
});
