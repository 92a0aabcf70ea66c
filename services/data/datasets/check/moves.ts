import type { IsoDate } from '../../../../streams/dates.ts';
import { adjustedClose } from '../../../../streams/messages/facts.ts';
import { kindNamed } from '../import/kinds.ts';
import { medianSize } from '../import/series.ts';
import type { Panel } from '../panel.ts';
import { shown } from './finding.ts';
import type { Quoted } from './quoted.ts';

/** A series' changes from quote to quote, as logarithms, with its known splits and dividends allowed for. */
export class Moves {
  /** A lone share is its dataset's market too, so the name must agree. */
  readonly isOfIndex: boolean;
  /** Few of them are looked at closely, so logarithms are taken only then. */
  private readonly ratios: Float64Array;

  constructor(
    readonly series: Quoted,
    private readonly panel: Panel,
  ) {
    const isFirm = panel.universe.firms.some(({ id }) => id === series.instrument);
    this.isOfIndex = !isFirm && kindNamed(series.instrument) === 'index';
    this.ratios = ratiosOf(series, panel);
  }

  readonly dateAt = (at: number): IsoDate => this.panel.dates[this.series.positions[at]];

  /** The move to a quote; NaN past the last. */
  at(at: number): number {
    return Math.log(this.ratios[at]);
  }

  /** The quotes that are reached by a move of at least this size. */
  over(size: number): number[] {
    const [{ ratios }, least] = [this, Math.exp(size)];
    const found: number[] = [];
    for (let at = 1; at < ratios.length; at++) {
      if (ratios[at] >= least || ratios[at] * least <= 1) found.push(at);
    }
    return found;
  }

  /** The median size of the moves in these ranges, or 0 if there are none. */
  typical(...ranges: [from: number, before: number][]): number {
    const ratios = ranges.flatMap(([from, to]) => [...this.ratios.subarray(Math.max(1, from), to)]);
    return medianSize(ratios.map(Math.log)) || 0;
  }

  ofCapitalisation(at: number): number {
    const { instrument, positions } = this.series;
    const values = this.panel.columns.capitalisation.get(instrument) ?? [];
    return Math.log(values[positions[at]] / values[positions[at - 1]]);
  }

  /** The levels from before one quote through another. */
  path(from: number, through: number): string {
    return Array.from(this.series.levels.subarray(from - 1, through + 1), shown).join(' → ');
  }
}

function ratiosOf({ instrument, field, positions, levels }: Quoted, panel: Panel): Float64Array {
  const { dates, actions = [] } = panel;
  const own = actions.filter((action) => field === 'price' && action.instrument === instrument);
  const ratios = new Float64Array(levels.length).fill(1);
  for (let at = 1, next = 0; at < levels.length; at++) {
    let before = levels[at - 1];
    for (; next < own.length && own[next].date <= dates[positions[at]]; next++) {
      if (own[next].date > dates[positions[at - 1]]) before = adjustedClose(before, own[next]);
    }
    ratios[at] = levels[at] / before;
  }
  return ratios;
}
