import type { Signature } from '../messages/actions.ts';
import type { Gap, Silence } from '../messages/alert-book.ts';
import type { Alert } from '../messages/alerts.ts';
import type { Rule } from '../messages/rules.ts';
import type { Snapshot } from './snapshot.ts';
import type { Tracks } from './tracks.ts';

/** Where and when in a run an alert is raised. */
export type Stamp = Pick<
  Alert,
  'universe' | 'run' | 'time' | 'date' | 'phase' | 'replay' | 'simulated'
>;

/** An event's time in ms, and how many days had closed by then. */
export interface Instant {
  time: number;
  closes: number;
}

/** When a wait began. Its `time` is moved on by each night that it has waited through. */
export interface Timer extends Instant {
  /** Between a close and the next open: the trading time that it has run for. */
  pausedAfterMs?: number;
}

export interface Episode {
  alert: Alert;
  /** How many days had closed when it fired. */
  closes: number;
  acknowledgement?: Signature;
  /** Its rule's condition has been edited, and the new one has not yet been seen in breach. */
  isInDoubt?: boolean;
}

/** One rule on one subject. It is dropped while all is quiet. */
export interface Watch {
  firing?: Episode;
  /** Since when the condition has been the opposite of `firing`, and the last close before that. */
  turned?: Timer & { before?: Snapshot };
  missing?: Gap;
}

/** All that the rules remember. Plain data. */
export interface AlertState {
  rules: Rule[];
  /** By rule, then by subject. */
  watches: Map<string, Map<string, Watch>>;
  /** How often each rule has fired for each subject. */
  episodes: Map<string, number>;
  tracks: Tracks;
  silences: Silence[];
  lastClose?: Snapshot;
  /** That of the newest readings. */
  stamp?: Stamp;
  /** The last event, and the latest time that any has shown, in ms. */
  seq: number;
  clock: number;
  /** True after new rules, until each has looked at each of its subjects. */
  isAllDue: boolean;
  /** Rises whenever the alert book would differ. */
  edition: number;
  /** The `seq` of the last alert. */
  count: number;
}

export function startAlerts(): AlertState {
  return {
    rules: [],
    watches: new Map(),
    episodes: new Map(),
    tracks: new Map(),
    silences: [],
    seq: 0,
    clock: 0,
    isAllDue: false,
    edition: 0,
    count: 0,
  };
}

export function watchesOf(state: AlertState, rule: string): Map<string, Watch> {
  let watches = state.watches.get(rule);
  if (!watches) state.watches.set(rule, (watches = new Map<string, Watch>()));
  return watches;
}

export function openEpisodes(state: AlertState): (Watch & { firing: Episode })[] {
  return [...state.watches.values()]
    .flatMap((watches) => [...watches.values()])
    .filter((watch): watch is Watch & { firing: Episode } => watch.firing !== undefined);
}
