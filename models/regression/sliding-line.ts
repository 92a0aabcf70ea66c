import { fitQuantile, isOnlyMinimum } from './quantile-regression.ts';
import type { Sample } from './sample.ts';
import type { Vertex } from './vertex.ts';

export interface Line {
  intercept: number;
  slope: number;
}

/**
 * The quantile regression line through a queue of settled points and one more that keeps moving.
 * Most moves leave the line where it is, which takes a few multiplications to prove.
 */
export class SlidingLine {
  private readonly sample: Sample;
  private settled = 0;
  private last?: Line;
  /** The last solution, if it rests on settled points, with the pull of those alone. */
  private proof?: { vertex: Vertex; settledPull: number[]; line: Line };
  private readonly pull = [0, 0];

  constructor(
    capacity: number,
    private readonly level: number,
  ) {
    this.sample = {
      regressors: new Float64Array(2 * (capacity + 1)).fill(1),
      response: new Float64Array(capacity + 1),
      width: 2,
      rows: 0,
    };
  }

  push(x: number, y: number): void {
    this.write(this.settled++, x, y);
    this.proof = undefined;
  }

  /** Drops the oldest settled point, and returns its x. */
  shift(): number {
    const x = this.sample.regressors[1];
    this.sample.regressors.copyWithin(0, 2);
    this.sample.response.copyWithin(0, 1);
    this.settled--;
    this.proof = undefined;
    return x;
  }

  /** The line with the moving point at (x, y), or without it if either is NaN. */
  fit(x: number, y: number): Line | undefined {
    const hasPoint = !Number.isNaN(x + y);
    if (this.proof && this.holds(this.proof, hasPoint, x, y)) return this.proof.line;
    this.write(this.settled, x, y);
    this.sample.rows = this.settled + (hasPoint ? 1 : 0);
    const start = this.last && [this.last.intercept, this.last.slope];
    const vertex = fitQuantile(this.sample, this.level, start);
    if (!vertex) return undefined;
    const line = { intercept: vertex.coefficients[0], slope: vertex.coefficients[1] };
    if (!vertex.hasTies && !vertex.basis.includes(this.settled)) {
      const weight = hasPoint ? this.weightOf(residualOf(line, x, y)) : 0;
      const settledPull = [vertex.pull[0] - weight, vertex.pull[1] - (hasPoint ? weight * x : 0)];
      this.proof = { vertex, settledPull, line };
    }
    return (this.last = line);
  }

  private holds(
    { vertex, settledPull, line }: NonNullable<SlidingLine['proof']>,
    hasPoint: boolean,
    x: number,
    y: number,
  ): boolean {
    if (!hasPoint) return isOnlyMinimum(vertex, settledPull, this.level);
    const residual = residualOf(line, x, y);
    if (Math.abs(residual) <= vertex.tolerance) return false;
    const weight = this.weightOf(residual);
    this.pull[0] = settledPull[0] + weight;
    this.pull[1] = settledPull[1] + weight * x;
    return isOnlyMinimum(vertex, this.pull, this.level);
  }

  private weightOf(residual: number): number {
    return residual < 0 ? this.level - 1 : this.level;
  }

  private write(row: number, x: number, y: number): void {
    this.sample.regressors[2 * row + 1] = x;
    this.sample.response[row] = y;
  }
}

function residualOf({ intercept, slope }: Line, x: number, y: number): number {
  return y - (intercept + slope * x);
}
