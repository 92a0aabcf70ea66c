import type { VNode } from 'preact';
import { agoText, dateTimeText, timeText } from '../format/times.ts';
import type { Freshness } from '../state/freshness.ts';

/** The age of a live monitor's data, or how far its warm-up has come. */
export function FreshnessNote({ of }: { of: Freshness }): VNode | null {
  if (of.state === 'no_data') return <span class="mode-note">No quote has arrived yet.</span>;
  if (of.state === 'warming_up') {
    return (
      <span class="mode-note">
        <progress aria-label="Warm-up" value={of.share} /> The models have reached{' '}
        {timeText(of.date, 'date')}. No alert is raised meanwhile.
      </span>
    );
  }
  if (of.state !== 'old') return null;
  const when = of.last === 'tick' ? dateTimeText(of.time) : timeText(of.time, 'date');
  return (
    <span class="mode-note">
      The last {of.last} was <b>{agoText(Date.now() - Date.parse(of.time))}</b>, on {when}.
    </span>
  );
}
