import type { IsoDate } from '../dates.ts';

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
