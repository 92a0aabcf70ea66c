import { expect, it } from 'vitest';
import { dccSampler, fitDccCopula } from '../../../../models/copulas/dcc-copula.ts';
import { studentTailDependence } from '../../../../models/copulas/elliptical.ts';
import { selectPair } from '../../../../models/copulas/fit-pair.ts';
import {
  advancePair,
  ARCHIMEDEAN_NAMES,
  familyOf,
  pairCopula,
} from '../../../../models/copulas/pair-copula.ts';
import { PairLikelihood } from '../../../../models/copulas/pair-likelihood.ts';
import { vineSampler } from '../../../../models/copulas/vine-sampler.ts';
import { advanceVine } from '../../../../models/copulas/vine.ts';
import { Random } from '../../../../models/random.ts';
import { normalQuantile } from '../../../../models/statistics/normal.ts';
import { kendallTau } from '../../../../models/statistics/ranks.ts';
import { insideUnit } from '../../../../models/statistics/tabulated-law.ts';
import { slopeOf } from '../../../support/simulated-garch.ts';
import { ranksFrom, twoFirmVine, vineOf } from '../../../support/simulated-vine.ts';

const ranks = ranksFrom(twoFirmVine(), 300);
const [u, v] = ranks;

it.each([
  ['normal', (a, b) => normalQuantile(a) * normalQuantile(b), (x) => Math.tanh(x / 2)],
  ['survival-joe', (a, b) => Math.abs(a - b), (x) => 1 / (1 + Math.exp(-x))],
])("steps and fits %s by Patton's equation, written out plainly", (family, newsOf, link) => {
  const likelihood = new PairLikelihood(familyOf({ family }), { u, v });
  const [constant, memory, weight] = [0.3, 0.9, -0.5];
  const copula = pairCopula({ family }, 0.4, { constant, memory, weight }, likelihood.meanNews);
  const news = new Array(10).fill(likelihood.meanNews);
  let [level, sum] = [0.4, 0];
  u.forEach((rank, day) => {
    sum += advancePair(copula, rank, v[day]).logDensity;
    advancePair(copula, NaN, 0.5);
    news.push(newsOf(rank, v[day]));
    level = link(
      constant + memory * level + (weight * news.slice(-10).reduce((a, b) => a + b)) / 10,
    );
    expect(copula.level).toBeCloseTo(level, 8);
  });

  const [point, gradient] = [
    [constant, memory, weight],
    [0, 0, 0],
  ];
  const valueAt = (at, slopes = [0, 0, 0]) =>
    likelihood.dynamic(0.4)(at, slopes, new Float64Array(9));
  expect(valueAt(point, gradient)).toBeCloseTo(-sum, 8);
  gradient.forEach((slope, axis) => expect(slope).toBeCloseTo(slopeOf(valueAt, point, axis), 3));
});

it('moves along a drawn path as it would through the same days, and starts each path afresh', () => {
  const vine = twoFirmVine();
  const sampler = vineSampler(vine);
  const random = new Random(1);
  const stepped = twoFirmVine();
  for (let day = 0; day < 25; day++) advanceVine(stepped, [...sampler.draw(random).subarray(0, 6)]);
  const next = (from) => [...from.draw(new Random(2)).subarray(0, 6)];
  expect(next(sampler)).toEqual(next(vineSampler(stepped)).map((rank) => expect.closeTo(rank, 7)));
  sampler.restart();
  expect(next(sampler)).toEqual(next(vineSampler(twoFirmVine())));
});

it('never fits a memory under which a correlation could rest at either sign', () => {
  const dynamics = { constant: -0.3, memory: 2.7, weight: 0.08 };
  const edge = { pair: [0, 1], kind: { family: 'normal' }, level: 0.65, dynamics, news: 0.65 };
  const [first, second] = ranksFrom(vineOf([0, 1], [edge]), 1_000);
  const copula = selectPair({ u: first, v: second }, true);
  const [fromAbove, fromBelow] = [0.99, -0.99].map((level) => {
    const started = structuredClone({ ...copula, level });
    first.forEach((rank, day) => advancePair(started, rank, second[day]));
    return started.level;
  });
  expect(fromBelow).toBeCloseTo(fromAbove, 6);
});

it('keeps every family finite at the ends of ranks and of levels', () => {
  const ends = [0, 1e-6, 0.5, 1 - 1e-6, 1].map(insideUnit);
  for (const family of ['normal', 't', ...ARCHIMEDEAN_NAMES]) {
    const formulas = familyOf({ family, degrees: 2.5 });
    const { link, score } = formulas;
    for (const drive of [-link.limit, 0, link.limit]) {
      const parameter = formulas.parameterAt(link.level(drive));
      const values = ends.flatMap((a) =>
        ends.flatMap((b) => [
          formulas.logDensity(score(a), score(b), parameter),
          formulas.conditional(score(a), score(b), parameter),
          formulas.conditionalQuantile(a, score(b), parameter),
        ]),
      );
      expect(
        values.filter((value) => !Number.isFinite(value)),
        `${family} at ${drive}`,
      ).toEqual([]);
    }
  }
});

it("gives the t copula's tail dependence in closed form at ν = 1", () => {
  // With two degrees of freedom, 2·t(−x) = 1 − x/√(2 + x²).
  for (const rho of [-0.5, 0, 0.9]) {
    expect(studentTailDependence(1, rho)).toBeCloseTo(1 - Math.sqrt((1 - rho) / 2), 12);
  }
});

it('draws from DCC with the correlation that it has reached, even if a series is a copy', () => {
  const filter = fitDccCopula([u, v, u]);
  const [sampler, random] = [dccSampler(filter), new Random(1)];
  const days = Array.from({ length: 3_000 }, () => (sampler.restart(), [...sampler.draw(random)]));
  const [first, second] = [0, 1].map((series) => Float64Array.from(days, (day) => day[series]));
  const expected = (2 / Math.PI) * Math.asin(filter.correlations[0]);
  expect(Math.abs(kendallTau(first, second) - expected)).toBeLessThan(0.03);
  expect(days.flat().every(Number.isFinite)).toBe(true);
});
