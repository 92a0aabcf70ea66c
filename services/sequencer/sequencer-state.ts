import type { Rule } from '../../streams/alerts/rule.ts';
import type { IsoDate } from '../../streams/dates.ts';
import type { Fact } from '../../streams/messages/facts.ts';
import type { Universe } from '../../streams/universe.ts';
import type { RunLog } from '../log/log.ts';
import type { DayBook } from './day-book.ts';

/** What seldom changes, and so is saved apart from the rest. */
export interface RunSetup {
  universe: Universe;
  replay: boolean;
  rules?: Rule[];
}

/** All that the sequencer remembers besides. Plain data, saved with every commit. */
export interface SequencerState {
  /** The last event's number and time. */
  seq: number;
  time: number;
  rejects: number;
  closed?: IsoDate;
  /** The recent closes, which may still be corrected. */
  correctable: IsoDate[];
  /** Open days, oldest first. There is a second only while the first waits for late ticks. */
  days: DayBook[];
  /** Facts that no event has carried yet. */
  facts: Fact[];
  /** The newest tick's time, and the wall clock's when it came. */
  newestTick?: { time: number; receivedAt: number };
  /** The silence last reported, in seconds. */
  silence: number;
  /** A replay's last frame. */
  frame: number;
}

export async function loadSequencerState(log: RunLog): Promise<SequencerState> {
  return ((await log.load('sequencer')) as SequencerState | undefined) ?? emptySequencerState();
}

export function emptySequencerState(): SequencerState {
  return {
    seq: 0,
    time: 0,
    rejects: 0,
    correctable: [],
    days: [],
    facts: [],
    silence: 0,
    frame: -1,
  };
}

export async function loadSetup(log: RunLog): Promise<RunSetup | undefined> {
  return (await log.load('setup')) as RunSetup | undefined;
}
