import { CreditMeasures } from '../../../models/credit/credit-measures.ts';
import type { Portfolio } from '../../../models/credit/portfolio.ts';
import type { Tally } from '../../../models/credit/tally.ts';
import { coverageOf, type Group } from '../../market/groups.ts';
import { isAbsent } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { rateOf } from './default-probabilities.ts';
import { loadingsOf } from './loadings.ts';
import { type Membership, membershipOf } from './membership.ts';
import { portfolioOf, tallyOf } from './portfolio.ts';
import { QUOTED_SPREADS } from './spread-source.ts';
import { systemicLoss } from './systemic-loss.ts';

export const standalone: MeasureOperator<null> = {
  name: 'standalone',
  measures: ['dip_standalone'],
  needs: [systemicLoss],
  start: () => null,

  close(_, step) {
    const { market } = step;
    const membership = membershipOf(market, QUOTED_SPREADS);
    for (const group of step.groups.filter(({ subject }) => subject !== SYSTEM)) {
      const coverage = coverageOf(
        market.firms,
        group,
        (firm) => !isAbsent(membership.places[firm]),
      );
      const alone = asOwnSystem(step, membership, group, (each) => tallyOf(market, each, false));
      const { value, standardError } = alone?.dipUnit() ?? {};
      step.publish('dip_standalone', group.subject, value ?? 'no_firms', {
        standardError,
        coverage,
      });
    }
  },
};

/** A group's measures with a threshold and factors of its own. The caller needs `systemicLoss`. */
export function asOwnSystem(
  step: Step,
  { places }: Membership,
  group: Group,
  tally: (portfolio: Portfolio) => Tally,
): CreditMeasures | undefined {
  const { market } = step;
  const members = group.members.filter((position) => !isAbsent(places[position]));
  if (members.length === 0) return undefined;
  const loadings = loadingsOf(market, QUOTED_SPREADS, members, step.stateOf(systemicLoss).dcc);
  const portfolio = portfolioOf(market, QUOTED_SPREADS, members, loadings);
  return new CreditMeasures(portfolio, tally(portfolio), Number(rateOf(market)));
}
