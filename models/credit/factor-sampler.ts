import type { Random } from '../random.ts';
import { normalQuantile } from '../statistics/normal.ts';
import type { Mode } from './event-modes.ts';
import { innerProduct, sum } from '../vectors.ts';

/**
 * A rank-one lattice that is good at every power of two from 2⁵ to 2¹², found component by
 * component on the weighted P₂ criterion.
 */
const GENERATOR = [1, 729, 1135, 1289, 861, 1167, 1961, 1837, 525, 1477, 1205, 1559];

export const MOST_FACTORS = GENERATOR.length;

/** Wider than the factors' own law across a mode's direction, so that weights fade at the edges. */
const SPREAD_ACROSS = 1.25;
/** Narrower along it, where the event pins the factors down. Below √½ the variance is infinite. */
const SPREAD_ALONG = 0.75;
/** Modes come from a bound that overstates the event, so most of it lies this much further out. */
const OVERSHOOT = 0.15;

interface Component {
  share: number;
  /** Where its centre lies on the mode's line. */
  reach: number;
  /** The unit normal of the mirror that maps the first axis onto the mode's line. */
  mirror: Float64Array;
}

/** Draws the common factors from a mixture of normal laws, one about each mode, on a lattice. */
export class FactorSampler {
  /** The factor values of the last draw. */
  readonly values: Float64Array;
  private readonly components: Component[];
  private readonly volume: number;

  constructor(modes: readonly Mode[]) {
    this.values = new Float64Array(modes[0].centre.length);
    this.volume = SPREAD_ALONG * SPREAD_ACROSS ** (this.values.length - 1);
    // Square roots favour lesser modes, which may be all that matters to some firms.
    const shares = modes.map(({ height }) => Math.exp((height - modes[0].height) / 2));
    this.components = modes.map(({ centre }, mode) => {
      const onAxis = Math.hypot(...centre) * (centre[0] > 0 ? -1 : 1);
      const normal = centre.map((part, k) => (k === 0 ? part - onAxis : part));
      const length = Math.hypot(...normal) || 1;
      const reach = onAxis + OVERSHOOT * Math.sign(onAxis);
      return { share: shares[mode] / sum(shares), reach, mirror: normal.map((x) => x / length) };
    });
  }

  /** A random offset of the lattice. Each gives an unbiased estimate, independent of the others. */
  offset(random: Random): Float64Array {
    return this.values.map(() => random.uniform());
  }

  /** Sets `values` to a point of the offset lattice, and returns its likelihood ratio. */
  draw(point: number, offset: Float64Array): number {
    const { values, components } = this;
    const position = radicalInverse(point);
    for (let k = 0; k < values.length; k++) {
      const turns = position * GENERATOR[k] + offset[k];
      values[k] = turns - Math.floor(turns);
    }
    let pick = 0;
    while (pick < components.length - 1 && values[0] > components[pick].share) {
      values[0] -= components[pick++].share;
    }
    const { share, reach, mirror } = components[pick];
    values[0] =
      reach + SPREAD_ALONG * normalQuantile(Math.min(values[0] / share, 1 - 1e-12) || 1e-12);
    for (let k = 1; k < values.length; k++) values[k] = SPREAD_ACROSS * normalQuantile(values[k]);
    const height = 2 * innerProduct(values, mirror);
    for (let k = 0; k < values.length; k++) values[k] -= height * mirror[k];
    return this.likelihoodRatio(values);
  }

  /** The factors' true density over the mixture's. */
  likelihoodRatio(values: Float64Array): number {
    const square = innerProduct(values, values);
    let density = 0;
    for (const { share, reach, mirror } of this.components) {
      const along = values[0] - 2 * innerProduct(values, mirror) * mirror[0];
      const across = (square - along * along) / SPREAD_ACROSS ** 2;
      density += share * Math.exp((square - ((along - reach) / SPREAD_ALONG) ** 2 - across) / 2);
    }
    return this.volume / density;
  }
}

/** The binary digits mirrored about the point, so that the first 2ᵐ points are a whole lattice. */
function radicalInverse(point: number): number {
  let inverse = 0;
  for (let rest = point, digit = 0.5; rest > 0; rest >>= 1, digit /= 2)
    inverse += digit * (rest & 1);
  return inverse;
}
