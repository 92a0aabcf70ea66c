import { samplerOf } from '../../../models/adjusted-var/dependence.ts';
import {
  creditCost,
  liquidityCosts,
  marketLosses,
  portfolioQuantile,
} from '../../../models/adjusted-var/parts.ts';
import { simulateChanges } from '../../../models/adjusted-var/simulate.ts';
import { Random } from '../../../models/random.ts';
import type { Estimate } from '../../../models/statistics/estimate.ts';
import { type FirmState, levelOf, type Market } from '../../market/market.ts';
import type { Series } from '../../market/series.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import { type BookModel, placeOf, type Risk } from './book-model.ts';
import { type Book, type Holding, meanByValue, type Position } from './books.ts';
import { intensityAt } from './default-intensity.ts';

/** One part of a position's VaR, as the last close's paths give it. */
export interface Part extends Estimate {
  /** `costOf` the position at that close, by which the day's quotes rescale the part. */
  closingCost: number;
  isFallback: boolean;
}

export interface Forecast {
  /** The ids of the holdings that count. */
  firms: string[];
  parts: Record<Risk, Outcome<Part>>;
}

/** A firm's levels, at the last close or now. */
export interface Levels {
  price: Outcome;
  bidAsk: Outcome;
  intensity: Outcome;
}

export function levelsOf(market: Market, firm: FirmState, when: 'close' | 'now'): Levels {
  const level = (series: Series): Outcome =>
    levelOf(market, when === 'now' ? series : { ...series, live: undefined });
  const bidAsk = level(firm.bidAsk);
  return {
    price: firm.exited ? 'exited' : level(firm.price),
    bidAsk: bidAsk === 'no_quote' ? 'no_bid_ask' : bidAsk,
    intensity: intensityAt(market, level(firm.spread)),
  };
}

/** The level that a risk rests on. */
export function levelFor(risk: Risk, { price, bidAsk, intensity }: Levels): Outcome {
  if (isAbsent(price)) return price;
  return risk === 'market' ? price : risk === 'liquidity' ? bidAsk : intensity;
}

/** What a part is in proportion to, as quotes move. NaN without the level. */
export function costOf(risk: Risk, levels: Levels, horizonDays: number): number {
  if (risk === 'market') return 1;
  if (risk === 'liquidity') return Number(levels.bidAsk);
  return creditCost(Number(levels.intensity), widthOrNone(levels), horizonDays);
}

/** By subject. The draws change with each fit and not with each day, so readings do not jitter. */
export function forecastBook(market: Market, book: Book, model: BookModel): Map<string, Forecast> {
  const { seed, adjustedVar } = market.universe.settings;
  const { horizonDays: days, paths, confidence } = adjustedVar;
  const { variables, dependence, fitted } = model;
  const random = new Random(seed, 'adjusted VaR', book.subject, fitted);
  const changes = dependence
    ? simulateChanges(variables, samplerOf(dependence), { days, paths }, random)
    : [];

  const lossesOf = (firm: FirmState, risk: Risk, levels: Levels): Outcome<Float64Array> => {
    const level = levelFor(risk, levels);
    if (isAbsent(level)) return level;
    const own = changes[placeOf(variables, firm.id, risk)];
    if (!own) return 'warming_up';
    if (risk === 'market')
      return own.some((change) => change !== own[0]) ? marketLosses(own) : 'no_variation';
    if (risk === 'liquidity')
      return liquidityCosts(level, own, changes[placeOf(variables, firm.id, 'market')]);
    return own.map((change) => creditCost(level * Math.exp(change), widthOrNone(levels), days));
  };
  const partOf = (risk: Risk, holdings: readonly Holding[]): Outcome<Part> => {
    const total = holdings.reduce((sum, { value }) => sum + value, 0);
    const weighted = [];
    for (const { firm, value } of holdings) {
      const losses = lossesOf(firm, risk, levelsOf(market, firm, 'close'));
      if (isAbsent(losses)) return losses;
      weighted.push({ weight: value / total, losses });
    }
    if (weighted.length === 0) return 'no_firms';
    return {
      ...portfolioQuantile(weighted, confidence),
      closingCost: meanByValue(holdings, ({ firm }) =>
        costOf(risk, levelsOf(market, firm, 'close'), days),
      ),
      isFallback: holdings.some(
        ({ firm }) => variables[placeOf(variables, firm.id, risk)].isFallback,
      ),
    };
  };
  const isPriced = ({ firm }: Holding): boolean =>
    !isAbsent(lossesOf(firm, 'market', levelsOf(market, firm, 'close')));
  const forecastOf = ({ subject, holdings }: Position): Forecast => {
    const counted =
      subject === SYSTEM && holdings.some(isPriced) ? holdings.filter(isPriced) : holdings;
    return {
      firms: counted.map(({ firm }) => firm.id),
      parts: {
        market: partOf('market', counted),
        liquidity: partOf('liquidity', counted),
        credit: partOf('credit', counted),
      },
    };
  };
  return new Map(book.positions.map((position) => [position.subject, forecastOf(position)]));
}

/** Without bids and asks, a default costs the whole mid. */
function widthOrNone({ bidAsk }: Levels): number {
  return isAbsent(bidAsk) ? 0 : bidAsk;
}
