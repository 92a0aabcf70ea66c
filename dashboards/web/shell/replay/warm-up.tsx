import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { ReplayStatus } from '../../../../streams/messages/rest/replay.ts';
import { timeText } from '../../format/times.ts';

/** Stands in for a view until a replay has its first readings. */
export function WarmUp({ status: { date, from } }: { status: ReplayStatus }): VNode {
  const firstSeen = useRef<string | null>(null);
  firstSeen.current ??= date;
  const [startMs, nowMs, endMs] = [firstSeen.current, date, from].map((day) =>
    Date.parse(day ?? from),
  );
  return (
    <section class="panel notice">
      <h2>Warming the models up</h2>
      <p class="soft">
        They are being fitted on the years before {timeText(from, 'date')}. This view fills by
        itself.
      </p>
      <progress aria-label="Warm-up" value={(nowMs - startMs) / (endMs - startMs) || 0} />
      <time class="soft">{date ? `Up to ${timeText(date, 'date')}` : 'Starting'}</time>
    </section>
  );
}
