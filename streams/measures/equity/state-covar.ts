import {
  type StateCovar,
  stateCovar as fitStateCovar,
  type StateWeek,
} from '../../../models/equity/state-covar.ts';
import { levelOf, type Market, marketIndex, priceOf } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { Universe } from '../../messages/universe.ts';
import { numbersOf, publishMeans } from '../aggregate.ts';
import { historyFault } from '../history-fault.ts';
import type { MeasureOperator } from '../operator.ts';
import { noteClose, type Weekly } from '../weekly.ts';

/** Levels at a week's last close; NaN where there was none. */
interface WeekEnd {
  market: number;
  firms: number[];
  state: Map<string, number>;
}

interface Fits {
  ended?: string;
  universe: Universe;
  /** The state variables with enough history. */
  names: string[];
  firms: Outcome<StateCovar>[];
}

/** The fits follow from the weeks alone; the last ones are kept to start the next from. */
const lastFits = new WeakMap<Weekly<WeekEnd>, Fits>();

export const stateCovar: MeasureOperator<Weekly<WeekEnd>> = {
  name: 'covar_state',
  measures: ['covar_state', 'delta_covar_state'],
  start: () => ({ weeks: [] }),
  advance(weekly, { market }) {
    const index = marketIndex(market);
    noteClose(weekly, market, {
      market: numbersOf([index ? levelOf(market, index.price) : 'no_quote'])[0],
      firms: numbersOf(market.firms.map((firm) => priceOf(market, firm))),
      state: new Map(market.stateVariables),
    });
  },
  close(weekly, step) {
    const { market } = step;
    const fits = stateFits(weekly, market).firms;
    for (const [measure, field] of [
      ['covar_state', 'covar'],
      ['delta_covar_state', 'deltaCovar'],
    ] as const) {
      const outcomes = market.firms.map((firm, position): Outcome => {
        const [price, fit] = [priceOf(market, firm), fits[position]];
        return isAbsent(price) ? price : isAbsent(fit) ? fit : fit[field];
      });
      outcomes.forEach((outcome, at) => step.publish(measure, market.firms[at].id, outcome));
      publishMeans(step, measure, outcomes);
    }
  },
  inspect(weekly, market) {
    const { names, firms } = stateFits(weekly, market);
    return {
      firms: firms.map((fit, position) => {
        const firm = market.firms[position].id;
        if (isAbsent(fit)) return { firm, status: fit };
        return { firm, status: 'ok', ...fit, variables: fit.variables.map((at) => names[at]) };
      }),
    };
  },
};

/** Each firm's regressions on all weeks that have ended. */
export function stateFits(weekly: Weekly<WeekEnd>, { universe, firms }: Market): Fits {
  const { weeks, ended } = weekly;
  const last = lastFits.get(weekly);
  if (last && last.ended === ended && last.universe === universe) return last;
  const { stateLevel, stateWeeks } = universe.settings.equity;
  const names = [...(weeks.at(-1 - stateWeeks)?.state.keys() ?? [])];
  const states = weeks.map(({ state }) => names.map((name) => state.get(name) ?? NaN));
  const fitOf = (position: number): Outcome<StateCovar> => {
    const all = weeks.slice(1).map((week, before): StateWeek => ({
      firm: week.firms[position] / weeks[before].firms[position] - 1,
      market: week.market / weeks[before].market - 1,
      state: states[before],
    }));
    const known = all.filter(
      ({ firm, market, state }) => !Number.isNaN(firm + market) && !state.includes(NaN),
    );
    const faultIn = (side: 'firm' | 'market'): Outcome<undefined> =>
      historyFault(
        known.map((week) => week[side]),
        stateWeeks,
      );
    const fault = names.length === 0 ? 'warming_up' : (faultIn('firm') ?? faultIn('market'));
    if (fault) return fault;
    if (known.at(-1) !== all.at(-1)) return 'stale';
    const previous = last?.firms[position];
    return (
      fitStateCovar(known, stateLevel, isAbsent(previous) ? undefined : previous) ?? 'failed_fit'
    );
  };
  const fits = { ended, universe, names, firms: firms.map((_, position) => fitOf(position)) };
  lastFits.set(weekly, fits);
  return fits;
}
