import Type, { type Static } from 'typebox';
import { type FirmState, isFirm, type Market } from '../market/market.ts';
import type { Series } from '../market/series.ts';
import { isClosed } from '../market/today.ts';
import { idField } from '../messages/fields.ts';
import { groupsOf, MOST_FIRMS, SYSTEM } from '../messages/universe.ts';

const widening = Type.Object(
  {
    subject: Type.String({ description: 'A firm, a group or `system`.' }),
    factor: Type.Number({ minimum: 0.01, maximum: 100 }),
  },
  { additionalProperties: false },
);

export const shockSchema = Type.Object(
  {
    spreads: Type.Optional(
      Type.Array(widening, {
        maxItems: MOST_FIRMS,
        description: 'Factors on CDS spreads. Those that reach the same firm multiply.',
      }),
    ),
    market: Type.Optional(
      Type.Number({
        minimum: -0.95,
        maximum: 1,
        description: "Every index's return. A share follows by its beta.",
      }),
    ),
    correlation: Type.Optional(
      Type.Number({
        minimum: 0,
        maximum: 0.9,
        description: 'Moves every correlation this share of the way to 1.',
      }),
    ),
    defaults: Type.Optional(
      Type.Array(idField, {
        maxItems: MOST_FIRMS,
        description: 'Firms whose default is certain, and whose shares are worthless.',
      }),
    ),
  },
  { additionalProperties: false },
);

export type Shock = Static<typeof shockSchema>;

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
