import type { Objective } from '../optimise/minimise.ts';
import type { GarchStart } from './garch.ts';

/**
 * Minus the Gaussian log-likelihood of GJR-GARCH, ½·Σ(ln h + e²/h) without its constant, with the
 * exact gradient and Hessian. The returns must have mean 0 and variance 1.
 *
 * The point is (μ, ω, up, down, β), where up = α and down = α + γ weigh a squared error of either
 * sign. Suffixes name derivatives by these, in the letters M, W, U, D and B.
 */
export function gjrLikelihood(returns: Float64Array, start: GarchStart): Objective {
  const isPresample = start === 'presample' ? 1 : 0;
  return (point, gradient, hessian) => {
    const [mean, omega, up, down, beta] = point;
    const meanSquare = 1 + mean * mean;
    const carried = isPresample ? (up + down) / 2 + beta : 1;
    let h = isPresample * omega + carried * meanSquare;
    // prettier-ignore
    let hM = 2 * mean * carried, hW = isPresample, hB = isPresample * meanSquare,
      hU = hB / 2, hD = hU,
      hMM = 2 * carried, hUM = isPresample * mean, hDM = hUM, hBM = 2 * hUM,
      hBW = 0, hBU = 0, hBD = 0, hBB = 0;
    // prettier-ignore
    let sum = 0, product = 1, gM = 0, gW = 0, gU = 0, gD = 0, gB = 0,
      MM = 0, WM = 0, WW = 0, UM = 0, UW = 0, UU = 0, DM = 0, DW = 0, DU = 0, DD = 0,
      BM = 0, BW = 0, BU = 0, BD = 0, BB = 0;

    for (let day = 0; day < returns.length; day++) {
      const error = returns[day] - mean;
      const precision = 1 / h;
      const pull = error * precision;
      const squared = error * pull;
      sum += squared;
      // One logarithm serves many days.
      product *= h;
      if (product < 1e-200 || product > 1e200) {
        sum += Math.log(product);
        product = 1;
      }

      // The day's term, differentiated once and twice by h, and by h and μ.
      const slope = 0.5 * precision * (1 - squared);
      const bend = precision * precision * (squared - 0.5);
      const cross = pull * precision;
      gM += slope * hM - pull;
      gW += slope * hW;
      gU += slope * hU;
      gD += slope * hD;
      gB += slope * hB;
      const byMean = bend * hM + cross;
      MM += (byMean + cross) * hM + slope * hMM + precision;
      WM += byMean * hW;
      UM += byMean * hU + slope * hUM;
      DM += byMean * hD + slope * hDM;
      BM += byMean * hB + slope * hBM;
      WW += bend * hW * hW;
      UW += bend * hW * hU;
      DW += bend * hW * hD;
      BW += bend * hW * hB + slope * hBW;
      UU += bend * hU * hU;
      DU += bend * hU * hD;
      BU += bend * hU * hB + slope * hBU;
      DD += bend * hD * hD;
      BD += bend * hD * hB + slope * hBD;
      BB += bend * hB * hB + slope * hBB;

      // No branch on the error's sign, which the processor would mispredict on half the days.
      const rise = 0.5 * (error + Math.abs(error));
      const fall = error - rise;
      hMM = 2 * (up + (down - up) * Number(error < 0)) + beta * hMM;
      hUM = beta * hUM - 2 * rise;
      hDM = beta * hDM - 2 * fall;
      hBM = beta * hBM + hM;
      hBW = beta * hBW + hW;
      hBU = beta * hBU + hU;
      hBD = beta * hBD + hD;
      hBB = beta * hBB + 2 * hB;
      hM = beta * hM - 2 * (up * rise + down * fall);
      hW = beta * hW + 1;
      hU = beta * hU + rise * rise;
      hD = beta * hD + fall * fall;
      hB = beta * hB + h;
      h = beta * h + omega + up * rise * rise + down * fall * fall;
    }

    gradient.splice(0, 5, gM, gW, gU, gD, gB);
    // prettier-ignore
    hessian.set([
      MM, WM, UM, DM, BM,
      WM, WW, UW, DW, BW,
      UM, UW, UU, DU, BU,
      DM, DW, DU, DD, BD,
      BM, BW, BU, BD, BB,
    ]);
    return 0.5 * (sum + Math.log(product));
  };
}

/** Where each of GJR's five variables is found in plain GARCH's point, (μ, ω, α, β). */
const TIED_VARIABLES = [0, 1, 2, 2, 3];

/** The same for plain GARCH, which ties `up` and `down` together. */
export function garchLikelihood(returns: Float64Array, start: GarchStart): Objective {
  const gjr = gjrLikelihood(returns, start);
  const gjrGradient = TIED_VARIABLES.map(() => 0);
  const gjrHessian = new Float64Array(25);
  return (point, gradient, hessian) => {
    const value = gjr(
      TIED_VARIABLES.map((i) => point[i]),
      gjrGradient,
      gjrHessian,
    );
    gradient.fill(0);
    hessian.fill(0);
    TIED_VARIABLES.forEach((row, i) => {
      gradient[row] += gjrGradient[i];
      TIED_VARIABLES.forEach((column, j) => (hessian[row * 4 + column] += gjrHessian[i * 5 + j]));
    });
    return value;
  };
}
