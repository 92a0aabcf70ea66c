import { CreditMeasures } from '../../../models/credit/credit-measures.ts';
import { isWithinReach, LiveTally } from '../../../models/credit/live-tally.ts';
import type { Portfolio } from '../../../models/credit/portfolio.ts';
import type { Market } from '../../market/market.ts';
import { isAbsent } from '../../messages/statuses.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { correlationMatrix } from '../volatility/dcc-views.ts';
import { dcc } from '../volatility/dcc.ts';
import { pdAt, rateOf } from './default-probabilities.ts';
import { type FirmCorrelations, loadingsOf } from './loadings.ts';
import { type Membership, membershipOf, reasonToOmit } from './membership.ts';
import { pdsOf, portfolioOf, randomFor, tallyOf } from './portfolio.ts';
import { publishCredit } from './publish.ts';

/** Only the day that is open has state; a close is worked out afresh from the market. */
interface State {
  membership?: Membership;
  /** The portfolio that today's scenarios were drawn for. */
  basis?: Portfolio;
  /** The last close's, if the settings take correlations from there. */
  dcc?: FirmCorrelations;
}

interface Closing {
  membership: Membership;
  /** Absent without members. */
  measures?: CreditMeasures;
}

const closings = new WeakMap<Step, Closing>();

/** Scenarios follow from their basis and the date, so checkpoints go without them. */
const liveTallies = new WeakMap<Portfolio, LiveTally>();

export const systemicLoss: MeasureOperator<State> = {
  name: 'systemic-loss',
  measures: ['psd', 'etl', 'dip', 'dip_unit', 'dip_share', 'copd', 'copsd'],
  needs: [dcc],
  hasNeeds: ({ credit }) => credit.correlations === 'dcc',
  start: () => ({}),

  advance(state, step) {
    state.membership = state.basis = undefined;
    state.dcc = step.settings.credit.correlations === 'dcc' ? correlationMatrix(step) : undefined;
  },

  close(_, step) {
    if (!isWanted(step)) return;
    const { membership, measures } = closingCredit(step);
    publishCredit(step, membership, measures);
  },

  frame(state, step) {
    if (!step.anySpreadMoved || !isWanted(step)) return;
    const { market } = step;
    const membership = reviewMembership(state, step);
    if (!state.basis) {
      publishCredit(step, membership);
      return;
    }
    const pds = pdsOf(market, membership.members);
    if (!isWithinReach(state.basis, pds)) state.basis = { ...state.basis, pds };
    const live = liveTallyOf(state.basis, step);
    pds.forEach((pd, place) => live.move(place, pd));
    publishCredit(
      step,
      membership,
      new CreditMeasures(state.basis, live.read(), Number(rateOf(market))),
    );
  },

  inspect(state, market) {
    const { members } = membershipOf(market);
    const { liabilities, recoveries, pds, loadings } = portfolioOf(
      market,
      members,
      loadingsOf(market, members, state.dcc),
    );
    return members.map((position, place) => ({
      firm: market.firms[position].id,
      liabilities: liabilities[place],
      recovery: recoveries[place],
      pd: pds[place],
      loadings: loadings[place],
    }));
  },
};

/** It may be running only for another operator's sake. */
function isWanted(step: Step): boolean {
  return systemicLoss.measures.some((measure) => step.wants(measure));
}

/** A close's estimate, made once for all who ask. The caller's operator needs `systemicLoss`. */
export function closingCredit(step: Step): Closing {
  const { market, settings } = step;
  const closing = closings.get(step) ?? { membership: membershipOf(market) };
  const { members } = closing.membership;
  closings.set(step, closing);
  if (closing.measures || members.length === 0) return closing;
  const loadings = loadingsOf(market, members, step.stateOf(systemicLoss).dcc);
  const portfolio = portfolioOf(market, members, loadings);
  const tally = tallyOf(
    market,
    portfolio,
    step.wants('copsd') || settings.credit.rankBy === 'copsd',
  );
  closing.measures = new CreditMeasures(portfolio, tally, Number(rateOf(market)));
  return closing;
}

/** Within a day, members change only with new facts or when a missing spread is quoted. */
function reviewMembership(state: State, step: Step): Membership {
  const { market } = step;
  const known = state.membership;
  if (known && !step.whole && !hasNewSpread(known, step)) return known;

  const { members } = (state.membership = membershipOf(market));
  const kept = known && isSame(known.members, members) ? state.basis : undefined;
  if (members.length === 0) {
    state.basis = undefined;
  } else {
    const now = portfolioOf(
      market,
      members,
      kept?.loadings ?? loadingsOf(market, members, state.dcc),
    );
    const isUnchanged =
      kept && isSame(kept.liabilities, now.liabilities) && isSame(kept.recoveries, now.recoveries);
    if (!isUnchanged) state.basis = { ...now, pds: closingPds(market, members, now.pds) };
  }
  return state.membership;
}

function hasNewSpread({ places }: Membership, step: Step): boolean {
  return step.market.firms.some(
    (firm, position) =>
      isAbsent(places[position]) &&
      step.spreadMoved(firm.id) &&
      reasonToOmit(step.market, firm) !== places[position],
  );
}

function isSame(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && first.every((value, i) => value === second[i]);
}

/** Starting from the last close's spreads makes the day's readings set out from that close's. */
function closingPds(market: Market, members: readonly number[], latest: number[]): number[] {
  return members.map((position, place) => {
    const pd = pdAt(market, market.firms[position].spread.close ?? 'no_quote');
    return isAbsent(pd) ? latest[place] : pd;
  });
}

function liveTallyOf(basis: Portfolio, step: Step): LiveTally {
  let live = liveTallies.get(basis);
  if (!live) {
    const { market, settings } = step;
    const anchor = tallyOf(market, basis, step.wants('copsd'));
    live = new LiveTally(basis, anchor, settings.credit.scenarios, randomFor(market, 'scenarios'));
    liveTallies.set(basis, live);
  }
  return live;
}
