import { describe, expect, it } from 'vitest';
import { selectPair } from '../../../../models/copulas/fit-pair.ts';
import { fitVine } from '../../../../models/copulas/fit-vine.ts';
import { familyOf } from '../../../../models/copulas/pair-copula.ts';
import { vineSampler } from '../../../../models/copulas/vine-sampler.ts';
import { advanceVine } from '../../../../models/copulas/vine.ts';
import { kendallTau } from '../../../../models/statistics/ranks.ts';
import { peerRows, peerValues } from '../../../support/peers.ts';
import { ranksFrom, vineOf } from '../../../support/simulated-vine.ts';

const { points, pairs, vine: peer } = peerValues('copulas-pyvinecopulib');

it.each(pairs)("has pyvinecopulib's density, h and inverse: $kind.family at $parameter", (pair) => {
  const family = familyOf(pair.kind);
  points.forEach(([u, v], i) => {
    const [x, y] = [family.score(u), family.score(v)];
    const expected = (name) => Number(pair[name].split(' ')[i]);
    expect(family.logDensity(x, y, pair.parameter)).toBeCloseTo(Math.log(expected('density')), 7);
    expect(family.conditional(x, y, pair.parameter)).toBeCloseTo(expected('conditional'), 8);
    // The peer's Gumbel inverse misses its own h by 1e-7, so the round trip is the finer check.
    const quantile = family.conditionalQuantile(u, y, pair.parameter);
    expect(quantile).toBeCloseTo(expected('quantile'), 7);
    expect(family.conditional(family.score(quantile), y, pair.parameter)).toBeCloseTo(u, 8);
  });
});

describe("on pyvinecopulib's static vine of five variables", () => {
  const levelOf = ({ kind: { family }, parameter }) => {
    if (family === 'normal' || family === 't') return parameter;
    return family.endsWith('clayton') ? 2 ** (-1 / parameter) : 2 - 2 ** (1 / parameter);
  };
  const vine = vineOf(
    peer.order,
    peer.edges.map((edge) => ({ ...edge, level: levelOf(edge) })),
  );
  const rows = peerRows('vine-draws');
  const ranks = [5, 6, 7, 8, 9].map((column) => Float64Array.from(rows, (row) => row[column]));

  it('has the same likelihood', () => {
    const sum = rows.reduce((total, row) => total + advanceVine(vine, row.slice(5)), 0);
    expect(sum).toBeCloseTo(peer.logLikelihood, 5);
  });

  it('makes the same ranks of the same uniform draws', () => {
    const sampler = vineSampler(vine);
    for (const row of rows.slice(0, 100)) {
      const uniforms = peer.order.map((variable) => row[variable]);
      const drawn = sampler.draw({ uniform: () => uniforms.shift() });
      row.slice(5).forEach((rank, variable) => expect(drawn[variable]).toBeCloseTo(rank, 7));
    }
  });

  it.each(peer.fits)(
    'selects $kind.family, with the same parameter',
    ({ pair, kind, parameter }) => {
      const copula = selectPair({ u: ranks[pair[0]], v: ranks[pair[1]] }, false);
      expect(copula.kind).toEqual(kind);
      expect(familyOf(kind).parameterAt(copula.level)).toBeCloseTo(parameter, 2);
    },
  );

  it('draws from its own fit with the dependence of the data', () => {
    const data = ranksFrom(vine, 2_000);
    const drawn = ranksFrom(fitVine(data, { isDynamic: false, trees: 4 }), 4_000, 2);
    for (const { pair } of peer.edges) {
      const tauOf = (panel) => kendallTau(panel[pair[0]], panel[pair[1]]);
      expect(Math.abs(tauOf(drawn) - tauOf(data)), `${pair}`).toBeLessThan(0.05);
    }
  });
});
