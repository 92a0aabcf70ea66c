import { type FirmState, type Market, spreadOf } from '../../market/market.ts';
import type { Caveat, Outcome } from '../../messages/statuses.ts';
import type { Step } from '../step.ts';

/** Where the credit measures take their spreads from. */
export interface SpreadSource {
  /** The newest five-year spread, as a fraction. */
  spreadOf(market: Market, firm: FirmState): Outcome;
  moved(step: Step, firm: FirmState): boolean;
  /** Whether the firm's correlations come from its CDS, and not from its share. */
  correlatesByCds(market: Market, firm: FirmState): boolean;
  /** Carried by every reading that stands on these spreads. */
  caveat?: Caveat;
}

export const QUOTED_SPREADS: SpreadSource = {
  spreadOf,
  moved: (step, { id }) => step.spreadMoved(id),
  correlatesByCds: ({ universe }, firm) =>
    universe.settings.credit.correlations === 'cds' || firm.price.close === undefined,
};
