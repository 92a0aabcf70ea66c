import type { VNode } from 'preact';
import type { Threshold } from '../state/alerts.ts';

interface Props {
  value: number;
  /** The lowest and the highest close so far. */
  span: [number, number];
  thresholds: readonly Threshold[];
}

/** Where a value stands among its past and its thresholds. The tile says the same in words. */
export function Gauge({ value, span, thresholds }: Props): VNode {
  const all = [value, ...span, ...thresholds.map((threshold) => threshold.value)];
  const least = Math.min(...all);
  const width = Math.max(...all) - least || 1;
  const at = (level: number): string => `${(100 * (level - least)) / width}%`;
  return (
    <div class="gauge" aria-hidden="true">
      <i class="gauge-span" style={{ left: at(span[0]), width: at(least + span[1] - span[0]) }} />
      {thresholds.map(({ value, severity }, place) => (
        <i key={place} class={`gauge-level ${severity}`} style={{ left: at(value) }} />
      ))}
      <i class="gauge-now" style={{ left: at(value) }} />
    </div>
  );
}
