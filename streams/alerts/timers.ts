import type { LogEvent } from '../messages/events.ts';
import type { Calendar } from '../messages/universe.ts';
import type { AlertState, Timer } from './state.ts';

/** Stops the timers of `for` and `clearFor` at a close, so that they count trading time only. */
export function pauseTimers(state: AlertState, time: number): void {
  for (const timer of timersOf(state)) timer.pausedAfterMs ??= Math.max(time - timer.time, 0);
}

/** Lets them run on from the open, at a day's first event. */
export function resumeTimers(state: AlertState, event: LogEvent, calendar: Calendar): void {
  if (event.type !== 'frame' && event.type !== 'close' && event.type !== 'silence') return;
  // A silence does not say how much of the day has gone, but a day's first comes near its open.
  const elapsed = event.type === 'frame' ? event.elapsed : Number(event.type === 'close');
  for (const timer of timersOf(state)) {
    if (timer.pausedAfterMs === undefined) continue;
    const sinceOpenMs = Math.round(elapsed * (msOf(calendar.close) - msOf(calendar.open)));
    timer.time = event.time - sinceOpenMs - timer.pausedAfterMs;
    timer.pausedAfterMs = undefined;
  }
}

function timersOf({ watches }: AlertState): Timer[] {
  return [...watches.values()].flatMap((each) =>
    [...each.values()].flatMap(({ turned }) => turned ?? []),
  );
}

function msOf(localTime: string): number {
  const [hours, minutes] = localTime.split(':').map(Number);
  return (hours * 60 + minutes) * 60_000;
}
