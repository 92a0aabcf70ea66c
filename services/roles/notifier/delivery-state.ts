import type { OpenAlert } from '../../../streams/messages/alert-book.ts';
import { type AlertFilter, passes } from '../../../streams/messages/alert-filter.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';

export const MOST_ALERTS_IN_A_NOTIFICATION = 1_000;

/** What a receiver has been told of a run, and what it is being told. It is saved in the log. */
export interface DeliveryState {
  /** The last alert that has been looked at. */
  seq: number;
  /** The episodes that it knows to be firing. */
  told: Set<string>;
  /** Saved before they are first sent, so that a repeat after a crash is the same notification. */
  unsent: Alert[][];
}

/** Makes one notification of the alerts that come next, as far as they are of one trading day. */
export function enter(state: DeliveryState, next: readonly Alert[], filter: AlertFilter): void {
  const wanted: Alert[] = [];
  for (const alert of next) {
    if (wanted.length > 0 && alert.date !== wanted[0].date) break;
    state.seq = alert.seq;
    const isWanted =
      alert.status === 'resolved' ? state.told.delete(alert.episode) : isNews(state, alert, filter);
    if (!isWanted) continue;
    if (alert.status === 'firing') state.told.add(alert.episode);
    wanted.push(alert);
  }
  if (wanted.length > 0) state.unsent.push(wanted);
}

/** Makes one notification of the firing alerts whose hold or silence has ended since. */
export function release(
  state: DeliveryState,
  open: readonly OpenAlert[],
  filter: AlertFilter,
): void {
  const freed = open
    .filter((alert) => alert.seq <= state.seq && isNews(state, alert, filter))
    .slice(0, MOST_ALERTS_IN_A_NOTIFICATION)
    .map(({ acknowledgement, missing, clearing, ...alert }): Alert => alert);
  for (const { episode } of freed) state.told.add(episode);
  if (freed.length > 0) state.unsent.push(freed);
}

function isNews({ told }: DeliveryState, alert: Alert, filter: AlertFilter): boolean {
  const isMuted = alert.heldBackBy !== null || alert.silencedBy !== null;
  return !isMuted && !told.has(alert.episode) && passes(alert, filter);
}
