import { CreditMeasures } from '../../../models/credit/credit-measures.ts';
import type { Step } from '../step.ts';
import { rateOf } from './default-probabilities.ts';
import { type FirmCorrelations, loadingsOf } from './loadings.ts';
import { type Membership, membershipOf } from './membership.ts';
import { portfolioOf, tallyOf } from './portfolio.ts';
import { type LossModel, measuresOf } from './publish.ts';

interface Closing {
  membership: Membership;
  /** Absent without members. */
  measures?: CreditMeasures;
}

const closings = new WeakMap<Step, Map<LossModel, Closing>>();

/** A close's estimate, made once for all who ask. */
export function closingCredit(step: Step, model: LossModel, dcc?: FirmCorrelations): Closing {
  const known = closings.get(step) ?? new Map<LossModel, Closing>();
  const closing = known.get(model) ?? estimate(step, model, dcc);
  closings.set(step, known.set(model, closing));
  return closing;
}

/** Whether a tally must condition on each firm's distress, which costs more. */
export function needsDistress(step: Step, model: LossModel): boolean {
  const isUsed = step.wants('copsd') || step.settings.credit.rankBy === 'copsd';
  return isUsed && measuresOf(model).includes('copsd');
}

function estimate(step: Step, model: LossModel, dcc?: FirmCorrelations): Closing {
  const { market } = step;
  const { source } = model;
  const membership = membershipOf(market, source);
  const { members } = membership;
  if (members.length === 0) return { membership };
  const portfolio = portfolioOf(market, source, members, loadingsOf(market, source, members, dcc));
  const tally = tallyOf(market, portfolio, needsDistress(step, model));
  return { membership, measures: new CreditMeasures(portfolio, tally, Number(rateOf(market))) };
}
