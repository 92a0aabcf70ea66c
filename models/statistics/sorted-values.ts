import { countBelow } from './ranks.ts';

/** Values kept in ascending order as they come and go. */
export class SortedValues {
  private readonly values: number[] = [];

  get count(): number {
    return this.values.length;
  }

  insert(value: number): void {
    this.values.splice(countBelow(this.values, value), 0, value);
  }

  remove(value: number): void {
    this.values.splice(countBelow(this.values, value), 1);
  }

  /** The quantile (R's type 7) of the values together with `extra`, unless that is NaN. */
  quantileWith(extra: number, level: number): number {
    const last = Number.isNaN(extra) ? this.count - 1 : this.count;
    const rank = last * level;
    const below = Math.floor(rank);
    const low = this.rankedWith(extra, below);
    return low + (rank - below) * (this.rankedWith(extra, Math.min(below + 1, last)) - low);
  }

  private rankedWith(extra: number, rank: number): number {
    const { values } = this;
    if (rank < values.length && !(extra < values[rank])) return values[rank];
    return rank > 0 ? Math.max(values[rank - 1], extra) : extra;
  }
}
