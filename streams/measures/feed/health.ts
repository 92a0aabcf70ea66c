import { type MonoTypeOperatorFunction, tap } from 'rxjs';
import type { FeedHealth, LogEvent } from '../../messages/events.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { watchedIn } from './missing-quotes.ts';

/** Its state is the instruments that were last published as suspect. */
export const unitSuspects: MeasureOperator<string[]> = {
  name: 'unit_suspects',
  measures: ['unit_suspect'],
  start: () => [],
};

/** Only the sequencer has a clock, so this publishes what it has written of the feed. */
export function feedHealth(): MonoTypeOperatorFunction<Step> {
  return tap((step) => {
    const { event } = step;
    const health = 'health' in event ? event.health : undefined;
    const silence = health?.silence ?? silenceAt(event);
    if (silence !== undefined) step.publish('feed_silence', SYSTEM, silence);
    if (!health) return;
    step.publish('feed_lag', SYSTEM, health.lag ?? 0);
    step.publish('feed_frozen', SYSTEM, health.frozen);
    step.publish('feed_refusals', SYSTEM, health.refusals);
    if (step.runs(unitSuspects)) publishSuspects(step.stateOf(unitSuspects), health, step);
  });
}

/** In a replay, any quote ends a silence. */
function silenceAt(event: LogEvent): number | undefined {
  if (event.type === 'silence') return event.seconds;
  const isQuoted = event.type === 'frame' || (event.type === 'close' && !event.warmUp);
  return isQuoted && event.quotes.length > 0 ? 0 : undefined;
}

function publishSuspects(published: string[], { suspects }: FeedHealth, step: Step): void {
  const { event, market } = step;
  // A correction of the close settles the doubt.
  const held =
    event.type === 'close' ? suspects.filter((id) => event.unconfirmed?.includes(id)) : suspects;
  const all = step.whole && event.type !== 'silence' ? watchedIn(market).map(({ id }) => id) : [];
  for (const id of new Set([...all, ...published, ...held])) {
    step.publish('unit_suspect', id, Number(held.includes(id)));
  }
  published.splice(0, published.length, ...held);
}
