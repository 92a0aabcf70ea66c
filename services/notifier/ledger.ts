import type { OpenAlert } from '../../streams/messages/alert-book.ts';
import type { Alert } from '../../streams/messages/alerts.ts';
import { type AlertFilter, passes } from './alert-filter.ts';

export const MOST_ALERTS_IN_A_NOTIFICATION = 1_000;

/** What a receiver has been told of a run, and what it is being told. Plain data, saved in the log. */
export interface Ledger {
  /** The last alert that has been looked at. */
  seq: number;
  /** The episodes that it knows to be firing. */
  told: Set<string>;
  /** Saved before they are first sent, so that a repeat after a crash is the same notification. */
  unsent: Alert[][];
}

/** Makes one notification of the alerts that come next, as far as they are of one trading day. */
export function enter(ledger: Ledger, next: readonly Alert[], filter: AlertFilter): void {
  const wanted: Alert[] = [];
  for (const alert of next) {
    if (wanted.length > 0 && alert.date !== wanted[0].date) break;
    ledger.seq = alert.seq;
    const isWanted =
      alert.status === 'resolved'
        ? ledger.told.delete(alert.episode)
        : isNews(ledger, alert, filter);
    if (!isWanted) continue;
    if (alert.status === 'firing') ledger.told.add(alert.episode);
    wanted.push(alert);
  }
  if (wanted.length > 0) ledger.unsent.push(wanted);
}

/** Makes one notification of the firing alerts whose hold or silence has ended since. */
export function release(ledger: Ledger, open: readonly OpenAlert[], filter: AlertFilter): void {
  const freed = open
    .filter((alert) => alert.seq <= ledger.seq && isNews(ledger, alert, filter))
    .slice(0, MOST_ALERTS_IN_A_NOTIFICATION)
    .map(({ acknowledgement, missing, clearing, ...alert }): Alert => alert);
  for (const { episode } of freed) ledger.told.add(episode);
  if (freed.length > 0) ledger.unsent.push(freed);
}

function isNews({ told }: Ledger, alert: Alert, filter: AlertFilter): boolean {
  const isMuted = alert.heldBackBy !== null || alert.silencedBy !== null;
  return !isMuted && !told.has(alert.episode) && passes(alert, filter);
}
