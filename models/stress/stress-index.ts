import { meanOf } from '../statistics/moments.ts';
import { countBelow } from '../statistics/ranks.ts';
import { fallOf, type Turbulence, volatilityOf, withMove } from './turbulence.ts';

/** One thing of each series that the index looks at. */
export interface BySeries<Value> {
  /** The market's log return, m. */
  market: Value;
  /** The log of the firms' mean return, f. */
  firms: Value;
  /** f − m. */
  relative: Value;
  /** Each firm's log return less m. */
  excesses: Value[];
}

/** The six figures of a day that are ranked against their own past, two for each part. */
export type Symptoms = [number, number, number, number, number, number];

export interface StressParts {
  market: number;
  firms: number;
  relative: number;
}

/** A day's moves, from simple returns that are NaN without a quote. */
export function movesOf(marketReturn: number, firmReturns: readonly number[]): BySeries<number> {
  const market = Math.log1p(marketReturn || 0);
  const firms = Math.log1p(meanOf(firmReturns.filter((each) => !Number.isNaN(each))) || 0);
  const excesses = firmReturns.map((each) => Math.log1p(each) - market);
  return { market, firms, relative: firms - market, excesses };
}

/** A day's symptoms, from the days before it and its own moves. */
export function symptomsOf(
  before: BySeries<Turbulence>,
  moves: BySeries<number>,
  isCounted: (firm: number, idleDays: number) => boolean,
): Symptoms {
  const market = withMove(before.market, moves.market);
  const firms = withMove(before.firms, moves.firms);
  const relative = withMove(before.relative, moves.relative);
  let [sum, count] = [0, 0];
  before.excesses.forEach((each, firm) => {
    const excess = withMove(each, moves.excesses[firm]);
    const volatility = volatilityOf(excess);
    if (Number.isNaN(volatility) || !isCounted(firm, excess.idleDays)) return;
    sum += volatility;
    count += 1;
  });
  return [
    volatilityOf(market),
    fallOf(market),
    volatilityOf(firms),
    fallOf(firms),
    fallOf(relative),
    sum / count,
  ];
}

/** Each part is the mean of two ranks, from 0 to 1. `past` has each symptom's values in order. */
export function stressParts(today: Symptoms, past: readonly ArrayLike<number>[]): StressParts {
  const [a, b, c, d, e, f] = today.map((value, symptom) => rankAmong(past[symptom], value));
  return { market: (a + b) / 2, firms: (c + d) / 2, relative: (e + f) / 2 };
}

/** Squared, so that it is high only when all its parts are. */
export function stressIndex(parts: readonly number[]): number {
  return meanOf(parts) ** 2;
}

/** A value's rank among itself and these, over their number. Ties take their mean rank. */
function rankAmong(ascending: ArrayLike<number>, value: number): number {
  if (Number.isNaN(value)) return NaN;
  const below = countBelow(ascending, value);
  let ties = 0;
  while (ascending[below + ties] === value) ties += 1;
  return (below + 1 + ties / 2) / (ascending.length + 1);
}
