import { drive } from './drive.ts';
import type { EngineState } from './engine.ts';
import { liveQuotes } from './market/today.ts';
import { batchOf } from './measures/batch.ts';
import { measureEvents, startModels } from './measures/pipeline.ts';
import type { ModelState } from './measures/step.ts';
import type { CorrectionEvent, LogEvent } from './messages/events.ts';
import type { ReadingBatch } from './messages/readings.ts';

/**
 * Folds the journal again with its corrections in place, and puts the resulting models in `state`.
 * The journal runs from `anchor`, or from the log's start, to the correction that is to be made.
 * Returns the closes from that day on, as a new revision. No rule sees them, so a correction
 * neither takes back an alert nor sends one again.
 */
export function revise(
  state: EngineState,
  anchor: ModelState | undefined,
  journal: readonly LogEvent[],
): ReadingBatch[] {
  const corrections = journal.filter((event) => event.type === 'correction');
  const { date, seq, time } = corrections[corrections.length - 1];
  const before = state.models.market;
  const opening = journal.find((event) => event.type === 'universe');
  state.models = anchor ?? startModels(opening?.universe ?? before.universe);
  state.revisions += 1;
  const next = drive(measureEvents(state.models));

  const batches = journal.flatMap((event) => {
    const step = next(corrected(event, corrections));
    const isRevised = event.type === 'close' && event.date >= date;
    return (isRevised && batchOf(state, step, state.revisions)) || [];
  });
  const quotes = liveQuotes(before);
  if (quotes.length === 0) return batches;
  const today = { date: before.date, elapsed: before.elapsed, simulated: state.replay };
  const nowcast = batchOf(state, next({ type: 'frame', ...today, quotes, seq, time }));
  return nowcast ? [...batches, nowcast] : batches;
}

/** An event as it would have been, had these corrections been known in time. */
export function corrected(close: LogEvent, corrections: readonly CorrectionEvent[]): LogEvent {
  if (close.type !== 'close') return close;
  const quotes = new Map(close.quotes.map((quote) => [quote.instrument, quote]));
  const unconfirmed = new Set(close.unconfirmed);
  for (const { date, quotes: replacements } of corrections) {
    for (const quote of date === close.date ? replacements : []) {
      quotes.set(quote.instrument, { ...quotes.get(quote.instrument), ...quote });
      unconfirmed.delete(quote.instrument);
    }
  }
  return { ...close, quotes: [...quotes.values()], unconfirmed: [...unconfirmed] };
}
