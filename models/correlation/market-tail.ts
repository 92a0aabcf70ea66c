import { tailSize } from '../statistics/quantile.ts';
import { countBelow } from '../statistics/ranks.ts';

/** The days with the market's worst residuals, worst first, and a firm's own part on each. */
export interface MarketTail {
  size: number;
  market: number[];
  /** ξ = (z_firm − ρ·z_market)/√(1−ρ²), with the ρ that was forecast for the day. */
  own: number[];
}

/** One day's standardised residuals, NaN where there is none, and its forecast correlation. */
export interface TailDay {
  market: number;
  firm: number;
  correlation: number;
}

export function emptyTail(days: number, level: number): MarketTail {
  return { size: Math.max(1, tailSize(level, days)), market: [], own: [] };
}

/** The tail with one more day, which displaces the mildest. The same object if it does not enter. */
export function tailWith(tail: MarketTail, { market, firm, correlation }: TailDay): MarketTail {
  const { size } = tail;
  if (Number.isNaN(market + firm)) return tail;
  if (tail.market.length === size && market >= tail.market[size - 1]) return tail;
  const ownScale = Math.sqrt(1 - correlation * correlation);
  const own = ownScale > 1e-7 ? (firm - correlation * market) / ownScale : 0;
  const rank = countBelow(tail.market, market);
  return {
    size,
    market: tail.market.toSpliced(rank, 0, market).slice(0, size),
    own: tail.own.toSpliced(rank, 0, own).slice(0, size),
  };
}

/** −σ·(ρ·E[z_market | tail] + √(1−ρ²)·E[ξ | tail]): a loss, in log returns. */
export function marginalShortfall(
  tail: MarketTail,
  volatility: number,
  correlation: number,
): number {
  const ownScale = Math.sqrt(1 - correlation * correlation);
  let sum = 0;
  for (let day = 0; day < tail.market.length; day++) {
    sum += correlation * tail.market[day] + ownScale * tail.own[day];
  }
  return (-volatility * sum) / tail.market.length;
}
