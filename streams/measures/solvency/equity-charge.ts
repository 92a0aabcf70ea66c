import {
  approximateRequirement,
  EQUITY_CLASSES,
  equityCharge as chargeOn,
  type EquityClass,
  equityShock,
} from '../../../models/solvency/equity-charge.ts';
import { isFirm, levelOf, type Market } from '../../market/market.ts';
import type { Capital, ModelView } from '../../messages/rest/models.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { currentAdjustment } from './adjustment.ts';
import type { Holding } from './settings.ts';
import { indexMoved } from './symmetric-adjustment.ts';

const shockMeasureOf = (name: EquityClass) => `equity_shock_${name}` as const;

export const equityCharge: MeasureOperator<null> = {
  name: 'equity_charge',
  measures: [
    ...EQUITY_CLASSES.map(shockMeasureOf),
    'equity_holdings',
    'equity_scr',
    'solvency_ratio',
  ],
  start: () => null,
  close: (_, step) => publishCharge(step),
  frame: (_, step) => publishCharge(step),
  inspect(_, market): ModelView<'equity_charge'> {
    const capital = capitalOf(market);
    return isAbsent(capital) ? { status: capital } : { status: 'ok', ...capital };
  },
};

function publishCharge(step: Step): void {
  const { market } = step;
  if (indexMoved(step)) publishShocks(step);
  else if (!holdingMoved(step)) return;
  const capital = capitalOf(market);
  step.publish('equity_holdings', SYSTEM, isAbsent(capital) ? capital : capital.value);
  step.publish('equity_scr', SYSTEM, isAbsent(capital) ? capital : capital.charge);
  step.publish('solvency_ratio', SYSTEM, isAbsent(capital) ? capital : ratioOf(step, capital));
}

function holdingMoved(step: Step): boolean {
  const { holdings } = step.settings.solvency;
  return holdings.some(({ follows }) => follows && step.priceMoved(follows.instrument));
}

function publishShocks(step: Step): void {
  const adjustment = currentAdjustment(step.market);
  for (const name of EQUITY_CLASSES) {
    const shock = isAbsent(adjustment) ? adjustment : equityShock(name, adjustment.value);
    step.publish(shockMeasureOf(name), SYSTEM, shock);
  }
}

function capitalOf(market: Market): Outcome<Capital> {
  const adjustment = currentAdjustment(market);
  if (isAbsent(adjustment)) return adjustment;
  const capital: Capital = { classes: [], value: 0, gain: 0, charge: 0 };
  for (const holding of market.universe.settings.solvency.holdings) {
    const value = valueOf(market, holding);
    if (isAbsent(value)) return value;
    const { class: name, treatment = 'standard' } = holding;
    let line = capital.classes.find((one) => one.class === name && one.treatment === treatment);
    if (!line) {
      const shock = equityShock(name, adjustment.value, treatment);
      capital.classes.push((line = { class: name, treatment, value: 0, shock, loss: 0 }));
    }
    line.value += value;
    line.loss += value * line.shock;
    capital.value += value;
    capital.gain += value - holding.value;
  }
  return { ...capital, charge: chargeOn(capital.classes) };
}

/** A firm that has left may have failed or been bought, so its worth cannot be told. */
function valueOf(market: Market, { value, follows }: Holding): Outcome {
  if (!follows) return value;
  const instrument = market.instruments.get(follows.instrument);
  if (!instrument) return 'no_quote';
  if (isFirm(instrument) && instrument.exited) return 'exited';
  const price = levelOf(market, instrument.price);
  return isAbsent(price) ? price : (value * price) / follows.price;
}

function ratioOf({ settings }: Step, { gain, charge }: Capital): Outcome {
  const { ownFunds, otherCharges } = settings.solvency;
  const requirement = approximateRequirement(charge, otherCharges);
  if (ownFunds === undefined) return 'no_balance_sheet';
  return requirement > 0 ? (ownFunds + gain) / requirement : 'not_computable';
}
