import type { Portfolio } from '../../../models/credit/portfolio.ts';
import { systemLoadings } from '../../../streams/measures/credit/closing.ts';
import { membershipOf } from '../../../streams/measures/credit/membership.ts';
import { portfolioOf } from '../../../streams/measures/credit/portfolio.ts';
import { QUOTED_SPREADS } from '../../../streams/measures/credit/spread-source.ts';
import { systemicLoss } from '../../../streams/measures/credit/systemic-loss.ts';
import type { Step } from '../../../streams/measures/step.ts';

export interface ClosingPortfolio {
  firms: string[];
  portfolio: Portfolio;
}

/** The portfolio behind a close's DIP, if it has two firms or more. */
export function closingPortfolio(step: Step): ClosingPortfolio | undefined {
  const { market } = step;
  const { members } = membershipOf(market, QUOTED_SPREADS);
  if (members.length < 2) return undefined;
  const { dcc } = step.stateOf(systemicLoss);
  const loadings = systemLoadings(market, QUOTED_SPREADS, members, dcc);
  return {
    firms: members.map((position) => market.firms[position].id),
    portfolio: portfolioOf(market, QUOTED_SPREADS, members, loadings),
  };
}
