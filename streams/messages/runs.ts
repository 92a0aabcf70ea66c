import type { IsoDate } from '../dates.ts';
import type { LogEvent } from './events.ts';
import type { CorporateAction } from './facts.ts';

export const LIVE_RUN = 'live';

/** A run is one log of one universe. */
export interface RunKey {
  universe: string;
  run: string;
}

/** A run that a jump back has left behind. */
export interface EarlierRun {
  run: string;
  /** Its last day that is part of the current run's past; empty if none is. */
  through: IsoDate;
}

/** How a live run stands, by its sequencer's state. */
export interface RunSoFar {
  closed?: IsoDate;
  /** True once it has its universe, and its dataset is in. */
  isOpen: boolean;
  /** True until a first start has got through its dataset. */
  isWarmingUp: boolean;
  journal: () => Promise<LogEvent[]>;
  /** Splits and dividends that have been told, and whose day has not closed. */
  scheduled: CorporateAction[];
  exited: string[];
}

/** The run of a replay with this name. */
export function replayRun(name: string): string {
  return `replay-${name}`;
}
