import type { Group } from '../market/groups.ts';
import type { Market } from '../market/market.ts';
import type { LogEvent } from '../messages/events.ts';
import type { Coverage, Reading } from '../messages/readings.ts';
import { type Caveat, isAbsent, type Outcome } from '../messages/statuses.ts';
import type { Universe } from '../messages/universe.ts';
import type { MeasureName } from './catalogue.ts';
import type { Settings } from './settings.ts';

/** The models' whole state at one place in the log. Plain data. */
export interface ModelState {
  market: Market;
  /** By operator name. */
  operators: Map<string, unknown>;
  /** Whether a frame has been evaluated since the last close or the last facts. */
  nowcasting: boolean;
  /** Settings that wait for the next close. */
  nextUniverse?: Universe;
}

/** An operator, as far as a step knows it. */
export interface Stateful<State = unknown> {
  /** Its key in checkpoints and in the API's model views. */
  name: string;
  start(market: Market): State;
}

/** What follows from a universe's settings, worked out once. */
export interface Plan {
  measures: ReadonlySet<MeasureName>;
  operators: ReadonlySet<Stateful>;
  groups: readonly Group[];
}

export interface ReadingDetails {
  standardError?: number;
  coverage?: Coverage;
  caveat?: Caveat;
}

/** One event on its way down the pipe, gathering the readings that it causes. */
export class Step {
  readonly readings: Reading[] = [];
  readonly market: Market;
  readonly settings: Settings;
  readonly groups: readonly Group[];
  /**
   * True at a close, at a day's first frame and at the first frame after new facts: anything may
   * have changed, so every reading is due. Other frames owe only what their quotes changed.
   */
  readonly whole: boolean;
  private readonly pricesMoved = new Set<string>();
  private readonly spreadsMoved = new Set<string>();

  constructor(
    readonly event: LogEvent,
    private readonly state: ModelState,
    private readonly plan: Plan,
  ) {
    this.market = state.market;
    this.settings = state.market.universe.settings;
    this.groups = plan.groups;
    this.whole = event.type !== 'frame' || !state.nowcasting;
    for (const quote of event.type === 'frame' ? event.quotes : []) {
      if (quote.price !== undefined) this.pricesMoved.add(quote.instrument);
      if (quote.spread !== undefined) this.spreadsMoved.add(quote.instrument);
    }
  }

  get anyPriceMoved(): boolean {
    return this.whole || this.pricesMoved.size > 0;
  }

  get anySpreadMoved(): boolean {
    return this.whole || this.spreadsMoved.size > 0;
  }

  priceMoved(instrument: string): boolean {
    return this.whole || this.pricesMoved.has(instrument);
  }

  spreadMoved(firm: string): boolean {
    return this.whole || this.spreadsMoved.has(firm);
  }

  /** Whether anyone asked for the measure. Check before costly work; `publish` checks too. */
  wants(measure: MeasureName): boolean {
    return this.plan.measures.has(measure);
  }

  runs(operator: Stateful): boolean {
    return this.plan.operators.has(operator);
  }

  stateOf<State>(operator: Stateful<State>): State {
    const { operators } = this.state;
    if (!operators.has(operator.name)) operators.set(operator.name, operator.start(this.market));
    return operators.get(operator.name) as State;
  }

  publish(measure: MeasureName, subject: string, outcome: Outcome, details?: ReadingDetails): void {
    if (!this.wants(measure)) return;
    const reading = readingOf(measure, subject, outcome, details);
    if (details?.coverage) reading.coverage = details.coverage;
    this.readings.push(reading);
  }
}

function readingOf(
  measure: MeasureName,
  subject: string,
  outcome: Outcome,
  details?: ReadingDetails,
): Reading {
  if (isAbsent(outcome)) return { measure, subject, value: null, status: outcome };
  if (!Number.isFinite(outcome)) return { measure, subject, value: null, status: 'not_computable' };
  // Adding zero turns −0 into 0, which JSON would do to some copies and not to others.
  const value = outcome + 0;
  const status = details?.caveat ?? 'ok';
  const standardError = details?.standardError;
  return Number.isFinite(standardError)
    ? { measure, subject, value, status, standardError }
    : { measure, subject, value, status };
}
