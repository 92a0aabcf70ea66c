import { map, type OperatorFunction, pipe } from 'rxjs';
import { type AlertState, evaluateRules, startAlerts } from './alerts/evaluate.ts';
import { measureEvents, startModels } from './measures/pipeline.ts';
import type { ModelState, Step } from './measures/step.ts';
import type { Alert } from './messages/alerts.ts';
import type { LogEvent, UniverseEvent } from './messages/events.ts';
import { FORMAT_VERSION } from './messages/fields.ts';
import type { ReadingBatch } from './messages/readings.ts';

/** Raise it with any change to the shape of the state, or to a result. */
export const ENGINE_VERSION = 1;

/** Everything that the fold remembers: a checkpoint is a copy of it. */
export interface EngineState {
  run: string;
  replay: boolean;
  models: ModelState;
  alerts: AlertState;
}

export interface Measured {
  step: Step;
  /** Absent if the event changed no reading. */
  batch?: ReadingBatch;
}

export interface Evaluated extends Measured {
  alerts: Alert[];
}

export function startEngine(run: string, { universe, replay }: UniverseEvent): EngineState {
  return { run, replay, models: startModels(universe), alerts: startAlerts() };
}

/** The deterministic fold from a universe's log to its readings and alerts. */
export function engine(state: EngineState): OperatorFunction<LogEvent, Evaluated> {
  return pipe(measureEvents(state.models), batchReadings(state), evaluateRules(state.alerts));
}

function batchReadings({ run, replay }: EngineState): OperatorFunction<Step, Measured> {
  return map((step) => {
    const { event, market, readings } = step;
    if (readings.length === 0 || !('date' in event)) return { step };
    const batch: ReadingBatch = {
      type: 'readings',
      version: FORMAT_VERSION,
      universe: market.universe.id,
      run,
      replay,
      seq: event.seq,
      time: new Date(event.time).toISOString(),
      date: event.date,
      phase: event.type === 'close' ? 'close' : 'intraday',
      revision: 0,
      simulated: market.universe.simulated || (event.type === 'frame' && event.simulated),
      readings,
    };
    return { step, batch };
  });
}
