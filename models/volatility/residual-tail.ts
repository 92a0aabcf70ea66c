import { countBelow } from '../statistics/ranks.ts';

/** Past residuals in ascending order, and the day's so far, which is NaN if there is none. */
export class RankedResiduals {
  private readonly newestRank: number;
  private readonly count: number;

  constructor(
    private readonly sorted: readonly number[],
    private readonly newest: number,
  ) {
    const hasNewest = !Number.isNaN(newest);
    this.newestRank = hasNewest ? countBelow(sorted, newest) : sorted.length;
    this.count = sorted.length + Number(hasNewest);
  }

  /** By linear interpolation (R's type 7). */
  quantile(level: number): number {
    const rank = (this.count - 1) * level;
    const below = this.at(Math.floor(rank));
    return below + (rank % 1) * (this.at(Math.ceil(rank)) - below);
  }

  /** The mean of the residuals up to that quantile. */
  tailMean(level: number): number {
    const size = Math.floor((this.count - 1) * level) + 1;
    let sum = 0;
    for (let rank = 0; rank < size; rank++) sum += this.at(rank);
    return sum / size;
  }

  private at(rank: number): number {
    if (rank === this.newestRank) return this.newest;
    return this.sorted[rank < this.newestRank ? rank : rank - 1];
  }
}
