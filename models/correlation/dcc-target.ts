import { type DccFilter, type DccParameters, pairIndex } from './dcc.ts';

/** Standardised residuals by series, then by day. All have the same days; NaN marks a gap. */
export type ResidualPanel = readonly Float64Array[];

/** One series' own part of the recursion, which needs no other series. */
export class DiagonalPath {
  /** √Q_ii on each day and on the day after the last. */
  readonly root: Float64Array;
  /** The derivatives of ln √Q_ii by a and by b. */
  readonly byA: Float64Array;
  readonly byB: Float64Array;
  /** S_ii: 1 for Aielli, and the mean squared residual for Engle. */
  target = 1;
  private readonly meanSquare: number;

  constructor(readonly residuals: Float64Array) {
    this.root = new Float64Array(residuals.length + 1);
    this.byA = new Float64Array(residuals.length + 1);
    this.byB = new Float64Array(residuals.length + 1);
    let [squares, count] = [0, 0];
    for (const residual of residuals) {
      if (Number.isNaN(residual)) continue;
      squares += residual * residual;
      count += 1;
    }
    this.meanSquare = squares / count;
  }

  trace({ model, a, b }: DccParameters): this {
    const { residuals, root, byA, byB } = this;
    const isCorrected = model === 'cdcc';
    const target = (this.target = isCorrected ? 1 : this.meanSquare);
    let q = target;
    let qA = 0;
    let qB = 0;
    root[0] = Math.sqrt(q);
    for (let day = 0; day < residuals.length; day++) {
      const square = residuals[day] * residuals[day];
      if (!Number.isNaN(square)) {
        const news = isCorrected ? q * square : square;
        const carried = isCorrected ? a * square + b : b;
        qA = news - target + carried * qA;
        qB = q - target + carried * qB;
        q = (1 - a - b) * target + a * news + b * q;
      }
      root[day + 1] = Math.sqrt(q);
      byA[day + 1] = qA / (2 * q);
      byB[day + 1] = qB / (2 * q);
    }
    return this;
  }
}

/** A correlation with its derivatives by a and b. */
export interface Target {
  value: number;
  byA: number;
  byB: number;
}

/** S_ij as a correlation: Σx_i·x_j/√(Σx_i²·Σx_j²) over the days that both series have. */
export function targetOf(first: DiagonalPath, second: DiagonalPath, isCorrected: boolean): Target {
  const { residuals: z1, root: root1, byA: a1, byB: b1 } = first;
  const { residuals: z2, root: root2, byA: a2, byB: b2 } = second;
  // prettier-ignore
  let xy = 0, xx = 0, yy = 0, xyA = 0, xxA = 0, yyA = 0, xyB = 0, xxB = 0, yyB = 0;
  for (let day = 0; day < z1.length; day++) {
    const x = isCorrected ? z1[day] * root1[day] : z1[day];
    const y = isCorrected ? z2[day] * root2[day] : z2[day];
    if (Number.isNaN(x * y)) continue;
    xy += x * y;
    xx += x * x;
    yy += y * y;
    xyA += x * y * (a1[day] + a2[day]);
    xxA += x * x * a1[day];
    yyA += y * y * a2[day];
    xyB += x * y * (b1[day] + b2[day]);
    xxB += x * x * b1[day];
    yyB += y * y * b2[day];
  }
  const norm = Math.sqrt(xx * yy);
  const value = xy / norm;
  if (!isCorrected) return { value, byA: 0, byB: 0 };
  return {
    value,
    byA: xyA / norm - value * (xxA / xx + yyA / yy),
    byB: xyB / norm - value * (xxB / xx + yyB / yy),
  };
}

/** The filter before the panel's first day, where Q = S. */
export function startDcc(parameters: DccParameters, panel: ResidualPanel): DccFilter {
  const paths = panel.map((residuals) => new DiagonalPath(residuals).trace(parameters));
  const targetDiagonal = Float64Array.from(paths, ({ target }) => target);
  const targetCorrelations = new Float64Array(pairIndex(paths.length, 0));
  for (let i = 0; i < paths.length; i++) {
    for (let j = 0; j < i; j++) {
      const { value } = targetOf(paths[i], paths[j], parameters.model === 'cdcc');
      targetCorrelations[pairIndex(i, j)] = value;
    }
  }
  return {
    parameters,
    diagonal: targetDiagonal.slice(),
    correlations: targetCorrelations.slice(),
    targetDiagonal,
    targetCorrelations,
  };
}

export function residualsOn(panel: ResidualPanel, day: number): number[] {
  return panel.map((residuals) => residuals[day]);
}
