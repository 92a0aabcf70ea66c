import type { Rule } from '../alerts/rule.ts';
import type { IsoDate } from '../dates.ts';
import type { Action, ClockEvent } from './actions.ts';
import type { Fact } from './facts.ts';
import type { Universe } from './universe.ts';

/** An instrument's newest levels. Spreads are fractions; `time` is in ms since 1970. */
export interface Quote {
  instrument: string;
  time?: number;
  price?: number;
  bid?: number;
  ask?: number;
  spread?: number;
}

/** Where a run that follows a jump back takes over from. */
export interface Fork {
  /** The close's checkpoint that it starts from. Without one, it starts from nothing. */
  anchor?: { run: string; seq: number };
  /** The last alert of the run before, so that cursors keep rising. */
  alertSeq: number;
}

/** Opens every log. A later one brings new settings, which apply from the next close. */
export interface UniverseEvent {
  type: 'universe';
  universe: Universe;
  replay: boolean;
  fork?: Fork;
}

/** The ticks that the engine evaluates together, as one quote for each instrument that moved. */
export interface FrameEvent {
  type: 'frame';
  date: IsoDate;
  /** The share of the trading day that has gone, from 0 to 1. */
  elapsed: number;
  quotes: Quote[];
  simulated: boolean;
}

/** Ends a trading day. It carries the day's last quotes, so close readings need no frame. */
export interface CloseEvent {
  type: 'close';
  date: IsoDate;
  quotes: Quote[];
  /** Facts that arrive with the close, such as the day's rate and capitalisations. */
  facts: Fact[];
  /** Instruments whose last tick was a spike that nothing confirmed. `quotes` has the one before. */
  unconfirmed?: string[];
  /** The day only advances the models: it gives no readings and raises no alerts. */
  warmUp: boolean;
  /**
   * The day precedes the run: it gives readings, so that charts and rules have a past, but no
   * alerts. With `warmUp`, only the rules see them.
   */
  backfill?: boolean;
}

/** Replaces some of a past day's closing quotes. The days from then on are computed again. */
export interface CorrectionEvent {
  type: 'correction';
  date: IsoDate;
  quotes: Quote[];
}

export interface FactsEvent {
  type: 'facts';
  facts: Fact[];
}

export interface SilenceEvent {
  type: 'silence';
  date: IsoDate;
  seconds: number;
}

/** Replaces the rules in force. */
export interface RulesEvent {
  type: 'rules';
  rules: Rule[];
  /** For the audit trail: who or what reloaded them, with which token, and the wall clock's time. */
  by?: string;
  token?: string;
  at?: string;
}

export type EventBody =
  | UniverseEvent
  | RulesEvent
  | FrameEvent
  | CloseEvent
  | CorrectionEvent
  | FactsEvent
  | SilenceEvent
  | Action
  | ClockEvent;

/** An entry of a universe's log. `seq` counts from 1 with no gaps; `time` is event time in ms. */
export type LogEvent = EventBody & {
  seq: number;
  time: number;
  /** The wall clock when the first message behind it was taken. For metrics: the fold ignores it. */
  takenAt?: number;
};
