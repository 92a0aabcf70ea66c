import type { VNode } from 'preact';
import type { FirmMove } from '../state/firm-moves.ts';

/** Stands in for the change of a measure that rests on a spread which lags the price. */
export function SpreadLag({ lag }: { lag: NonNullable<FirmMove['spreadLag']> }): VNode {
  return (
    <span
      class="badge warning"
      title="The share price fell steeply. This measure rests on the credit default swap spread, which has not followed."
    >
      {lag === 'still' ? 'Spread has not moved' : 'Spread barely moved'}
    </span>
  );
}
