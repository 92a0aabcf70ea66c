import type { Gap } from '../messages/alert-book.ts';
import type { Rule, Span } from '../messages/rules.ts';
import type { Snapshot } from './snapshot.ts';
import type { Instant, Watch } from './state.ts';

/** In breach, not in breach, or the reason that nobody can tell. */
export type Verdict = boolean | Gap;

/**
 * The state machine: quiet, pending, firing, clearing, and missing beside any of them.
 * Returns true if the watch is now due to fire or to resolve, which is left to the caller.
 * A wait must be unbroken, so missing data starts it again.
 */
export function advance(
  watch: Watch,
  rule: Pick<Rule, 'for' | 'clearFor'>,
  verdict: Verdict,
  now: Instant & { isClose: boolean },
  before?: Snapshot,
): boolean {
  const isFiring = watch.firing !== undefined;
  watch.missing = typeof verdict === 'string' ? verdict : undefined;
  if (verdict !== !isFiring) {
    watch.turned = undefined;
    return false;
  }
  // The close at which it turns counts as the first of those that it has to last.
  watch.turned ??= { time: now.time, closes: now.closes - Number(now.isClose), before };
  return hasLasted(isFiring ? rule.clearFor : rule.for, watch.turned, now);
}

function hasLasted(span: Span, since: Instant, now: Instant): boolean {
  if ('closes' in span) return now.closes - since.closes >= span.closes;
  return Math.max(now.time - since.time, 0) >= span.ms;
}
