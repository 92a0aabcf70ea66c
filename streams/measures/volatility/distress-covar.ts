import { type Distress, DistressDays } from '../../../models/volatility/distress-days.ts';
import { type GarchFilter, standardise } from '../../../models/volatility/garch.ts';
import { marketIndex } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { exposureMoved } from './dcc-views.ts';
import { detailsIf, type GarchView } from './garch-models.ts';
import { garch, lossAt, priceViewOf } from './garch.ts';

/** The market's VaR for a day on which a firm is in distress. */
export const distressCovar: MeasureOperator<null> = {
  name: 'covar_distress',
  measures: ['covar_distress'],
  needs: [garch],
  start: () => null,
  close: publish,
  frame: publish,
};

function publish(_: null, step: Step): void {
  const index = marketIndex(step.market);
  if (!index || !step.anyPriceMoved) return;
  const market = priceViewOf(step, index);
  for (const firm of step.market.firms) {
    if (!exposureMoved(step, firm.id)) continue;
    const own = priceViewOf(step, firm);
    const isFallback = [own, market].some((view) => !isAbsent(view) && view.model.failure);
    step.publish('covar_distress', firm.id, covarOf(step, own, market), detailsIf(isFallback));
  }
}

function covarOf(step: Step, firm: Outcome<GarchView>, market: Outcome<GarchView>): Outcome {
  if (isAbsent(firm)) return firm;
  if (isAbsent(market)) return market;
  const { days, marketQuantile } = distressOf(step, firm, market);
  if (days < step.settings.volatility.windowDays / 2) return 'warming_up';
  return lossAt(market, marketQuantile);
}

/** The closed days that each firm's model was last read with. */
const pasts = new WeakMap<GarchFilter, { days: number; size: number; past: DistressDays }>();

/** Over the fits' window. In a frame, the day so far takes the place of the oldest. */
export function distressOf(step: Step, firm: GarchView, market: GarchView): Distress {
  const { windowDays, tail } = step.settings.volatility;
  const size = step.event.type === 'frame' ? windowDays - 1 : windowDays;
  const { residuals } = firm.model;
  let known = pasts.get(firm.model);
  if (known?.days !== residuals.length || known.size !== size) {
    const past = new DistressDays(residuals.slice(-size), market.model.residuals, tail);
    pasts.set(firm.model, (known = { days: residuals.length, size, past }));
  }
  return known.past.with({
    firm: standardise(firm.model, firm.pendingReturn),
    market: standardise(market.model, market.pendingReturn),
  });
}
