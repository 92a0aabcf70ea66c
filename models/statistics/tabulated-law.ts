import type { SymmetricLaw } from './student.ts';

/** Probabilities are held this far from 0 and 1. */
const LEAST_PROBABILITY = 1e-12;

const LAST_ODDS = -Math.log(LEAST_PROBABILITY);
const INTERVALS = 768;

export function insideUnit(p: number): number {
  return p < LEAST_PROBABILITY
    ? LEAST_PROBABILITY
    : p > 1 - LEAST_PROBABILITY
      ? 1 - LEAST_PROBABILITY
      : p;
}

/** A smooth function on [0, end] as cubics through its values and slopes; constant past the end. */
class Spline {
  private readonly nodes = new Float64Array(2 * INTERVALS + 4);
  private readonly perUnit: number;

  /** `nodeAt` is called from left to right. */
  constructor(end: number, nodeAt: (x: number) => [value: number, slope: number]) {
    this.perUnit = INTERVALS / end;
    for (let node = 0; node <= INTERVALS; node++) {
      const [value, slope] = nodeAt(node / this.perUnit);
      this.nodes[2 * node] = value;
      this.nodes[2 * node + 1] = slope / this.perUnit;
    }
  }

  at(x: number): number {
    const { nodes } = this;
    const place = Math.min(x * this.perUnit, INTERVALS);
    const node = place | 0;
    const t = place - node;
    const left = nodes[2 * node + 1];
    const right = nodes[2 * node + 3];
    const rise = nodes[2 * node + 2] - nodes[2 * node];
    const bend = 3 * rise - 2 * left - right + t * (left + right - 2 * rise);
    return nodes[2 * node] + t * (left + t * bend);
  }
}

/**
 * A symmetric law's CDF and quantile to about 9 digits, for the price of a logarithm or two.
 * Both tables relate x to the log odds, which is smooth far into the tails.
 */
export class TabulatedLaw {
  private readonly byOdds: Spline;
  private readonly byLogSize: Spline;

  constructor({ cdf, density }: SymmetricLaw) {
    const oddsAt = (x: number): [number, number] => {
      const tail = cdf(-x);
      return [Math.log((1 - tail) / tail), density(x) / (tail * (1 - tail))];
    };
    let x = 0;
    let [odds, slope] = oddsAt(x);
    // Newton's method, from the node before.
    this.byOdds = new Spline(LAST_ODDS, (wanted) => {
      for (let round = 0; round < 10 && Math.abs(wanted - odds) > 1e-11; round++) {
        x += (wanted - odds) / slope;
        [odds, slope] = oddsAt(x);
      }
      return [x, 1 / slope];
    });
    this.byLogSize = new Spline(Math.log(1 + x), (logSize) => {
      const [value, byX] = oddsAt(Math.expm1(logSize));
      return [value, byX * Math.exp(logSize)];
    });
  }

  cdf(x: number): number {
    const odds = this.byLogSize.at(Math.log(1 + Math.abs(x)));
    return 1 / (1 + Math.exp(-Math.sign(x) * odds));
  }

  quantile(p: number): number {
    const odds = Math.log(p / (1 - p));
    return Math.sign(odds) * this.byOdds.at(Math.abs(odds));
  }
}
