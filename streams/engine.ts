import { map, type OperatorFunction, pipe } from 'rxjs';
import { evaluateRules } from './alerts/evaluate.ts';
import { type AlertState, startAlerts } from './alerts/state.ts';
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
  /** How many batches, and how many corrections, there have been. */
  batches: number;
  revisions: number;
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

/** A forked run carries on from `anchor`, an earlier run's state at a close. */
export function startEngine(
  run: string,
  opening: UniverseEvent,
  anchor?: EngineState,
): EngineState {
  const { universe, replay, fork } = opening;
  const { models, alerts } = anchor ?? { models: startModels(universe), alerts: startAlerts() };
  alerts.count = fork?.alertSeq ?? 0;
  return { run, replay, batches: 0, revisions: 0, models, alerts };
}

/** The deterministic fold from a universe's log to its readings and alerts. */
export function engine(state: EngineState): OperatorFunction<LogEvent, Evaluated> {
  return pipe(
    measureEvents(state.models),
    map((step) => ({ step, batch: batchOf(state, step) })),
    evaluateRules(state),
  );
}

/** Numbers and stamps a step's readings, if it has any. */
export function batchOf(state: EngineState, step: Step, revision = 0): ReadingBatch | undefined {
  const { event, market, readings } = step;
  if (readings.length === 0 || !('date' in event)) return undefined;
  if (event.type === 'close' && event.warmUp) return undefined;
  return {
    type: 'readings',
    version: FORMAT_VERSION,
    universe: market.universe.id,
    run: state.run,
    replay: state.replay,
    seq: ++state.batches,
    time: new Date(event.time).toISOString(),
    date: event.date,
    phase: event.type === 'close' ? 'close' : 'intraday',
    revision,
    simulated: market.universe.simulated || (event.type === 'frame' && event.simulated),
    readings,
  };
}
