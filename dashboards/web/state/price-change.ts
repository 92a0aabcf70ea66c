/** Beyond this factor between a price's move and its drawdown's, the two tell different stories. */
const AT_ODDS = 1.1;

export type Pair = readonly [before: number, now: number];

/**
 * A price's change as a share. Stored prices are not restated after a split, but the drawdown is
 * made of returns: where the price jumps and the drawdown does not, the drawdown is right.
 */
export function priceChangeOf([before, now]: Pair, drawdowns?: Pair): number {
  const byPrice = now / before;
  // At a new high the drawdown stops at zero, and says nothing of how far the price rose.
  if (!drawdowns || (byPrice > 1 && drawdowns[1] === 0)) return byPrice - 1;
  const byDrawdown = (1 - drawdowns[1]) / (1 - drawdowns[0]);
  const isSplit = sizeOf(byPrice) > AT_ODDS * sizeOf(byDrawdown);
  return (isSplit ? byDrawdown : byPrice) - 1;
}

function sizeOf(factor: number): number {
  return Math.max(factor, 1 / factor);
}
