import { innerProduct } from '../vectors.ts';

/** Steps that must pass after an extrapolation before their direction can be trusted again. */
const STEPS_BETWEEN = 4;
/** The squared cosine at which two steps count as going one way. */
const LEAST_ALIGNMENT = 0.98;
/** The longest extrapolation, in steps and as a distance. */
const MOST_STEPS = 100;
const FURTHEST = 0.1;

/** Shortens a fixed-point iteration that creeps along a line, by Aitken's extrapolation. */
export class AitkenExtrapolation {
  private previous?: Float64Array;
  private stepsSince = 0;

  /** How many more times to take the newest step: the rest of its geometric series, or 0. */
  after(step: Float64Array): number {
    const { previous } = this;
    this.previous = step;
    if (!previous || ++this.stepsSince < STEPS_BETWEEN) return 0;
    const overlap = innerProduct(step, previous);
    const [before, now] = [innerProduct(previous, previous), innerProduct(step, step)];
    if (!(overlap > Math.sqrt(LEAST_ALIGNMENT * before * now))) return 0;
    this.stepsSince = 0;
    const rest = overlap < before ? overlap / (before - overlap) : Infinity;
    return Math.min(rest, MOST_STEPS, FURTHEST / Math.sqrt(now));
  }
}
