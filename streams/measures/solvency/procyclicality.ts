import { meanOf } from '../../../models/statistics/moments.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import { numbersOf } from '../aggregate.ts';
import { mesOf } from '../equity/mes.ts';
import { stateCovar, stateFits } from '../equity/state-covar.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { noteClose, type Weekly } from '../weekly.ts';
import { type1Shock } from './adjustment.ts';
import { correlate } from './correlate.ts';

const FEWEST_WEEKS = 52;

/** The type 1 shock and the firms' plain mean risk; NaN where there was none. */
type ShockAndRisk = Weekly<{ shock: number; risk: number }>;

export const procyclicalityByMes: MeasureOperator<ShockAndRisk> = {
  name: 'procyclicality_mes',
  measures: ['procyclicality_mes', 'procyclicality_mes_lagged'],
  start: () => ({ weeks: [] }),
  advance(weekly, { market }) {
    const [shock] = numbersOf([type1Shock(market)]);
    const risk = meanRisk(market.firms.map((_, position) => mesOf(market, position)));
    noteClose(weekly, market, { shock, risk });
  },
  close: (weekly, step) => publishCorrelations(weekly, step, 'procyclicality_mes'),
};

export const procyclicalityByCovar: MeasureOperator<ShockAndRisk> = {
  name: 'procyclicality',
  measures: ['procyclicality', 'procyclicality_lagged'],
  needs: [stateCovar],
  start: () => ({ weeks: [] }),
  advance(weekly, step) {
    const { market } = step;
    const [shock] = numbersOf([type1Shock(market)]);
    if (!noteClose(weekly, market, { shock, risk: NaN })) return;
    const fits = stateFits(step.stateOf(stateCovar), market).firms;
    const week = weekly.weeks[weekly.weeks.length - 1];
    week.risk = meanRisk(fits.map((fit) => (isAbsent(fit) ? fit : fit.covar)));
  },
  close: (weekly, step) => publishCorrelations(weekly, step, 'procyclicality'),
};

function meanRisk(outcomes: readonly Outcome[]): number {
  return meanOf(outcomes.filter((outcome) => !isAbsent(outcome)));
}

function publishCorrelations(
  { weeks }: ShockAndRisk,
  step: Step,
  measure: 'procyclicality' | 'procyclicality_mes',
): void {
  const shocks = weeks.map(({ shock }) => shock);
  const risks = weeks.map(({ risk }) => risk);
  step.publish(measure, SYSTEM, correlate(shocks, risks, FEWEST_WEEKS));
  const lagged = correlate(shocks.slice(0, -1), risks.slice(1), FEWEST_WEEKS);
  step.publish(`${measure}_lagged`, SYSTEM, lagged);
}
