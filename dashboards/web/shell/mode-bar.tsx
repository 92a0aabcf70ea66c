import type { VNode } from 'preact';
import { RangePicker } from '../charts/range-picker.tsx';
import { now } from '../state/latest-readings.ts';
import { replayStatus } from '../state/replay.ts';
import { universe } from '../state/universe.ts';
import { ReplayControls } from './replay/controls.tsx';

/** Says on every view whether this is the market, a replay or made up. */
export function ModeBar({ hasPeriod }: { hasPeriod?: boolean }): VNode {
  const { replay, simulated } = universe();
  // A close is real even if the ticks before it are not, and the label should not flicker.
  const isMadeUp =
    simulated || (replay ? replayStatus.value.data?.simulatedTicks : now()?.simulated);
  return (
    <div class={`mode-bar ${replay || isMadeUp ? 'not-live' : ''}`}>
      <strong class="mode">{replay ? 'Replay' : isMadeUp ? 'Simulated' : 'Live'}</strong>
      <span class="mode-note">
        {simulated ? 'Simulated: fictional firms' : isMadeUp && 'Simulated ticks'}
      </span>
      {replay && <ReplayControls />}
      {hasPeriod && <RangePicker />}
    </div>
  );
}
