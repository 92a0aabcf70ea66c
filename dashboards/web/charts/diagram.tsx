import type { ComponentChildren, VNode } from 'preact';
import { type Size, useSize } from '../parts/use-size.ts';

interface Props {
  label: string;
  children: (size: Size) => ComponentChildren;
}

/** An SVG drawing that fills its parent. Its panel's export holds the same figures. */
export function Diagram({ label, children }: Props): VNode {
  const [box, size] = useSize();
  return (
    <div ref={box} class="plot">
      <svg class="diagram" width={size.width} height={size.height} role="img" aria-label={label}>
        {size.width > 0 && children(size)}
      </svg>
    </div>
  );
}

/** Maps one interval onto another. */
export function linear(from: [number, number], to: [number, number]): (value: number) => number {
  return (value) => to[0] + ((value - from[0]) / (from[1] - from[0] || 1)) * (to[1] - to[0]);
}

export function pathThrough(points: readonly (readonly [number, number])[]): string {
  return points
    .map(([x, y], i) => `${i === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`)
    .join('');
}
