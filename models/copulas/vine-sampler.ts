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
interface DirectedEdge {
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
  const drawOrder = vine.order.map((variable) => ({
    variable,
    directedEdges: directedEdgesOf(vine, variable),
  }));
  const moving = drawOrder
    .flatMap(({ directedEdges }) => directedEdges)
    .filter(({ origin }) => origin.dynamics);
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
      for (const { variable, directedEdges } of drawOrder) {
        let rank = random.uniform();
        for (const directedEdge of directedEdges) rank = descend(directedEdge, rank, slots);
        slots[variable] = rank;
      }
      return slots;
    },
  };
}

function descend(directedEdge: DirectedEdge, conditionalRank: number, slots: Float64Array): number {
  const { family, copula, knownOutput } = directedEdge;
  const parameter = copula.dynamics ? family.parameterAt(copula.level) : directedEdge.parameter;
  const v = slots[directedEdge.knownInput];
  const y = family.score(v);
  const u = insideUnit(family.conditionalQuantile(conditionalRank, y, parameter));
  slots[directedEdge.ownOutput] = conditionalRank;
  if (knownOutput < 0 && !copula.dynamics) return u;
  const x = family.score(u);
  if (knownOutput >= 0) slots[knownOutput] = insideUnit(family.conditional(y, x, parameter));
  takeNews(copula, family.link, family.link.news(u, v, x, y));
  return u;
}

function directedEdgesOf({ order, edges }: Vine, variable: number): DirectedEdge[] {
  const directedEdges = edges.flatMap(({ pair, inputs, copula }, edge): DirectedEdge[] => {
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
  return directedEdges.reverse();
}
