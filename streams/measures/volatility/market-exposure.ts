import { pairIndex } from '../../../models/correlation/dcc.ts';
import { marginalShortfall, tailWith } from '../../../models/correlation/market-tail.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { publishMeans } from '../aggregate.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { type Exposure, exposureMoved, exposureOf } from './dcc-views.ts';
import { dcc } from './dcc.ts';
import { detailsIf } from './garch-models.ts';
import { rankedResiduals } from './garch.ts';

const FORMULAS = {
  correlation: ({ correlation }) => correlation,
  beta: ({ beta }) => beta,
  mes_dcc: mesOf,
  delta_covar_dcc: deltaCovarOf,
} satisfies Record<string, (exposure: Exposure, step: Step) => Outcome>;

const MEASURES = Object.keys(FORMULAS) as (keyof typeof FORMULAS)[];

/** The newest value for each firm position, of the measures that groups take a mean of. */
interface FirmValues {
  mes_dcc: Outcome[];
  delta_covar_dcc: Outcome[];
}

/** What the DCC says of each firm against the market. */
export const marketExposure: MeasureOperator<FirmValues> = {
  name: 'market_exposure',
  measures: MEASURES,
  needs: [dcc],
  start: () => ({ mes_dcc: [], delta_covar_dcc: [] }),
  close: publish,
  frame: publish,
};

function publish(values: FirmValues, step: Step): void {
  if (!step.anyPriceMoved) return;
  const wanted = MEASURES.filter((measure) => step.wants(measure));
  const { firms } = step.market;
  const moved = firms
    .map((_, position) => position)
    .filter((position) => exposureMoved(step, firms[position].id));
  if (moved.length === 0) return;
  const exposures = moved.map((position) => exposureOf(step, position));
  for (const measure of wanted) {
    const kept =
      measure === 'mes_dcc' || measure === 'delta_covar_dcc' ? values[measure] : undefined;
    exposures.forEach((exposure, i) => {
      const outcome = isAbsent(exposure) ? exposure : FORMULAS[measure](exposure, step);
      const details = detailsIf(!isAbsent(exposure) && exposure.isFallback);
      step.publish(measure, firms[moved[i]].id, outcome, details);
      if (kept) kept[moved[i]] = outcome;
    });
    if (kept) publishMeans(step, measure, kept);
  }
}

function mesOf({ firm, index, correlation }: Exposure): Outcome {
  const { market, correlations } = firm.matrix;
  if (market?.row !== index.row) return 'warming_up';
  if (firm.row === index.row) return 'not_computable';
  const tail = tailWith(market.tails[firm.row], {
    market: index.residual,
    firm: firm.residual,
    correlation: correlations[pairIndex(firm.row, index.row)],
  });
  return marginalShortfall(tail, firm.garch.volatility, correlation);
}

/** ρ·σ_market·(median − tail quantile of the firm's residuals). */
function deltaCovarOf({ firm, index, correlation }: Exposure, { settings }: Step): number {
  const residuals = rankedResiduals(firm.garch);
  const distress = residuals.quantile(0.5) - residuals.quantile(settings.volatility.tail);
  return correlation * index.garch.volatility * distress;
}
