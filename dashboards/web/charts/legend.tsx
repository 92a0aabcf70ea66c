import type { ReadonlySignal } from '@preact/signals';
import type { VNode } from 'preact';
import { formatted } from '../format/readings.ts';
import { dateTimeText } from '../format/times.ts';
import type { Chart, LineStyle } from './chart.ts';

export function Swatch({ colour, shape }: Omit<LineStyle, 'label'>): VNode {
  return <i class={`swatch ${shape ?? ''}`} style={{ color: `var(--${colour})` }} />;
}

interface Props {
  chart: Chart;
  pointed: ReadonlySignal<number | undefined>;
}

/** Each line's value under the pointer, or else its newest. */
export function Legend({ chart: { timesMs, lines, unit }, pointed }: Props): VNode {
  const index = Math.min(pointed.value ?? Infinity, timesMs.length - 1);
  return (
    <div class="legend">
      {lines.map(({ label, values, standardErrors, ...style }) => {
        const at = values.findLastIndex((value, i) => i <= index && value !== undefined);
        const error = style.shape === 'stacked' ? undefined : standardErrors?.[at];
        return (
          <span key={label}>
            <Swatch {...style} />
            {label} <b>{formatted(values[at], unit)}</b>
            {error ? (
              <span title="Two standard errors">
                {' '}
                ± {formatted(2 * error, unit, { like: values[at] })}
              </span>
            ) : null}
          </span>
        );
      })}
      {pointed.value !== undefined && index >= 0 && <time>{dateTimeText(timesMs[index])}</time>}
    </div>
  );
}
