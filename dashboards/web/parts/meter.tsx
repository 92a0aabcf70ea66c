import type { VNode } from 'preact';

/** A share from 0 to 1, as a bar. The number stands beside it. */
export function Meter({ share, tone = '' }: { share: number | null; tone?: string }): VNode {
  return (
    <span class={`meter ${tone}`} aria-hidden="true">
      <i style={{ width: `${100 * (share ?? 0)}%` }} />
    </span>
  );
}
