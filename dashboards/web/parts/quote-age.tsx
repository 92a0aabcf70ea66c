import type { VNode } from 'preact';
import type { NewestQuote } from '../../../streams/messages/rest/models.ts';
import { counted } from '../../../streams/text/figures.ts';
import { formatted } from '../format/readings.ts';
import { dateTimeText } from '../format/times.ts';
import { now } from '../state/latest-readings.ts';
import { universe } from '../state/universe.ts';

/** By the wall clock when live, and by the newest reading's time in a replay. */
export function ageSeconds(quote: NewestQuote | null | undefined): number | null {
  const eventTime = now()?.time;
  const nowMs = universe().replay && eventTime ? Date.parse(eventTime) : Date.now();
  return quote ? Math.max(0, nowMs - Date.parse(quote.time)) / 1000 : null;
}

export function QuoteAge({ quote }: { quote: NewestQuote | null | undefined }): VNode {
  if (!quote) return <span class="absent">no quote</span>;
  const { time, missedCloses } = quote;
  return (
    <time dateTime={time} title={dateTimeText(time)}>
      {missedCloses > 0 ? (
        <span class="badge warning">{counted(missedCloses, 'close')} missed</span>
      ) : (
        formatted(ageSeconds(quote), 'seconds')
      )}
    </time>
  );
}
