import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DAY_MS, timeText } from '../../format/times.ts';
import type { ControlProps } from '../../state/replay.ts';
import { universe } from '../../state/universe.ts';

const dayOf = (date: string): number => Date.parse(date) / DAY_MS;
const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** How far the replay has got, among the crises. Letting go of the handle jumps there. */
export function Timeline({ status, control }: ControlProps): VNode {
  const [dragged, setDragged] = useState<number>();
  const [first, last] = [dayOf(status.from), dayOf(status.to)];
  const within = (day: number): number => Math.max(first, Math.min(last, day));
  const share = (day: number): number => (100 * (within(day) - first)) / (last - first || 1);
  const stretch = (from: number, to: number): { left: string; width: string } => ({
    left: `${share(from)}%`,
    width: `${share(to) - share(from)}%`,
  });
  const day = within(dragged ?? dayOf(status.date ?? status.from));
  const jump = (target: number): void => {
    setDragged(undefined);
    control({ action: 'jump', date: dateOf(target) });
  };
  return (
    <div class="timeline">
      <div class="timeline-track">
        <i class="played" style={stretch(first, day)} />
        {universe().crises.map(({ name, from, to }) => (
          <i key={name} class="crisis" style={stretch(dayOf(from), dayOf(to))} />
        ))}
        <input
          type="range"
          aria-label="Day of the replay"
          aria-valuetext={timeText(dateOf(day), 'date')}
          min={first}
          max={last}
          value={day}
          onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
          onChange={({ currentTarget }) => jump(currentTarget.valueAsNumber)}
        />
      </div>
      <time>{timeText(dragged === undefined ? status.to : dateOf(day), 'date')}</time>
    </div>
  );
}
