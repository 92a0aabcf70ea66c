import { leverage as leverageOf } from '../../../models/equity/srisk.ts';
import { capitalisationOf, liabilitiesOf } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { numbersOf, publishGroup } from '../aggregate.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { publishIfChanged } from './firm-readings.ts';

/** The state is each firm's newest reading. A group counts as one firm. */
export const leverage: MeasureOperator<Outcome[]> = {
  name: 'leverage',
  measures: ['leverage'],
  start: () => [],
  close: publishLeverage,
  frame: publishLeverage,
};

function publishLeverage(latest: Outcome[], step: Step): void {
  const { market } = step;
  if (!step.whole && !market.firms.some(({ id }) => step.priceMoved(id))) return;
  const debts = market.firms.map(liabilitiesOf);
  const equities = market.firms.map((firm) => capitalisationOf(market, firm));
  debts.forEach((debt, position) => {
    const equity = equities[position];
    const outcome = isAbsent(debt) ? debt : isAbsent(equity) ? equity : leverageOf(debt, equity);
    publishIfChanged(step, 'leverage', latest, position, outcome);
  });
  const [debtOf, equityOf] = [debts, equities].map(numbersOf);
  const isCounted = (firm: number): boolean => !isAbsent(latest[firm]);
  for (const group of step.groups) {
    publishGroup(step, 'leverage', group, isCounted, (counted) =>
      leverageOf(
        counted.reduce((sum, firm) => sum + debtOf[firm], 0),
        counted.reduce((sum, firm) => sum + equityOf[firm], 0),
      ),
    );
  }
}
