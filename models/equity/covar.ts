import { type Line, SlidingLine } from '../regression/sliding-line.ts';
import { SortedValues } from '../statistics/sorted-values.ts';

/** Simple returns, as fractions. The line is the market's quantile given the firm's return. */
export interface Covar extends Line {
  firmQuantile: number;
  firmMedian: number;
  /** −(intercept + slope·firmQuantile): the market's value at risk with the firm in distress. */
  covar: number;
  /** slope·(firmMedian − firmQuantile): how much of that the firm's distress adds. */
  deltaCovar: number;
}

/** Adrian and Brunnermeier's CoVaR over a sliding window of past days, and today. */
export class CovarWindow {
  private readonly line: SlidingLine;
  private readonly firmReturns = new SortedValues();
  /** For each day in the window, whether both returns were there. */
  private readonly paired: boolean[] = [];

  constructor(
    private readonly pastDays: number,
    private readonly level: number,
  ) {
    this.line = new SlidingLine(pastDays, level);
  }

  /** Takes in a finished day; NaN stands for no return. */
  slide(firmReturn: number, marketReturn: number): void {
    if (this.paired.length === this.pastDays && this.paired.shift()) {
      this.firmReturns.remove(this.line.shift());
    }
    const isPaired = !Number.isNaN(firmReturn + marketReturn);
    this.paired.push(isPaired);
    if (!isPaired) return;
    this.line.push(firmReturn, marketReturn);
    this.firmReturns.insert(firmReturn);
  }

  /** With today's returns so far. Undefined if the firm's returns do not vary. */
  read(firmReturn: number, marketReturn: number): Covar | undefined {
    const line = this.line.fit(firmReturn, marketReturn);
    if (!line) return undefined;
    const { intercept, slope } = line;
    const today = Number.isNaN(marketReturn) ? NaN : firmReturn;
    const firmQuantile = this.firmReturns.quantileWith(today, this.level);
    const firmMedian = this.firmReturns.quantileWith(today, 0.5);
    return {
      intercept,
      slope,
      firmQuantile,
      firmMedian,
      covar: -(intercept + slope * firmQuantile),
      deltaCovar: slope * (firmMedian - firmQuantile),
    };
  }
}
