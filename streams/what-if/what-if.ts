import { CreditMeasures } from '../../models/credit/credit-measures.ts';
import { HIGHEST_PD } from '../../models/credit/default-probability.ts';
import { groupsIn } from '../market/groups.ts';
import type { FirmState } from '../market/market.ts';
import { numbersOf } from '../measures/aggregate.ts';
import type { MeasureName } from '../measures/catalogue.ts';
import { rateOf } from '../measures/credit/default-probabilities.ts';
import { loadingsOf } from '../measures/credit/loadings.ts';
import { membershipOf } from '../measures/credit/membership.ts';
import { portfolioOf, tallyOf } from '../measures/credit/portfolio.ts';
import { publishCredit } from '../measures/credit/publish.ts';
import { QUOTED_SPREADS } from '../measures/credit/spread-source.ts';
import { QUOTED_LOSS, systemicLoss } from '../measures/credit/systemic-loss.ts';
import { publishTotals, shortfallOf } from '../measures/equity/srisk.ts';
import { symmetricAdjustment } from '../measures/solvency/symmetric-adjustment.ts';
import { type ModelState, Step } from '../measures/step.ts';
import type { Reading } from '../messages/readings.ts';
import type { Shock, ShockedReading } from '../messages/rest/what-if.ts';
import { isAbsent } from '../messages/statuses.ts';
import { shockLevels } from './shock.ts';

const SHOWN: MeasureName[] = [
  'dip',
  'dip_unit',
  'dip_share',
  'psd',
  'srisk',
  'symmetric_adjustment',
  'symmetric_adjustment_raw',
];

const WITHIN_ONE: MeasureName[] = ['psd', 'dip_share'];

/** The live readings that a what-if stands on. */
export const WHAT_IF_INPUTS: MeasureName[] = [...SHOWN, 'beta', 'correlation', 'lrmes'];

type LiveValue = (measure: MeasureName, subject: string) => number | undefined;

/**
 * The headline readings under a shock, beside the live ones. It works on copies of the models.
 * Volatilities stay as they are, and correlations move only as the shock says.
 */
export function whatIf(
  models: ModelState,
  live: readonly Reading[],
  shock: Shock,
): ShockedReading[] {
  const keyOf = (measure: string, subject: string): string => `${measure} ${subject}`;
  const valuesIn = (readings: readonly Reading[]): LiveValue => {
    const values = new Map(readings.map((each) => [keyOf(each.measure, each.subject), each.value]));
    return (measure, subject) => values.get(keyOf(measure, subject)) ?? undefined;
  };
  const liveValue = valuesIn(live);
  const unshocked = valuesIn(recompute(models, liveValue, {}));
  return recompute(models, liveValue, shock).map(
    ({ measure, subject, value, status, standardError }) => {
      const [now, base] = [liveValue(measure, subject), unshocked(measure, subject)];
      // Between closes the live DIP comes from other scenarios, so only the change is carried over.
      const isRebased = value !== null && now !== undefined && standardError !== undefined && base;
      const most = WITHIN_ONE.includes(measure) ? 1 : Infinity;
      const shocked = isRebased && now !== base ? Math.min(now * (value / base), most) : value;
      return { measure, subject, live: now ?? null, shocked, status, standardError };
    },
  );
}

function recompute(models: ModelState, liveValue: LiveValue, shock: Shock): Reading[] {
  const copy = structuredClone(models);
  const { market } = copy;
  const measures = new Set(SHOWN.filter((name) => market.universe.measures.includes(name)));
  const plan = { measures, operators: new Set([]), groups: groupsIn(market) };
  const step = new Step({ type: 'facts', facts: [], seq: 0, time: 0 }, copy, plan);
  const { correlation = 0, defaults = [] } = shock;
  const isDefaulted = ({ id }: FirmState): boolean => defaults.includes(id);
  /** Beta is in proportion to the correlation with the market. */
  const betaFactorOf = ({ id }: FirmState): number => {
    const before = liveValue('correlation', id);
    return before && correlation > 0 ? (before + correlation * (1 - before)) / before : 1;
  };

  const membership = membershipOf(market, QUOTED_SPREADS);
  const { members } = membership;
  const loadings =
    members.length > 0
      ? loadingsOf(market, QUOTED_SPREADS, members, step.stateOf(systemicLoss).dcc)
      : [];
  shockLevels(market, shock, (firm) => (liveValue('beta', firm.id) ?? 1) * betaFactorOf(firm));

  if (members.length > 0) {
    const moved = portfolioOf(market, QUOTED_SPREADS, members, raised(loadings, correlation));
    const pds = members.map((firm, place) =>
      isDefaulted(market.firms[firm]) ? HIGHEST_PD : moved.pds[place],
    );
    const portfolio = { ...moved, pds };
    const tally = tallyOf(market, portfolio, false);
    publishCredit(
      step,
      QUOTED_LOSS,
      membership,
      new CreditMeasures(portfolio, tally, Number(rateOf(market))),
    );
  }
  const shortfalls = market.firms.map((firm) => {
    const lrmes = liveValue('lrmes', firm.id);
    const factor = betaFactorOf(firm);
    if (lrmes === undefined) return firm.exited ? 'exited' : 'warming_up';
    return shortfallOf(
      step,
      firm,
      isDefaulted(firm) ? 1 : factor === 1 ? lrmes : 1 - (1 - lrmes) ** factor,
    );
  });
  shortfalls.forEach((shortfall, firm) => step.publish('srisk', market.firms[firm].id, shortfall));
  if (!shortfalls.every(isAbsent)) publishTotals(step, numbersOf(shortfalls));
  symmetricAdjustment.close?.(null, step);
  return step.readings;
}

/** A further factor that all firms share turns each correlation ρ into ρ + share·(1 − ρ). */
function raised(loadings: readonly (readonly number[])[], share: number): number[][] {
  const common = share > 0 ? [Math.sqrt(share)] : [];
  return loadings.map((row) => [...row.map((each) => each * Math.sqrt(1 - share)), ...common]);
}
