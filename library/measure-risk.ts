import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { isDate } from '../streams/dates.ts';
import { isMeasure, type MeasureName } from '../streams/measures/catalogue.ts';
import { measureEvents, startModels } from '../streams/measures/pipeline.ts';
import { settingsSchema, withDefaults } from '../streams/measures/settings.ts';
import type { LogEvent, Quote } from '../streams/messages/events.ts';
import type { Fact } from '../streams/messages/facts.ts';
import type { Phase, Reading } from '../streams/messages/readings.ts';
import type { Universe } from '../streams/messages/universe.ts';
import { explain, sentenceOf } from '../streams/schema/explain.ts';

export interface RiskOptions {
  firms: { id: string; sector?: string; region?: string }[];
  /** The market index. */
  market?: string;
  measures: MeasureName[];
  /** As under `settings` in the configuration. */
  settings?: object;
}

/** A day's frames come before its close, and days come in order. */
export type MarketEvent =
  | { type: 'frame'; date: string; elapsed: number; quotes: Quote[] }
  | { type: 'close'; date: string; quotes: Quote[]; facts?: Fact[]; warmUp?: boolean };

export interface RiskUpdate {
  date: string;
  phase: Phase;
  /** All of them at a close; in a frame, those that it changed. */
  readings: Reading[];
}

/** The monitor's own measures, as one RxJS operator. Each subscription has its own state. */
export function measureRisk(options: RiskOptions): OperatorFunction<MarketEvent, RiskUpdate> {
  const universe = universeOf(options);
  return (events) =>
    defer(() => {
      const state = startModels(universe);
      return events.pipe(
        map((event, index) => logged(event, index + 1, state.market.dates.at(-1))),
        measureEvents(state),
        filter(({ readings }) => readings.length > 0),
        map(({ event, market, readings }): RiskUpdate => {
          const phase = event.type === 'close' ? 'close' : 'intraday';
          return { date: market.date, phase, readings };
        }),
      );
    });
}

function logged(event: MarketEvent, seq: number, closed = ''): LogEvent {
  if (!isDate(event.date) || event.date <= closed) {
    throw new RangeError(`Event ${seq} is dated ${event.date}. Give a date after the last close.`);
  }
  const place = { seq, time: Date.parse(event.date) };
  if (event.type === 'frame') return { ...event, ...place, simulated: false };
  return { ...event, ...place, facts: event.facts ?? [], warmUp: event.warmUp ?? false };
}

function universeOf({ firms, market, measures, settings: given }: RiskOptions): Universe {
  const unknown = measures.find((name: string) => !isMeasure(name));
  if (unknown) throw new RangeError(`There is no measure ${unknown}. CATALOGUE lists them.`);
  const settings = withDefaults(given);
  const problem = explain(settingsSchema, settings);
  if (problem) throw new RangeError(`In the settings, ${sentenceOf(problem, 'the whole')}`);
  return {
    id: 'library',
    name: 'Library',
    firms: firms.map((firm) => ({ name: firm.id, ...firm })),
    market,
    otherInstruments: [],
    calendar: { timeZone: 'UTC', open: '00:00', close: '24:00', weekdays: [1, 2, 3, 4, 5] },
    inputs: [],
    crises: [],
    simulated: false,
    measures,
    settings,
  };
}
