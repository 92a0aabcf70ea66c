import { type FirmState, isFirm, type Market } from '../market/market.ts';
import type { Series } from '../market/series.ts';
import { isClosed } from '../market/today.ts';
import type { Shock } from '../messages/rest/what-if.ts';
import { groupsOf, SYSTEM } from '../messages/universe.ts';

/** Moves a market's newest prices and spreads. `betaOf` gives a firm's under the shock. */
export function shockLevels(
  market: Market,
  shock: Shock,
  betaOf: (firm: FirmState) => number,
): void {
  const move = 1 + (shock.market ?? 0);
  const factors = new Map<string, number>();
  for (const { subject, factor } of shock.spreads ?? []) {
    factors.set(subject, (factors.get(subject) ?? 1) * factor);
  }
  for (const instrument of market.instruments.values()) {
    scale(market, instrument.price, isFirm(instrument) ? move ** betaOf(instrument) : move);
  }
  for (const firm of market.firms) {
    const subjects = [SYSTEM, ...groupsOf(firm), firm.id];
    scale(
      market,
      firm.spread,
      subjects.reduce((all, each) => all * (factors.get(each) ?? 1), 1),
    );
  }
}

/** After a close, it is as if the day had closed on the shocked level. Stale series stay stale. */
function scale(market: Market, series: Series, factor: number): void {
  if (factor === 1) return;
  if (series.live !== undefined) series.live *= factor;
  else if (series.close === undefined) return;
  else if (isClosed(market) && series.missedCloses === 0) {
    const today = series.returns.length - 1;
    series.close *= factor;
    series.returns[today] = (1 + series.returns[today]) * factor - 1;
  } else if (series.missedCloses <= market.universe.settings.carryDays) {
    series.live = series.close * factor;
  }
}
