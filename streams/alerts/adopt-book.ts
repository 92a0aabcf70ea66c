import type { Market } from '../market/market.ts';
import type { AlertBook } from '../messages/alert-book.ts';
import { type AlertState, watchesOf } from './state.ts';

/**
 * Makes the open episodes those of the book. A state that was rebuilt without its frames has missed
 * intraday alerts, and would otherwise send one again, or never resolve it.
 */
export function adoptBook(state: AlertState, book: AlertBook, market: Market): void {
  state.watches.clear();
  for (const { acknowledgement, missing, clearing, ...alert } of book.open) {
    const closes = market.closes - market.dates.filter((date) => date > alert.date).length;
    watchesOf(state, alert.rule).set(alert.subject, {
      firing: { alert, closes, acknowledgement: acknowledgement ?? undefined },
    });
  }
  state.isAllDue = true;
}
