import type { ComponentChildren, VNode } from 'preact';
import { CATALOGUE } from '../../../../streams/measures/catalogue.ts';
import type { FeedResponse } from '../../../../streams/messages/rest/feed.ts';
import { NO_VALUE } from '../../format/readings.ts';
import { timeText } from '../../format/times.ts';
import { SeverityBadge } from '../../parts/severity.tsx';
import { Value } from '../../parts/value.tsx';
import { openAlerts } from '../../state/alerts.ts';
import { useLive } from '../../state/subscription.ts';
import { SYSTEM } from '../../state/universe.ts';
import { rejectedCounts } from './rejects.tsx';

export function FeedSummary({ feed }: { feed?: FeedResponse }): VNode {
  useLive(['feed_silence'], [SYSTEM]);
  const { counters, lastTick, lastClose, backlog, held = [], halted = [] } = feed ?? {};
  const count = (number = 0): string => (feed ? number.toLocaleString('en') : NO_VALUE);
  const rejected = rejectedCounts(counters).reduce((sum, [, each]) => sum + each, 0);
  return (
    <div class="tiles" data-area="tiles">
      <Figure
        label="Feed silence"
        note={CATALOGUE.feed_silence.meaning}
        needsLook={openAlerts().some(({ measure }) => measure === 'feed_silence')}
      >
        <Value measure="feed_silence" subject={SYSTEM} />
      </Figure>
      <Figure
        label="Last tick"
        note={`${lastTick ? `On ${timeText(lastTick.time, 'date')}.` : 'None yet.'} ${lastClose ? `The last close was ${timeText(lastClose, 'date')}.` : ''}`}
      >
        {lastTick ? timeText(lastTick.time, 'second') : NO_VALUE}
      </Figure>
      <Figure
        label="Accepted"
        note={`Messages in this run; ${count(counters?.duplicate)} repeats and ${count(counters?.out_of_order)} out of order.`}
      >
        {count(counters?.accepted)}
      </Figure>
      <Figure label="Rejected" note="Messages turned down in this run." needsLook={rejected > 0}>
        {count(rejected)}
      </Figure>
      <Figure label="Held or halted" note="Spikes that wait for a second quote, and halted shares.">
        {count(held.length + halted.length)}
      </Figure>
      <Figure label="Backlog" note="Messages that wait to be put in order.">
        {count(backlog)}
      </Figure>
    </div>
  );
}

interface FigureProps {
  label: string;
  note: string;
  needsLook?: boolean;
  children: ComponentChildren;
}

function Figure({ label, note, needsLook, children }: FigureProps): VNode {
  return (
    <article class={`tile plain ${needsLook ? 'warning' : ''}`} aria-label={label}>
      <header>
        <h2>{label}</h2>
        {needsLook && <SeverityBadge severity="warning" />}
      </header>
      <p class="tile-value">{children}</p>
      <p class="tile-note">{note}</p>
    </article>
  );
}
