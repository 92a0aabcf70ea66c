import type { VNode } from 'preact';
import { RangePicker } from '../charts/range-picker.tsx';
import { now } from '../state/board.ts';
import { universe } from '../state/universe.ts';

/** Says on every view whether this is the market, a replay or made up. */
export function ModeBar({ hasPeriod }: { hasPeriod?: boolean }): VNode {
  const { replay, simulated } = universe();
  const isMadeUp = simulated || now()?.simulated;
  return (
    <div class={`mode-bar ${replay || isMadeUp ? 'not-live' : ''}`}>
      <strong class="mode">{replay ? 'Replay' : isMadeUp ? 'Simulated' : 'Live'}</strong>
      <span class="mode-note">
        {simulated ? 'Simulated: fictional firms' : isMadeUp && 'Simulated ticks'}
      </span>
      {hasPeriod && <RangePicker />}
    </div>
  );
}
