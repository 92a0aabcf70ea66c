import type { Objective } from '../optimise/minimise.ts';
import type { DccModel, DccParameters } from './dcc.ts';
import { type DiagonalPath, targetOf } from './dcc-target.ts';

export type Pair = readonly [DiagonalPath, DiagonalPath];

/**
 * Minus the mean, over pairs, of what correlation adds to a pair's Gaussian log-likelihood, at the
 * point (a, b). The gradient is exact, and the scores' outer product stands for the Hessian.
 */
export function compositeLikelihood(pairs: readonly Pair[], model: DccModel): Objective {
  const paths = new Set(pairs.flat());
  return ([a, b], gradient, hessian) => {
    const parameters = { model, a, b };
    for (const path of paths) path.trace(parameters);
    gradient.fill(0);
    hessian.fill(0);
    let sum = 0;
    for (const pair of pairs) sum += addPair(pair, parameters, gradient, hessian);
    for (let i = 0; i < gradient.length; i++) gradient[i] /= pairs.length;
    for (let i = 0; i < hessian.length; i++) hessian[i] /= pairs.length;
    return sum / pairs.length;
  };
}

/** ½·Σ(ln(1−ρ²) + (x² + y² − 2ρxy)/(1−ρ²) − x² − y²). Suffixes A and B name derivatives. */
function addPair(
  [first, second]: Pair,
  { model, a, b }: DccParameters,
  gradient: number[],
  hessian: Float64Array,
): number {
  const { residuals: z1, root: root1, byA: a1, byB: b1 } = first;
  const { residuals: z2, root: root2, byA: a2, byB: b2 } = second;
  const isCorrected = model === 'cdcc';
  const target = targetOf(first, second, isCorrected);
  const targetScale = Math.sqrt(first.target * second.target);
  const pull = (1 - a - b) * targetScale * target.value;
  const pullA = targetScale * ((1 - a - b) * target.byA - target.value);
  const pullB = targetScale * ((1 - a - b) * target.byB - target.value);
  // prettier-ignore
  let rho = target.value, rhoA = target.byA, rhoB = target.byB,
    sum = 0, product = 1, gA = 0, gB = 0, AA = 0, BA = 0, BB = 0;

  for (let day = 0; day < z1.length; day++) {
    const xy = z1[day] * z2[day];
    if (Number.isNaN(xy)) continue;
    const squares = z1[day] * z1[day] + z2[day] * z2[day];
    const unexplained = 1 - rho * rho;
    const precision = 1 / unexplained;
    const distance = (squares - 2 * rho * xy) * precision;
    sum += distance - squares;
    // One logarithm serves many days.
    product *= unexplained;
    if (product < 1e-200) {
      sum += Math.log(product);
      product = 1;
    }
    const slope = (rho * (distance - 1) - xy) * precision;
    const scoreA = slope * rhoA;
    const scoreB = slope * rhoB;
    gA += scoreA;
    gB += scoreB;
    AA += scoreA * scoreA;
    BA += scoreA * scoreB;
    BB += scoreB * scoreB;

    const scale = root1[day] * root2[day];
    const news = isCorrected ? xy * scale : xy;
    const q = rho * scale;
    const scaled = isCorrected ? a * news + b * q : b * q;
    const shrink = 1 / (root1[day + 1] * root2[day + 1]);
    const nextA = pullA + news + scaled * (a1[day] + a2[day]) + b * scale * rhoA;
    const nextB = pullB + q + scaled * (b1[day] + b2[day]) + b * scale * rhoB;
    rho = (pull + a * news + b * q) * shrink;
    rhoA = nextA * shrink - rho * (a1[day + 1] + a2[day + 1]);
    rhoB = nextB * shrink - rho * (b1[day + 1] + b2[day + 1]);
  }

  gradient[0] += gA;
  gradient[1] += gB;
  hessian[0] += AA;
  hessian[2] += BA;
  hessian[3] += BB;
  return 0.5 * (sum + Math.log(product));
}
