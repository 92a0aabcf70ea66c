import type { VNode } from 'preact';
import { param, setParams } from '../state/route.ts';

/** A first and a last day for the charts. Either may be left open. */
export function DateRange(): VNode {
  const [from, to] = [param('from'), param('to')];
  const choose = (end: 'from' | 'to', date: string): void =>
    setParams({ [end]: date, range: undefined, zoom: undefined });
  return (
    <details class={`date-range ${(from ?? to) ? 'chosen' : ''}`}>
      <summary>Dates</summary>
      <div>
        <label class="field">
          From
          <input
            type="date"
            value={from ?? ''}
            max={to}
            onChange={({ currentTarget }) => choose('from', currentTarget.value)}
          />
        </label>
        <label class="field">
          To
          <input
            type="date"
            value={to ?? ''}
            min={from}
            onChange={({ currentTarget }) => choose('to', currentTarget.value)}
          />
        </label>
      </div>
    </details>
  );
}
