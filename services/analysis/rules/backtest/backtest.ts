import { isDataRule, measuresOf } from '../../../../streams/alerts/rule.ts';
import { whyInert } from '../../../../streams/alerts/subjects.ts';
import type { IsoDate } from '../../../../streams/dates.ts';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { Alert } from '../../../../streams/messages/alerts.ts';
import type { Rule } from '../../../../streams/messages/rules.ts';
import { SYSTEM } from '../../../../streams/messages/universe.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { ProgressLine } from '../../../platform/terminal/status.ts';
import { foldCloses } from '../../closes.ts';
import type { DatedEpisode } from './dated-episodes.ts';
import { type RuleScore, scoreRule } from './score.ts';

const TRADING_DAYS_A_YEAR = 252;

/** What a desk would do without Tailwatch: watch for a yearly volatility of 25% in the index. */
export const NAIVE_RULE: Rule = {
  name: 'naive: index volatility',
  severity: 'warning',
  condition: {
    kind: 'level',
    measure: 'volatility',
    direction: 'above',
    level: 0.25 / Math.sqrt(TRADING_DAYS_A_YEAR),
    clearLevel: 0.2 / Math.sqrt(TRADING_DAYS_A_YEAR),
  },
  subjects: ['market'],
  except: [],
  phases: ['close'],
  for: { ms: 0 },
  clearFor: { closes: 3 },
  holdsBack: [],
};

export interface Backtest {
  universe: string;
  simulated: boolean;
  from: IsoDate;
  to: IsoDate;
  days: number;
  rules: RuleScore[];
  /** With dated episodes: the rules that watch the system, as one, and a naive rule to hold them against. */
  together?: RuleScore;
  naive?: RuleScore;
  /** The rules that closes cannot try. */
  untried: { rule: string; reason: string }[];
}

/** Folds a study's closes through the live monitor's own rules engine, and scores each rule. */
export function backtest(
  slice: DatasetSlice,
  rules: readonly Rule[],
  dated?: readonly DatedEpisode[],
): Backtest {
  const { universe, dataset, first, last } = slice;
  const untried = rules.flatMap((rule) => {
    const reason = whyUntried(rule, slice);
    return reason === undefined ? [] : { rule: rule.name, reason };
  });
  const tried = rules.filter((rule) => whyUntried(rule, slice) === undefined);
  const naive = dated && !whyUntried(NAIVE_RULE, slice) ? [NAIVE_RULE] : [];
  const dates = dataset.dates.slice(first, last + 1);
  const alerts: Alert[] = [];
  const measuredOn = new Map<IsoDate, Set<MeasureName>>();
  const progress = new ProgressLine(last + 1);
  for (const close of tried.length > 0 ? foldCloses(slice, [...tried, ...naive]) : []) {
    const { readings, market } = close.step;
    alerts.push(...close.alerts);
    const known = readings.filter(({ value }) => value !== null);
    measuredOn.set(market.date, new Set(known.map(({ measure }) => measure)));
    progress.advance(market.date);
  }
  progress.end();
  const isMeasured = (rule: Rule, date: IsoDate): boolean => {
    const has = (measure: MeasureName): boolean => measuredOn.get(date)?.has(measure) ?? false;
    return rule.condition.kind === 'any' ? measuresOf(rule).some(has) : measuresOf(rule).every(has);
  };
  const scoreOf = (
    scored: readonly Rule[],
    heading: Pick<Rule, 'name' | 'severity'> = scored[0],
  ): RuleScore => {
    const own = alerts.filter((alert) => scored.some(({ name }) => name === alert.rule));
    const measured = dates.filter((date) => scored.some((rule) => isMeasured(rule, date)));
    return scoreRule(heading, own, { dates, measured }, universe.crises, dated);
  };
  const systemic = dated ? tried.filter(({ subjects }) => subjects.includes(SYSTEM)) : [];
  const range = { from: dataset.dates[first], to: dataset.dates[last], days: dates.length };
  return {
    universe: universe.name,
    simulated: universe.simulated,
    ...range,
    rules: tried.map((rule) => scoreOf([rule])),
    together:
      systemic.length > 1
        ? scoreOf(systemic, { name: 'any on the system', severity: 'warning' })
        : undefined,
    naive: naive.length > 0 ? scoreOf(naive) : undefined,
    untried,
  };
}

function whyUntried(rule: Rule, { universe }: DatasetSlice): string | undefined {
  if (isDataRule(rule)) return 'closes have no feed';
  if (!rule.phases.includes('close')) return 'it looks at intraday readings only';
  return whyInert(rule, universe);
}
