import type { Tick } from '../../../streams/messages/parse-input.ts';
import { LEAP_MS } from './leap-guard.ts';
import { seriesKey } from './open-day.ts';
import type { SequencerState } from './sequencer-state.ts';

/**
 * Keeps a tick that is stamped hours ahead, within its session, from outranking the true ones after
 * it. Takes each tick before it is recorded, and returns an earlier one that it proves wrong.
 */
export function strayShownBy(state: SequencerState, tick: Tick, now: number): Tick | undefined {
  const { stray, newestTick } = state;
  if (!newestTick) return undefined;
  const isLeap = tick.time - newestTick.time - (now - newestTick.receivedAt) > LEAP_MS;
  const isSameSeries = stray !== undefined && seriesKey(stray.tick) === seriesKey(tick);
  if (!stray || isLeap) state.stray = isLeap ? { tick, after: newestTick.time } : undefined;
  if (!stray || isLeap || tick.time <= stray.after) return undefined;
  if (isSameSeries && tick.time === stray.tick.time) return undefined;
  const isClockAhead = newestTick.time === stray.tick.time;
  if (tick.time >= stray.tick.time - (isClockAhead ? LEAP_MS : 0)) {
    state.stray = undefined;
    return undefined;
  }
  if (isClockAhead) state.newestTick = { time: tick.time, receivedAt: now };
  if (!isSameSeries || tick.time <= (stray.doubtedAt ??= tick.time)) return undefined;
  state.stray = undefined;
  return stray.tick;
}
