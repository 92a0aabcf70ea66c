import type { VNode } from 'preact';
import { Select } from '../../parts/choice.tsx';
import { Icon } from '../../parts/icon.tsx';
import { useAction } from '../../parts/use-action.ts';
import { type ControlProps, controlReplay, replayStatus } from '../../state/replay.ts';
import { sentenceCase } from '../../state/universe.ts';
import { JumpToDate, JumpToEvent } from './jumps.tsx';
import { Timeline } from './timeline.tsx';

const DAYS_PER_SECOND = [0.1, 0.5, 1, 2, 5, 20];

export function ReplayControls(): VNode | null {
  const status = replayStatus.value.data;
  const { run, problem } = useAction();
  if (!status) return null;
  const control: ControlProps['control'] = (wanted) => run(() => controlReplay(wanted));
  const { state } = status;
  const toggle = state === 'playing' || state === 'warming_up' ? 'pause' : 'play';
  return (
    <div class="replay" role="group" aria-label="Replay controls">
      <button
        aria-label={sentenceCase(toggle)}
        title={sentenceCase(toggle)}
        disabled={state === 'done'}
        onClick={() => control({ action: toggle })}
      >
        <Icon name={toggle} />
      </button>
      <button
        aria-label="Step a day"
        title="Step a day"
        disabled={state === 'done'}
        onClick={() => control({ action: 'step' })}
      >
        <Icon name="step" />
      </button>
      <SpeedPicker status={status} control={control} />
      <span class={`replay-state ${state}`} role="status">
        {sentenceCase(state)}
      </span>
      <Timeline status={status} control={control} />
      <JumpToDate status={status} control={control} />
      <JumpToEvent status={status} control={control} />
      {problem && (
        <span class="problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  );
}

function SpeedPicker({ status: { speed }, control }: ControlProps): VNode {
  const speeds = new Set([...DAYS_PER_SECOND, ...(speed === 'max' ? [] : [speed])]);
  const options = [...speeds]
    .sort((a, b) => a - b)
    .map((days) => ({ id: String(days), label: `${days} ${days === 1 ? 'day' : 'days'}/s` }));
  return (
    <Select
      label="Speed"
      options={[...options, { id: 'max', label: 'Fastest' }]}
      chosen={String(speed)}
      onChoose={(id) => control({ action: 'speed', speed: id === 'max' ? id : Number(id) })}
    />
  );
}
