import { type MonoTypeOperatorFunction, tap } from 'rxjs';
import { SYSTEM } from '../../messages/universe.ts';
import type { Step } from '../step.ts';

/** Only the sequencer can tell that nothing came. Any quote ends the silence that it reported. */
export function feedSilence(): MonoTypeOperatorFunction<Step> {
  return tap((step) => {
    const { event } = step;
    const isQuoted =
      (event.type === 'frame' || (event.type === 'close' && !event.warmUp)) &&
      event.quotes.length > 0;
    if (event.type === 'silence') step.publish('feed_silence', SYSTEM, event.seconds);
    else if (isQuoted) step.publish('feed_silence', SYSTEM, 0);
  });
}
