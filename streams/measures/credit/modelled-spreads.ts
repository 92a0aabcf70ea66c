import { creditGradesSpread } from '../../../models/credit/credit-grades.ts';
import { covarianceOf, meanOf } from '../../../models/statistics/moments.ts';
import {
  capitalisationOf,
  type FirmState,
  liabilitiesOf,
  type Market,
} from '../../market/market.ts';
import { pastDays, todaysReturn } from '../../market/today.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { historyFault } from '../history-fault.ts';
import { oncePerDay } from '../once-per-day.ts';
import type { SpreadSource } from './spread-source.ts';

/** The model's scale was fitted with this window, so it is no setting. */
const WINDOW_DAYS = 261;
const FEWEST_RETURNS = 250;
const YEAR_DAYS = 252;

/** Spreads from a firm's capitalisation, liabilities and share volatility. */
export const MODELLED_SPREADS: SpreadSource = {
  spreadOf(market, firm) {
    const capitalisation = capitalisationOf(market, firm);
    if (isAbsent(capitalisation)) return capitalisation;
    const liabilities = liabilitiesOf(firm);
    if (isAbsent(liabilities)) return liabilities;
    if (liabilities <= 0) return 'not_computable';
    const volatility = volatilityOf(market, firm);
    if (isAbsent(volatility)) return volatility;
    return creditGradesSpread(capitalisation, liabilities, volatility);
  },
  moved: (step, { id }) => step.priceMoved(id),
  correlatesByCds: () => false,
  caveat: 'modelled',
};

/** Of the log returns of the window's days before today. */
interface Moments {
  count: number;
  mean: number;
  squaredDeviations: number;
}

/** The yearly volatility over a window that ends with today's return, so far or at its close. */
function volatilityOf(market: Market, firm: FirmState): Outcome {
  const older = olderMoments(market).get(firm.id) ?? 'warming_up';
  if (isAbsent(older)) return older;
  let { count, squaredDeviations } = older;
  const today = Math.log1p(todaysReturn(market, firm.price));
  if (!Number.isNaN(today)) {
    squaredDeviations += ((today - older.mean) ** 2 * count) / (count + 1);
    count += 1;
  }
  if (count < FEWEST_RETURNS) return 'warming_up';
  return Math.sqrt((YEAR_DAYS * squaredDeviations) / (count - 1));
}

const olderMoments = oncePerDay((market) => {
  const end = pastDays(market);
  const start = Math.max(0, end - (WINDOW_DAYS - 1));
  return new Map(
    market.firms.map(({ id, price }) => [id, momentsOf(price.returns.slice(start, end))]),
  );
});

function momentsOf(returns: readonly number[]): Outcome<Moments> {
  const logs = returns.filter(Number.isFinite).map(Math.log1p);
  return (
    historyFault(logs, FEWEST_RETURNS - 1) ?? {
      count: logs.length,
      mean: meanOf(logs),
      squaredDeviations: (logs.length - 1) * covarianceOf(logs, logs),
    }
  );
}
