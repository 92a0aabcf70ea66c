import type { IsoDate } from '../dates.ts';
import type { Market } from '../market/market.ts';
import type { AlertBook } from '../messages/alert-book.ts';
import { type AlertState, watchesOf } from './state.ts';

/**
 * Makes a rebuilt state agree with what was published, however it judged the past itself. Otherwise
 * it would send an open alert again, or never resolve it. A timer runs on if both have it running.
 */
export function adoptBook(state: AlertState, book: AlertBook, market: Market): void {
  for (const [rule, watches] of state.watches) {
    const pending = book.rules.find(({ name }) => name === rule)?.pending ?? [];
    const clearing = book.open
      .filter((alert) => alert.rule === rule && alert.clearing)
      .map(({ subject }) => subject);
    for (const [subject, { firing, turned, missing }] of watches) {
      const isRunning = (firing ? clearing : pending).includes(subject);
      watches.set(subject, { turned: isRunning ? turned : undefined, missing });
    }
  }
  for (const { acknowledgement, missing, clearing, ...alert } of book.open) {
    const isLater = (date: IsoDate): boolean =>
      alert.phase === 'close' ? date > alert.date : date >= alert.date;
    const closes = market.closes - market.dates.filter(isLater).length;
    const watches = watchesOf(state, alert.rule);
    watches.set(alert.subject, {
      turned: watches.get(alert.subject)?.turned,
      missing: missing ?? undefined,
      firing: { alert, closes, acknowledgement: acknowledgement ?? undefined },
    });
  }
  state.silences = book.silences;
}
