import {
  advanceDependence,
  type Dependence,
  fitDependence,
} from '../../../models/adjusted-var/dependence.ts';
import { advanceMargin, fitMargin, type Margin } from '../../../models/adjusted-var/margin.ts';
import { fitDynamicStudent, pairSampleOf } from '../../../models/copulas/fit-pair.ts';
import { advancePair, type PairCopula } from '../../../models/copulas/pair-copula.ts';
import type { IsoDate } from '../../dates.ts';
import { firmNamed, type FirmState, type Market } from '../../market/market.ts';
import type { MeasureName } from '../catalogue.ts';
import type { Book } from './books.ts';

export const RISKS = ['market', 'liquidity', 'credit'] as const;
export type Risk = (typeof RISKS)[number];

/** The two of a firm's series that each tail dependence is between. */
export const TAIL_PAIRS = [
  { measure: 'tail_dependence', risks: ['market', 'credit'] },
  { measure: 'tail_dependence_liquidity', risks: ['market', 'liquidity'] },
  { measure: 'tail_dependence_liquidity_credit', risks: ['liquidity', 'credit'] },
] as const;

export interface Variable extends Margin {
  firm: string;
  risk: Risk;
}

/** A book's models. They follow from the market's past alone, so they are made only on demand. */
export interface BookModel {
  /** The last day of the fit's window. */
  fitted: IsoDate;
  /** How many of the market's closes the models have taken in. */
  closes: number;
  variables: Variable[];
  /** Absent if only tail dependence is measured. */
  dependence?: Dependence;
  tails: { measure: MeasureName; firm: string; pair: number[]; copula: PairCopula }[];
}

/** How many closes the fit in force has seen. It never sees the close that it is read at. */
export function fittedCloses({ closes, universe }: Market): number {
  return closes - 1 - ((closes - 1) % universe.settings.adjustedVar.refitDays);
}

export function fitBook(market: Market, { firms }: Book): BookModel {
  const { measures, settings } = market.universe;
  const { windowDays, minimumDays, lags, errors } = settings.adjustedVar;
  const { model, ewmaDecay } = settings.volatility;
  const closes = fittedCloses(market);
  const end = market.dates.length - (market.closes - closes);
  const days = Array.from(
    { length: Math.min(windowDays, end) },
    (_, ago) => end - 1 - ago,
  ).reverse();
  const variables: Variable[] = [];
  const ranks: Float64Array[] = [];
  for (const firm of firms) {
    for (const risk of RISKS) {
      const changes = days.map((day) => logChangeOf(firm, risk, day));
      // Holidays must not keep a short window from ever being full enough.
      const isUsable =
        changes.filter(Number.isFinite).length >= Math.min(minimumDays, 0.9 * windowDays) &&
        changes.slice(-1 - settings.carryDays).some(Number.isFinite);
      if (!isUsable && risk === 'market') break;
      if (!isUsable) continue;
      const fit = fitMargin(changes, risk === 'market' ? 1 : -1, {
        model,
        lags,
        errors,
        ewmaDecay,
      });
      variables.push({ ...fit.margin, firm: firm.id, risk });
      ranks.push(fit.ranks);
    }
  }
  const tails = TAIL_PAIRS.filter(({ measure }) => measures.includes(measure)).flatMap(
    ({ measure, risks }) =>
      firms.flatMap(({ id: firm }) => {
        const pair = risks.map((risk) => placeOf(variables, firm, risk));
        const copula = pair.includes(-1) ? undefined : fitTail(ranks[pair[0]], ranks[pair[1]]);
        return copula ? [{ measure, firm, pair, copula }] : [];
      }),
  );
  const isSimulated =
    ranks.length > 0 && VAR_MEASURES.some((measure) => measures.includes(measure));
  const dependence = isSimulated ? fitDependence(ranks, settings.adjustedVar) : undefined;
  return { fitted: market.dates[end - 1], closes, variables, dependence, tails };
}

export const VAR_MEASURES = ['lc_var', 'market_var', 'liquidity_var', 'credit_var'] as const;

/** Steps the models through the closes that they have not seen yet. */
export function catchUp(model: BookModel, market: Market): void {
  for (; model.closes < market.closes; model.closes++) {
    const day = market.dates.length - (market.closes - model.closes);
    const ranks = model.variables.map((variable) => {
      const firm = firmNamed(market, variable.firm);
      return advanceMargin(variable, firm ? logChangeOf(firm, variable.risk, day) : NaN);
    });
    if (model.dependence) advanceDependence(model.dependence, ranks);
    for (const { copula, pair } of model.tails) advancePair(copula, ranks[pair[0]], ranks[pair[1]]);
  }
}

/** −1 if the series is not in the model. */
export function placeOf(variables: readonly Variable[], firm: string, risk: Risk): number {
  return variables.findIndex((variable) => variable.firm === firm && variable.risk === risk);
}

function fitTail(u: Float64Array, v: Float64Array): PairCopula | undefined {
  const copula = fitDynamicStudent(pairSampleOf(u, v));
  if (copula) u.forEach((rank, day) => advancePair(copula, rank, v[day]));
  return copula;
}

/** Of the mid, of ask less bid, or of the default intensity, at a place in the market's `dates`. */
function logChangeOf({ price, bidAsk, spread }: FirmState, risk: Risk, day: number): number {
  // Under one discount curve, the intensity is all but in proportion to the spread.
  if (risk === 'credit') return Math.log1p(spread.returns[day]);
  const mid = Math.log1p(price.returns[day]);
  if (risk === 'market') return mid;
  const width = mid + Math.log1p(bidAsk.returns[day]);
  // An unchanged width comes back from the two ratios with rounding errors.
  return Math.abs(width) < 1e-9 ? 0 : width;
}
