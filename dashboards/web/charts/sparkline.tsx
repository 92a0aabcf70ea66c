import type { VNode } from 'preact';

const [WIDTH, HEIGHT, MARGIN] = [76, 18, 2];

export function Sparkline({ values }: { values: readonly (number | null)[] }): VNode | null {
  const numbers = values.filter((value) => value !== null);
  if (numbers.length < 2) return null;
  const least = Math.min(...numbers);
  const span = Math.max(...numbers) - least || 1;
  const path = values.map((value, i) => {
    if (value === null) return '';
    const x = MARGIN + (i / (values.length - 1)) * (WIDTH - 2 * MARGIN);
    const y = HEIGHT - MARGIN - ((value - least) / span) * (HEIGHT - 2 * MARGIN);
    return `${values[i - 1] == null ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
  });
  return (
    <svg class="sparkline" width={WIDTH} height={HEIGHT} aria-hidden="true">
      <path d={path.join('')} />
    </svg>
  );
}
