import type { Random } from '../random.ts';
import { defaultThreshold } from './conditional-defaults.ts';
import { lossesOf, type Portfolio } from './portfolio.ts';
import { ScenarioSums } from './scenario-sums.ts';
import { BAND, drawScenarios } from './scenarios.ts';
import { batchMean, emptyTally, type Tally, TALLY_PARTS } from './tally.ts';
import { sum } from '../vectors.ts';

/** The loss-weighted mean move in Φ⁻¹(pd) past which the scenarios' weights have degraded. */
const MOST_DRIFT = 0.15;
/** Scenarios times firms, at about four bytes each. Large systems get fewer scenarios. */
const MOST_CELLS = 2 ** 24;
const LEAST_SCENARIOS = 1024;

/** Whether scenarios that were drawn for a portfolio still serve at other default probabilities. */
export function isWithinReach(portfolio: Portfolio, pds: readonly number[]): boolean {
  const losses = lossesOf(portfolio);
  let drift = 0;
  for (let firm = 0; firm < pds.length; firm++) {
    const move = Math.abs(defaultThreshold(pds[firm]) - defaultThreshold(portfolio.pds[firm]));
    if (move >= BAND) return false;
    drift += losses[firm] * move;
  }
  return drift <= MOST_DRIFT * sum(losses);
}

/**
 * A tally that follows default probabilities tick by tick. It starts at an anchor, which is a more
 * accurate estimate than the scenarios could give, and the scenarios supply only the change since.
 */
export class LiveTally {
  private readonly counts: ScenarioSums;
  private readonly atAnchor: Tally;
  private readonly latest: Tally;

  constructor(
    portfolio: Portfolio,
    private readonly anchor: Tally,
    scenarios: number,
    random: Random,
  ) {
    const [firms, batches] = [portfolio.pds.length, anchor.event.length];
    const affordable = Math.max(LEAST_SCENARIOS, Math.min(scenarios, MOST_CELLS / firms));
    const drawn = drawScenarios(portfolio, 2 ** Math.floor(Math.log2(affordable)), batches, random);
    this.counts = new ScenarioSums(drawn, portfolio, batchMean(anchor.event, 0, batches));
    this.atAnchor = emptyTally(firms, batches);
    this.latest = emptyTally(firms, batches);
    for (const part of TALLY_PARTS) this.atAnchor[part].set(this.counts.sums[part]);
  }

  move(firm: number, pd: number): void {
    this.counts.move(firm, pd);
  }

  /** The tally now. The next call overwrites it. */
  read(): Tally {
    for (const part of TALLY_PARTS) {
      this.addChange(
        this.latest[part],
        this.anchor[part],
        this.atAnchor[part],
        this.counts.sums[part],
      );
    }
    const { withLoss } = this.anchor;
    if (withLoss) {
      // The scenarios know only mean recoveries, so the change since the anchor is theirs.
      this.latest.withLoss ??= withLoss.slice();
      this.addChange(
        this.latest.withLoss,
        withLoss,
        this.atAnchor.withDefault,
        this.counts.sums.withDefault,
      );
    }
    return this.latest;
  }

  private addChange(
    latest: Float64Array,
    anchor: Float64Array,
    before: Float64Array,
    now: Float64Array,
  ): void {
    const batches = this.anchor.event.length;
    for (let start = 0; start < latest.length; start += batches) {
      // Where the scenarios overstate a probability, their change is scaled down to match,
      // so that no fall can take it below zero.
      const matched = batchMean(anchor, start, batches) / batchMean(before, start, batches);
      const unit = matched < this.counts.unit ? matched : this.counts.unit;
      for (let i = start; i < start + batches; i++)
        latest[i] = anchor[i] + unit * (now[i] - before[i]);
    }
  }
}
