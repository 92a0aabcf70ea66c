import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import { useHistories } from './history.ts';
import { readingOf, valueOf } from './latest-readings.ts';
import { type Pair, priceChangeOf } from './price-change.ts';
import { isMeasured } from './universe.ts';

/** The levels of the default rules `firm-price-fall` and `firm-drawdown`. */
const [STEEP_FALL, DEEP_DRAWDOWN] = [-0.2, 0.5];
/** A spread that changes by less than this share of itself has not moved. */
const STILL_SPREAD = 0.01;
/** One that changes by less than this share of the price's fall has barely moved. */
const SLIGHT_SPREAD = 0.1;

/** What has happened to a firm since the close before. */
export interface FirmMove {
  id: string;
  /** As a share of the price before. */
  priceChange: number | null;
  drawdown: number | null;
  isCollapsing: boolean;
  /** The price fell steeply and the spread did not follow, nor will what rests on it. */
  spreadLag?: 'still' | 'slight';
}

export function useFirmMoves(ids: readonly string[]): FirmMove[] {
  const measures = (['price', 'drawdown', 'spread'] as const).filter(isMeasured);
  const subjects = ids.length === 1 ? ids : undefined;
  const histories = useHistories(
    ids.length > 0 ? measures.map((measure) => ({ measure, subjects, limit: 3 })) : [],
  );
  function sinceClose(measure: MeasureName, id: string): Pair | undefined {
    const reading = readingOf(measure, id);
    const past = histories.find(({ request }) => request.measure === measure)?.of(id);
    const before = reading && past?.valueBefore(Date.parse(reading.time));
    return reading?.value == null || before == null ? undefined : [before, reading.value];
  }
  return ids.map((id) => {
    const [prices, spreads] = [sinceClose('price', id), sinceClose('spread', id)];
    const priceChange = prices ? priceChangeOf(prices, sinceClose('drawdown', id)) : null;
    const drawdown = valueOf('drawdown', id);
    const isFalling = (priceChange ?? 0) <= STEEP_FALL;
    return {
      id,
      priceChange,
      drawdown,
      isCollapsing: isFalling || (drawdown ?? 0) >= DEEP_DRAWDOWN,
      spreadLag:
        isFalling && spreads ? lagOf(spreads[1] / spreads[0] - 1, priceChange ?? 0) : undefined,
    };
  });
}

function lagOf(spreadChange: number, priceChange: number): FirmMove['spreadLag'] {
  if (Math.abs(spreadChange) < STILL_SPREAD) return 'still';
  return Math.abs(spreadChange) < SLIGHT_SPREAD * -priceChange ? 'slight' : undefined;
}

/** The firm whose price has fallen most, if that is steeply. */
export function steepestFall(moves: readonly FirmMove[]): FirmMove | undefined {
  return moves
    .filter(({ priceChange }) => (priceChange ?? 0) <= STEEP_FALL)
    .sort((a, b) => (a.priceChange ?? 0) - (b.priceChange ?? 0))
    .at(0);
}
