import type { VNode } from 'preact';
import { Select } from '../../parts/choice.tsx';
import { submitting } from '../../parts/use-action.ts';
import type { ControlProps } from '../../state/replay.ts';
import { universe } from '../../state/universe.ts';

export function JumpToDate({ status: { from, to }, control }: ControlProps): VNode {
  return (
    <form onSubmit={submitting((field) => control({ action: 'jump', date: field('date') }))}>
      <input
        name="date"
        type="date"
        aria-label="Date to jump to"
        min={from}
        max={to}
        defaultValue={from}
        required
      />
      <button>Jump</button>
    </form>
  );
}

export function JumpToEvent({ status: { from, to }, control }: ControlProps): VNode | null {
  const events = universe().crises.filter((crisis) => crisis.to >= from && crisis.from <= to);
  if (events.length === 0) return null;
  return (
    <Select
      label="Event to jump to"
      options={[
        { id: '', label: 'Event…' },
        ...events.map(({ name }) => ({ id: name, label: name })),
      ]}
      chosen=""
      onChoose={(event) => event && control({ action: 'jump', event })}
    />
  );
}
