import type { ComponentChildren, VNode } from 'preact';

export type Fact = readonly [label: string, value: ComponentChildren, meaning?: string];

/** Labels and their values, one pair a line. Facts without a value are left out. */
export function Facts({ title, facts }: { title?: string; facts: readonly Fact[] }): VNode | null {
  const known = facts.filter(([, value]) => value != null && value !== false);
  if (known.length === 0) return null;
  return (
    <div class="facts">
      {title && <h3>{title}</h3>}
      <dl>
        {known.map(([label, value, meaning]) => (
          <div key={label} title={meaning}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
