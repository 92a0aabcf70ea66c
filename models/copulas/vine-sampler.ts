import type { Random } from '../random.ts';
import { insideUnit } from '../statistics/tabulated-law.ts';
import type { Family } from './family.ts';
import { familyOf, NEWS_DAYS, type PairCopula, takeNews } from './pair-copula.ts';
import { outputSlot, type Vine } from './vine.ts';

/** Draws days of ranks along a path, with the dependence moving as they come. */
export interface RankSampler {
  /** Goes back to the model's own state, for a new path. */
  restart(): void;
  /** Begins with each variable's rank, and is overwritten by the next draw. */
  draw(random: Random): Float64Array;
}

/** An edge, seen from the one of its pair that is drawn later. */
interface Rung {
  family: Family;
  origin: PairCopula;
  copula: PairCopula;
  parameter: number;
  knownInput: number;
  ownOutput: number;
  /** Where the known variable's rank goes, given this one too; −1 if no edge reads it. */
  knownOutput: number;
}

/** Each variable starts as a uniform draw, and is freed of its conditions from its top tree down. */
export function vineSampler(vine: Vine): RankSampler {
  const ladders = vine.order.map((variable) => ({ variable, rungs: rungsOf(vine, variable) }));
  const moving = ladders.flatMap(({ rungs }) => rungs).filter(({ origin }) => origin.dynamics);
  const slots = new Float64Array(outputSlot(vine.order.length, vine.edges.length, 0));
  return {
    restart() {
      for (const { origin, copula } of moving) {
        copula.level = origin.level;
        copula.oldest = origin.oldest;
        for (let day = 0; day < NEWS_DAYS; day++) copula.news[day] = origin.news[day];
      }
    },
    draw(random) {
      for (const { variable, rungs } of ladders) {
        let rank = random.uniform();
        for (const rung of rungs) rank = descend(rung, rank, slots);
        slots[variable] = rank;
      }
      return slots;
    },
  };
}

function descend(rung: Rung, conditionalRank: number, slots: Float64Array): number {
  const { family, copula, knownOutput } = rung;
  const parameter = copula.dynamics ? family.parameterAt(copula.level) : rung.parameter;
  const v = slots[rung.knownInput];
  const y = family.score(v);
  const u = insideUnit(family.conditionalQuantile(conditionalRank, y, parameter));
  slots[rung.ownOutput] = conditionalRank;
  if (knownOutput < 0 && !copula.dynamics) return u;
  const x = family.score(u);
  if (knownOutput >= 0) slots[knownOutput] = insideUnit(family.conditional(y, x, parameter));
  takeNews(copula, family.link, family.link.news(u, v, x, y));
  return u;
}

function rungsOf({ order, edges }: Vine, variable: number): Rung[] {
  const rungs = edges.flatMap(({ pair, inputs, copula }, edge): Rung[] => {
    const own = pair.indexOf(variable);
    if (own < 0 || order.indexOf(pair[1 - own]) > order.indexOf(variable)) return [];
    const family = familyOf(copula.kind);
    const output = outputSlot(order.length, edge, 1 - own);
    return [
      {
        family,
        origin: copula,
        copula: { ...copula, news: [...copula.news] },
        parameter: family.parameterAt(copula.level),
        knownInput: inputs[1 - own],
        ownOutput: outputSlot(order.length, edge, own),
        knownOutput: edges.some((other) => other.inputs.includes(output)) ? output : -1,
      },
    ];
  });
  return rungs.reverse();
}
