import { pairCopula } from '../../models/copulas/pair-copula.ts';
import { vineSampler } from '../../models/copulas/vine-sampler.ts';
import { Random } from '../../models/random.ts';
import { skewedStudentQuantile } from '../../models/statistics/skewed-student.ts';
import { gjrReturns } from './simulated-garch.ts';
import { weekdaysFrom } from './simulated-market.ts';

export const nameOf = ({ pair, given = [] }) => `${pair.toSorted()}|${given.toSorted()}`;

/** A vine from its edges, tree by tree: `{ pair, given, kind, level, dynamics, news }`. */
export function vineOf(order, described) {
  const slots = new Map(order.map((variable) => [nameOf({ pair: [variable] }), variable]));
  const edges = described.map(({ pair, given = [], kind, level, dynamics, news }) => {
    const inputs = pair.map((own) => slots.get(nameOf({ pair: [own], given })));
    pair.forEach((own, side) =>
      slots.set(nameOf({ pair: [own], given: [...given, pair[1 - side]] }), slots.size),
    );
    return { pair, given, inputs, copula: pairCopula(kind, level, dynamics, news) };
  });
  return { order, edges };
}

/** One long path of simulated ranks, by variable and then by day. */
export function ranksFrom(vine, days, seed = 1) {
  const [sampler, random] = [vineSampler(vine), new Random(seed, 'vine')];
  const ranks = vine.order.map(() => new Float64Array(days));
  for (let day = 0; day < days; day++) {
    const drawn = sampler.draw(random);
    ranks.forEach((series, variable) => (series[day] = drawn[variable]));
  }
  return ranks;
}

const moving = (constant, memory, weight) => ({ constant, memory, weight });

/** Variables 0 to 2 are the price, bid-ask spread and CDS spread of firm A; 3 to 5 are B's. */
export const TWO_FIRM_EDGES = [
  {
    pair: [0, 3],
    kind: { family: 't', degrees: 5 },
    level: 0.7,
    dynamics: moving(0.6, 1, 0.4),
    news: 1,
  },
  {
    pair: [0, 1],
    kind: { family: 'clayton' },
    level: 0.5,
    dynamics: moving(1.2, 1, -8),
    news: 0.2,
  },
  {
    pair: [0, 2],
    kind: { family: 'survival-gumbel' },
    level: 0.6,
    dynamics: moving(1.2, 1, -7),
    news: 0.2,
  },
  {
    pair: [3, 4],
    kind: { family: 'normal' },
    level: 0.6,
    dynamics: moving(0.5, 0.8, 0.7),
    news: 0.6,
  },
  { pair: [3, 5], kind: { family: 'gumbel' }, level: 0.55 },
  { pair: [2, 3], given: [0], kind: { family: 'normal' }, level: 0.2 },
];

export const twoFirmVine = () => vineOf([0, 3, 2, 1, 4, 5], TWO_FIRM_EDGES);

/** Simulated closes of A and B: GJR-GARCH with skewed t errors, joined by that vine. */
export function twoFirmDays(count, seed = 1) {
  const errorAt = skewedStudentQuantile(6, 0.9);
  const changes = ranksFrom(twoFirmVine(), count, seed).map((ranks) =>
    gjrReturns(ranks.map(errorAt)),
  );
  const logs = changes.map(() => 0);
  return weekdaysFrom('1990-01-01', count).map((date, day) => {
    // Both kinds of spread rise in distress, and drift back to their usual level.
    changes.forEach(
      (series, i) =>
        (logs[i] = i % 3 === 0 ? logs[i] + series[day] : 0.99 * logs[i] - 3 * series[day]),
    );
    const quotes = ['A', 'B'].map((instrument, firm) => {
      const [mid, width, spread] = logs.slice(3 * firm).map(Math.exp);
      const [price, half] = [1_000 * mid, 0.002 * width];
      return {
        instrument,
        price,
        bid: price * (1 - half),
        ask: price * (1 + half),
        spread: 0.01 * spread,
      };
    });
    return { date, quotes };
  });
}
