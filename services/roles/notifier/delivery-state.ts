import type { OpenAlert } from '../../../streams/messages/alert-book.ts';
import { type AlertFilter, passes } from '../../../streams/messages/alert-filter.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';

export const MOST_ALERTS_IN_A_NOTIFICATION = 1_000;

/** What a receiver has been told of a run, and what it is being told. It is saved in the log. */
export interface DeliveryState {
  /** The last alert that has been looked at. */
  seq: number;
  /** The episodes that it knows to be firing, or is being told of. */
  told: Set<string>;
  /** When it last took word of each of those, by the wall clock. */
  heardAt: Map<string, number>;
  /** The episodes that still fire and that it would not hear of, with when it last refused. */
  refusedAt: Map<string, number>;
  /** Saved before they are first sent, so that a repeat after a crash is the same notification. */
  unsent: Alert[][];
}

/** Earlier releases saved no times. */
export interface SavedDelivery {
  seq: number;
  told?: string[];
  heardAt?: [string, number][];
  refusedAt?: [string, number][];
  unsent?: Alert[][];
}

export function restored({
  seq,
  told,
  heardAt,
  refusedAt,
  unsent = [],
}: SavedDelivery): DeliveryState {
  return {
    seq,
    told: new Set(told),
    heardAt: new Map(heardAt),
    refusedAt: new Map(refusedAt),
    unsent,
  };
}

export function savedFormOf(state: DeliveryState): SavedDelivery {
  const { told, heardAt, refusedAt } = state;
  return { ...state, told: [...told], heardAt: [...heardAt], refusedAt: [...refusedAt] };
}

/** Makes one notification of the alerts that come next, as far as they are of one trading day. */
export function enter(state: DeliveryState, next: readonly Alert[], filter: AlertFilter): void {
  const wanted: Alert[] = [];
  for (const alert of next) {
    if (wanted.length > 0 && alert.date !== wanted[0].date) break;
    state.seq = alert.seq;
    const isWanted =
      alert.status === 'resolved' ? forget(state, alert) : isNews(state, alert, filter);
    if (!isWanted) continue;
    if (alert.status === 'firing') state.told.add(alert.episode);
    wanted.push(alert);
  }
  if (wanted.length > 0) state.unsent.push(wanted);
}

/**
 * Makes one notification of the firing alerts that it has not heard of: those whose hold or silence
 * has ended since, and those that it refused no later than `refusedBy`.
 */
export function release(
  state: DeliveryState,
  open: readonly OpenAlert[],
  filter: AlertFilter,
  refusedBy: number,
): void {
  const { told, refusedAt } = state;
  for (const alert of open) if (!isNews(state, alert, filter)) refusedAt.delete(alert.episode);
  const freed = open.filter(
    (alert) =>
      alert.seq <= state.seq &&
      isNews(state, alert, filter) &&
      (refusedAt.get(alert.episode) ?? 0) <= refusedBy,
  );
  const notification = notificationOf(freed);
  for (const { episode } of notification) told.add(episode);
  if (notification.length > 0) state.unsent.push(notification);
}

export function markHeard(state: DeliveryState, alerts: readonly Alert[], now: number): void {
  for (const { episode } of alerts) {
    state.refusedAt.delete(episode);
    if (state.told.has(episode)) state.heardAt.set(episode, now);
  }
}

/**
 * Drops the first notification. What still fires is owed again, and the end of what it has not heard
 * fire is not sent. Returns the alerts that it will therefore never get.
 */
export function markRefused(state: DeliveryState, now: number): Alert[] {
  const [refused, ...rest] = state.unsent;
  const unheard = new Set(
    refused.filter(({ status }) => status === 'firing').map(({ episode }) => episode),
  );
  for (const episode of unheard) if (state.told.delete(episode)) state.refusedAt.set(episode, now);
  state.unsent = rest
    .map((alerts) => alerts.filter(({ episode }) => !unheard.has(episode)))
    .filter((alerts) => alerts.length > 0);
  return refused.filter(({ episode }) => !state.refusedAt.has(episode));
}

/** What it last heard of no later than `heardBy`, and nobody has acknowledged or muted. */
export function unattended(
  { told, heardAt }: DeliveryState,
  open: readonly OpenAlert[],
  heardBy: number,
): Alert[] {
  const isDue = ({ episode }: Alert): boolean =>
    told.has(episode) && (heardAt.get(episode) ?? 0) <= heardBy;
  return notificationOf(
    open.filter((alert) => isDue(alert) && !alert.acknowledgement && !isMuted(alert)),
  );
}

/** Whether it knew of the episode. */
function forget({ told, heardAt, refusedAt }: DeliveryState, { episode }: Alert): boolean {
  heardAt.delete(episode);
  refusedAt.delete(episode);
  return told.delete(episode);
}

function notificationOf(open: readonly OpenAlert[]): Alert[] {
  return open
    .slice(0, MOST_ALERTS_IN_A_NOTIFICATION)
    .map(({ acknowledgement, missing, clearing, ...alert }) => alert);
}

function isNews({ told }: DeliveryState, alert: Alert, filter: AlertFilter): boolean {
  return !isMuted(alert) && !told.has(alert.episode) && passes(alert, filter);
}

function isMuted({ heldBackBy, silencedBy }: Alert): boolean {
  return heldBackBy !== null || silencedBy !== null;
}
