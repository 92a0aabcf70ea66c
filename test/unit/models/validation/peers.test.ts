import { expect, it } from 'vitest';
import { coverageTests } from '../../../../models/validation/coverage.ts';
import { dieboldMariano } from '../../../../models/validation/forecast-loss.ts';
import { spearman } from '../../../../models/validation/rank-correlation.ts';
import { residualTests } from '../../../../models/validation/residuals.ts';
import { shortfallTest } from '../../../../models/validation/shortfall.ts';
import { zoneLimits, zoneOf } from '../../../../models/validation/traffic-light.ts';
import { peerRows, peerValues } from '../../../support/peers.ts';

const peer = peerValues('validation-statsmodels');
const returns = peerRows('returns').map(([value]) => value);

function expectSame(actual, expected) {
  for (const [key, value] of Object.entries(expected)) {
    expect(actual[key] / value, key).toBeCloseTo(1, 8);
  }
}

it("gives scipy's likelihood ratios", () => {
  const isBreach = returns.map((value) => -value > peer.limit);
  const { kupiec, independence, conditional } = coverageTests(isBreach, 0.05);
  expectSame({ kupiec: kupiec.statistic, independence: independence.statistic }, peer.coverage);
  expect(conditional.statistic).toBeCloseTo(peer.coverage.kupiec + peer.coverage.independence, 8);
});

it("gives scipy's t-test of ES", () => {
  const losses = returns.map((value) => -value).filter((loss) => loss > peer.limit);
  const shortfalls = losses.map(() => peer.shortfall.es);
  expectSame(shortfallTest(losses, shortfalls), { p: peer.shortfall.p });
  expect(shortfallTest([3], [2])).toEqual({ ratio: 1.5, p: NaN });
});

it("gives statsmodels' Newey-West test of a mean", () => {
  expectSame(dieboldMariano(returns), peer.dieboldMariano);
  expect(dieboldMariano([0, 0, 0]).p).toBeNaN();
});

it('gives their moments, Jarque-Bera and Ljung-Box', () => {
  expectSame(residualTests(returns.slice(0, 200)), peer.residuals);
});

it("gives scipy's rank correlation with ties, and skips what is missing", () => {
  const tied = returns
    .slice(0, 30)
    .map((value, i) => Math.sign(value) + Math.sign(returns[30 + i]));
  expectSame(spearman([...tied, NaN], returns.slice(1, 32)), peer.spearman);
  expect(spearman([1, 2, 3, 4], [8, 4, 2, 1])).toEqual({ rho: -1, p: 0 });
  expect(spearman([1, 2, 3, 4], [5, 5, 5, 5]).rho).toBeNaN();
});

it("gives scipy's binomial zones, which are Basel's 0 to 4, 5 to 9 and 10 or more", () => {
  for (const { days, rate, ...limits } of peer.zones)
    expect(zoneLimits(days, rate)).toEqual(limits);
  const zones = [0, 4, 5, 9, 10].map((breaches) => zoneOf(breaches, zoneLimits(250, 0.01)));
  expect(zones).toEqual(['green', 'green', 'yellow', 'yellow', 'red']);
  expect(zoneOf(0, zoneLimits(3, 0.01))).toBe('green');
});
