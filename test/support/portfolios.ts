import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { normalCdf, normalDensity, normalQuantile } from '../../models/statistics/normal.ts';

export const EFFORT = {
  batches: 32,
  leastPoints: 128,
  mostPoints: 4096,
  draws: 64,
  precision: 0.003,
  distress: true,
};

/** A portfolio from rows of liabilities, recovery, pd and loadings. */
export function portfolioFrom(rows) {
  return {
    liabilities: rows.map((row) => row[0]),
    recoveries: rows.map((row) => row[1]),
    pds: rows.map((row) => row[2]),
    loadings: rows.map((row) => row.slice(3)),
    eventShare: 0.1,
    distressShare: 0.01,
  };
}

export function simulatedPortfolioPath(name) {
  return fileURLToPath(
    new URL(`../fixtures/simulated-portfolios/portfolio-${name}.csv`, import.meta.url),
  );
}

/** The cells of a plain CSV text, without its header. */
export function csvRows(text) {
  return text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
}

export function expectedRows(name) {
  return csvRows(readFileSync(simulatedPortfolioPath(`${name}.expected`), 'utf8'));
}

/** Whether an estimate is within four standard errors, plus a share of the exact value. */
export function agrees({ value, standardError }, exact, slack = 0.003) {
  return Math.abs(value - exact) <= 4 * standardError + slack * exact;
}

/**
 * A small portfolio's measures with no random numbers: every set of defaults is enumerated at each
 * point of a grid over one or two factors. `dip` is undiscounted.
 */
export function enumerate({ liabilities, recoveries, pds, loadings }, step = 0.25) {
  const losses = liabilities.map((amount, i) => amount * (1 - recoveries[i]));
  const threshold = 0.1 * liabilities.reduce((a, b) => a + b) * (1 + 1e-12);
  const isEvent = Array.from(
    { length: 2 ** pds.length },
    (_, set) => losses.reduce((total, loss, i) => total + loss * ((set >> i) & 1), 0) > threshold,
  );
  const axis = Array.from({ length: 18 / step + 1 }, (_, i) => i * step - 9);
  const grid =
    loadings[0].length === 1 ? axis.map((x) => [x]) : axis.flatMap((x) => axis.map((y) => [x, y]));
  const [withDefault, withDistress] = [pds.map(() => 0), pds.map(() => 0)];
  let psd = 0;
  for (const point of grid) {
    const below = (share, i) => {
      const common = loadings[i].reduce((total, loading, k) => total + loading * point[k], 0);
      return normalCdf(
        (normalQuantile(share) - common) / Math.sqrt(1 - Math.hypot(...loadings[i]) ** 2),
      );
    };
    const p = pds.map(below);
    const s = pds.map((_, i) => below(0.01, i));
    const density = point.reduce((product, x) => product * normalDensity(x) * step, 1);
    isEvent.forEach((happens, set) => {
      if (!happens) return;
      const chance = p.reduce(
        (product, pd, i) => product * ((set >> i) & 1 ? pd : 1 - pd),
        density,
      );
      if (chance === 0) return;
      psd += chance;
      for (let i = 0; i < p.length; i++) {
        const defaults = (set >> i) & 1;
        withDefault[i] += chance * defaults;
        withDistress[i] +=
          chance * (defaults ? Math.min(1, s[i] / p[i]) : Math.max(0, s[i] - p[i]) / (1 - p[i]));
      }
    });
  }
  return {
    psd,
    dip: withDefault.reduce((total, joint, i) => total + joint * losses[i], 0),
    copd: withDefault.map((joint) => joint / psd),
    copsd: withDistress.map((joint) => joint / 0.01),
  };
}

const times = (count, row) => Array.from({ length: count }, (_, i) => row(i));

/** Small systems whose event is hard to sample. */
export const AWKWARD_PORTFOLIOS = {
  'one firm': [[100, 0.6, 0.02, 0.5]],
  'no common factor': times(8, (i) => [10 + i, 0.6, 0.003, 0]),
  'a loss equal to the threshold': times(10, () => [10, 0.5, 0.02, 0.6]),
  'one giant firm': [
    [150, 0.5, 0.0002, 0.1, 0.8],
    ...times(6, (i) => [40 + i, 0.6, 0.01, 0.7, -0.2]),
  ],
  'two regions': times(8, (i) => [20 + i, 0.65, 0.001, ...(i % 2 ? [0.85, 0] : [0, 0.85])]),
  'opposite regions': times(8, (i) => [20 + i, 0.6, 0.002, i % 2 ? 0.8 : -0.8]),
  'tiny default probabilities': times(7, (i) => [
    10 + 3 * i,
    0.6,
    1e-7 * (1 + i),
    0.6,
    0.1 * i - 0.3,
  ]),
  'a tiny, safe firm apart from the rest': [
    [0.01, 0.6, 1e-6, 0, 0.8],
    ...times(6, (i) => [40 + i, 0.6, 0.02, 0.7, 0]),
  ],
  'firms near and in default': [
    [30, 0.6, 1, 0.5],
    [20, 0.6, 0, 0.5],
    ...times(6, (i) => [30 + i, 0.6, 0.15 * i + 0.01, 0.6]),
  ],
};
