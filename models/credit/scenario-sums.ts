import { defaultThreshold } from './conditional-defaults.ts';
import { type Portfolio, scaledLossesOf } from './portfolio.ts';
import { gradeOf, type Scenarios, TOP_GRADE } from './scenarios.ts';
import { emptyTally, type Tally } from './tally.ts';

/** The event's threshold, in the whole units that losses are counted in. */
const EVENT_LOSS = 2 ** 44;
/** Whole units of weight in a typical probability of the event, and the most in one scenario. */
const WEIGHT_UNITS = 2 ** 16;
const HEAVIEST_WEIGHT = 2 ** 40;

/**
 * Weighted counts of the event over fixed scenarios, kept current as default probabilities move.
 * A move touches only the scenarios between the old threshold and the new. Losses and weights are
 * whole numbers, so sums are exact: they depend on where the probabilities are, not on their path.
 */
export class ScenarioSums {
  readonly sums: Tally;
  /** The probability that one unit of a batch's sum stands for. */
  readonly unit: number;
  private readonly firms: number;
  private readonly losses: Float64Array;
  private readonly weights: Float64Array;
  private readonly totals: Float64Array;
  /** A firm defaults in the scenarios whose grade is below its cut. */
  private readonly cuts: Int32Array;
  /** For each firm, grade·2¹⁶ + scenario for the scenarios within its band, in rising order. */
  private readonly queues: Uint32Array[] = [];
  /** How much of each queue is in default. */
  private readonly cursors: Int32Array;

  /** `typicalPsd` sets the precision of the weights. Within a factor of 100 is near enough. */
  constructor(
    private readonly scenarios: Scenarios,
    portfolio: Portfolio,
    typicalPsd: number,
  ) {
    const count = scenarios.weights.length;
    const weightUnit = typicalPsd / WEIGHT_UNITS || 1;
    this.firms = portfolio.pds.length;
    this.unit = (weightUnit * scenarios.batches) / count;
    this.sums = emptyTally(this.firms, scenarios.batches);
    this.losses = scaledLossesOf(portfolio).map((loss) => Math.round(loss * EVENT_LOSS));
    this.weights = scenarios.weights.map((w) =>
      Math.min(HEAVIEST_WEIGHT, Math.round(w / weightUnit)),
    );
    this.totals = new Float64Array(count);
    this.cuts = Int32Array.from(portfolio.pds, (pd, firm) => this.cutAt(firm, pd));
    this.cursors = new Int32Array(this.firms);
    const keys = new Uint32Array(count);
    for (let firm = 0; firm < this.firms; firm++) this.enlist(firm, keys);
    for (let scenario = 0; scenario < count; scenario++) {
      if (this.totals[scenario] > EVENT_LOSS) this.countEvent(scenario, 1);
    }
  }

  /** Moves one firm's default probability, which must stay within the scenarios' band. */
  move(firm: number, pd: number): void {
    const queue = this.queues[firm];
    const cut = this.cutAt(firm, pd);
    let cursor = this.cursors[firm];
    while (cursor < queue.length && queue[cursor] >>> 16 < cut) {
      this.flip(firm, queue[cursor++] & 0xffff, 1, cut);
    }
    while (cursor > 0 && queue[cursor - 1] >>> 16 >= cut) {
      this.flip(firm, queue[--cursor] & 0xffff, -1, cut);
    }
    this.cursors[firm] = cursor;
    this.cuts[firm] = cut;
  }

  private cutAt(firm: number, pd: number): number {
    return Math.max(1, gradeOf(defaultThreshold(pd), this.scenarios.thresholds[firm]));
  }

  private enlist(firm: number, keys: Uint32Array): void {
    const { firms, totals } = this;
    const { grades } = this.scenarios;
    const [cut, loss] = [this.cuts[firm], this.losses[firm]];
    let length = 0;
    for (let scenario = 0; scenario < totals.length; scenario++) {
      const grade = grades[scenario * firms + firm];
      totals[scenario] += loss * Number(grade < cut);
      keys[length] = (grade << 16) | scenario;
      length += Number(grade > 0) & Number(grade < TOP_GRADE);
    }
    const queue = keys.slice(0, length).sort();
    const firstSurvival = queue.findIndex((key) => key >>> 16 >= cut);
    this.cursors[firm] = firstSurvival < 0 ? length : firstSurvival;
    this.queues.push(queue);
  }

  /** Takes a firm into default (+1) or out of it (−1) in one scenario, on the way to `cut`. */
  private flip(firm: number, scenario: number, sign: number, cut: number): void {
    const wasEvent = this.totals[scenario] > EVENT_LOSS;
    const isEvent = (this.totals[scenario] += sign * this.losses[firm]) > EVENT_LOSS;
    if (wasEvent && isEvent) {
      const { batches } = this.scenarios;
      this.sums.withDefault[firm * batches + (scenario % batches)] += sign * this.weights[scenario];
    } else if (isEvent || wasEvent) {
      // The firm is in default on the event's side of the flip, so the higher cut applies.
      this.cuts[firm] = Math.max(this.cuts[firm], cut);
      this.countEvent(scenario, sign);
    }
  }

  private countEvent(scenario: number, sign: number): void {
    const { firms, cuts } = this;
    const { batches, grades, distressed } = this.scenarios;
    const { event, withDefault, withDistress } = this.sums;
    const weight = sign * this.weights[scenario];
    const batch = scenario % batches;
    event[batch] += weight;
    for (let i = 0, cell = scenario * firms; i < firms; i++, cell++) {
      withDefault[i * batches + batch] += weight * Number(grades[cell] < cuts[i]);
      withDistress[i * batches + batch] += weight * distressed[cell];
    }
  }
}
