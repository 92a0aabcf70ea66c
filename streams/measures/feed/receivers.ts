import { type MonoTypeOperatorFunction, tap } from 'rxjs';
import { SYSTEM } from '../../messages/universe.ts';
import type { Step } from '../step.ts';

/** Only the notifier can tell who does not hear. Its last report stands until the next. */
export function failingReceivers(): MonoTypeOperatorFunction<Step> {
  return tap((step) => {
    const { event, market } = step;
    const before = market.failingReceivers ?? [];
    const failing = event.type === 'receivers' ? event.failing : before;
    const isChanged = failing.join() !== before.join();
    if (isChanged) market.failingReceivers = failing;
    const isDue = step.whole && (event.type === 'frame' || event.type === 'close');
    if (isChanged || isDue) step.publish('failing_receivers', SYSTEM, failing.length);
  });
}
